// pagelab grade-class: a folder of submissions to a gradebook and a feedback file for each student.

import { join } from 'node:path';
import { limitsFromEnvironment } from '../bundle/limits.js';
import { InputError, printable } from '../bundle/problems.js';
import { FORMATS } from '../grading/formats/formats.js';
import type { FormatName } from '../grading/formats/names.js';
import { type GradebookEntry, gradebookCsv } from '../grading/gradebook.js';
import { Grader, ungradable } from '../grading/grader.js';
import { missingOutputs } from '../grading/output-names.js';
import { counted } from '../report/wording.js';
import { type RubricOptions, rubricFrom } from './grade.js';
import { print, saveFile } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { readInput } from './read-input.js';
import { findSubmissions } from './submissions.js';

const STUDENT = '{student}';

export interface GradeClassOptions extends RubricOptions {
  out: string;
  format: FormatName;
}

export async function gradeClass(bundle: string, folder: string, options: GradeClassOptions): Promise<void> {
  const limits = limitsFromEnvironment(process.env);
  const rubric = rubricFrom(options, limits);
  const graderFor = async (path: string): Promise<Grader> => {
    const { workload, settings } = await readInput(path, options);
    return new Grader(workload, settings, rubric, limits);
  };
  const sharedGrader = bundle.includes(STUDENT) ? null : await graderFor(bundle);
  const submissions = findSubmissions(folder, limits);
  const format = FORMATS[options.format];
  const bar = new ProgressBar();
  const entries: GradebookEntry[] = [];

  for (const { student, read } of submissions) {
    let entry: GradebookEntry;
    try {
      const grader = sharedGrader ?? (await graderFor(bundle.split(STUDENT).join(student)));
      const files = await read();
      entry = { student, grade: grader.grade(files), missing: missingOutputs(files) };
    } catch (error) {
      // Whatever is wrong with one submission, the rest of the class is still graded.
      const problems =
        error instanceof InputError
          ? error.problems
          : [{ file: student, line: null, detail: (error as Error).message }];
      entry = { student, grade: ungradable(problems, rubric), missing: [] };
    }
    saveFile(join(options.out, 'feedback', `${student}.${format.extension}`), format.write(entry.grade));
    bar.show(entries.push(entry) / submissions.length, `${entries.length}/${submissions.length}`);
  }
  bar.finish();

  const gradebook = join(options.out, 'gradebook.csv');
  saveFile(gradebook, gradebookCsv(entries));
  const unread = entries.filter(({ grade }) => !grade.gradable).map(({ student }) => printable(student));
  if (unread.length > 0)
    process.stderr.write(`warning: not gradable, see the gradebook's notes: ${unread.join(', ')}\n`);
  await print(
    `graded ${entries.length - unread.length} of ${counted(entries.length, 'submission')}\nwrote ${gradebook} and ${join(options.out, 'feedback')}\n`,
  );
}
