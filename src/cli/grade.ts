// pagelab grade: one student's two files. It keeps nothing, so a platform can run it in a container for each.

import { existsSync } from 'node:fs';
import type { Limits } from '../bundle/limits.js';
import { formatGrade } from '../grading/formats/formats.js';
import type { FormatName } from '../grading/formats/names.js';
import { Grader } from '../grading/grader.js';
import { type Rubric, readRubric } from '../grading/rubric.js';
import { print } from './output.js';
import { readFile, readInput, type SettingsOptions, warn } from './read-input.js';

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
