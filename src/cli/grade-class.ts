// pagelab grade-class: a folder of submissions to a gradebook and a feedback file for each student.

import { join } from 'node:path';
import { findSubmissions } from '../assignment/find-submissions.js';
import { gradebookCsv, isFinal } from '../assignment/gradebook.js';
import { settingsUnder } from '../grading/rubric.js';
import { saveFile } from '../input/disk.js';
import { limitsFromEnvironment } from '../input/limits.js';
import type { FormatName } from '../platforms/format-names.js';
import { FORMATS } from '../platforms/formats.js';
import { counted } from '../report/wording.js';
import { Executor } from '../worker/executor/executor.js';
import { gradeSubmissions, STUDENT } from '../worker/grade-class.js';
import { type RubricOptions, rubricFrom } from './grade.js';
import { print, warn } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { readInput } from './read-input.js';
import { settingsFromOptions } from './settings-options.js';

export interface GradeClassOptions extends RubricOptions {
  out: string;
  format: FormatName;
}

export async function gradeClass(bundlePath: string, folder: string, options: GradeClassOptions): Promise<void> {
  // What is wrong with the bundle, the settings or the rubric is the instructor's to hear once, before any grading.
  const limits = limitsFromEnvironment(process.env);
  const rubric = rubricFrom(options, limits);
  const settings = bundlePath.includes(STUDENT)
    ? settingsFromOptions(options, limits)
    : (await readInput(bundlePath, options)).settings;
  settingsUnder(rubric, settings, limits);

  const submissions = findSubmissions(folder, warn);
  const [format, bar, executor] = [FORMATS[options.format], new ProgressBar(), new Executor({ limits })];
  let done = 0;
  const entries = await gradeSubmissions(
    executor,
    submissions,
    { bundlePath, settings, rubric },
    ({ student, grade }) => {
      saveFile(join(options.out, 'feedback', `${student}.${format.extension}`), format.write(grade));
      bar.show(++done / submissions.length, `${done}/${submissions.length}`);
    },
  ).finally(() => executor.close());
  bar.finish();

  const gradebook = join(options.out, 'gradebook.csv');
  saveFile(gradebook, gradebookCsv(entries));
  const unread = entries.filter(({ grade }) => !isFinal(grade)).map(({ student }) => student);
  if (unread.length > 0)
    warn({ file: gradebook, line: null, detail: `See its notes on those with no score: ${unread.join(', ')}` });
  await print(
    `graded ${entries.length - unread.length} of ${counted(entries.length, 'submission')}\nwrote ${gradebook} and ${join(options.out, 'feedback')}\n`,
  );
}
