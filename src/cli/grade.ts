// pagelab grade: one student's two files. It keeps nothing, so a platform can run it in a container for each.

import { existsSync } from 'node:fs';
import { Grader } from '../assignment/grader.js';
import { type Rubric, readRubric } from '../grading/rubric.js';
import { readFile } from '../input/disk.js';
import type { Limits } from '../input/limits.js';
import type { FormatName } from '../platforms/format-names.js';
import { formatGrade } from '../platforms/formats.js';
import { print, warn } from './output.js';
import { readInput } from './read-input.js';
import type { SettingsOptions } from './settings-options.js';

export interface RubricOptions extends SettingsOptions {
  rubric?: string;
}

export interface GradeOptions extends RubricOptions {
  memStat: string;
  trace: string;
  format: FormatName;
}

export function rubricFrom({ rubric }: RubricOptions, limits: Limits): Rubric {
  return readRubric(rubric === undefined ? null : readFile(rubric, 'uploadBytes', limits));
}

export async function grade(bundle: string, options: GradeOptions): Promise<void> {
  const { workload, settings, limits } = await readInput(bundle, options);
  const grader = new Grader(workload, settings, rubricFrom(options, limits), limits);

  // A program that wrote nothing, or far too much, still gets a grade: a platform needs one to show.
  const read = (path: string): Uint8Array | undefined => {
    if (existsSync(path)) return readFile(path, 'studentFileBytes', limits).bytes;
    warn({ file: path, line: null, detail: 'There is no such file, so it earns nothing.' });
    return undefined;
  };
  const result = grader.gradeFrom(() => ({ memStat: read(options.memStat), trace: read(options.trace) }));
  await print(formatGrade(result, options.format));
}
