// pagelab grade-class: a folder of submissions to a gradebook and a feedback file for each student.

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { Piscina } from 'piscina';
import { findSubmissions } from '../assignment/find-submissions.js';
import { type GradebookEntry, gradebookCsv } from '../assignment/gradebook.js';
import { settingsUnder, ungradable } from '../assignment/grader.js';
import { saveFile } from '../input/disk.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { packagePath } from '../package-files.js';
import type { FormatName } from '../platforms/format-names.js';
import { FORMATS } from '../platforms/formats.js';
import { counted } from '../report/wording.js';
import type { ClassSetup } from './class-thread.js';
import { type RubricOptions, rubricFrom } from './grade.js';
import { print, warn } from './output.js';
import { ProgressBar } from './progress-bar.js';
import { readInput } from './read-input.js';

const STUDENT = '{student}';
/** A thread takes a second to warm up, which fewer students than this would not repay. */
const STUDENTS_PER_THREAD = 30;
/** Reading a file makes many short-lived objects, and with this much room most die before a collection. */
const YOUNG_GENERATION_MB = 192;

export interface GradeClassOptions extends RubricOptions {
  out: string;
  format: FormatName;
}

export async function gradeClass(bundle: string, folder: string, options: GradeClassOptions): Promise<void> {
  const setup = await prepare(bundle, options);
  const submissions = findSubmissions(folder, warn);
  const pool = new Piscina({
    filename: packagePath('dist/class-thread.js'),
    minThreads: 1,
    maxThreads: Math.min(availableParallelism(), Math.ceil(submissions.length / STUDENTS_PER_THREAD)),
    idleTimeout: 10_000,
    workerData: setup,
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
  });
  const format = FORMATS[options.format];
  const bar = new ProgressBar();
  let done = 0;

  const grading = submissions.map(async ({ student, sources }) => {
    // Even a submission that kills its thread does not stop the rest of the class.
    const failed = ({ message }: Error): GradebookEntry => ({
      student,
      grade: ungradable([{ file: student, line: null, detail: message }], setup.rubric),
      missing: [],
    });
    const entry = await (
      pool.run({ student, sources, bundle: bundle.split(STUDENT).join(student) }) as Promise<GradebookEntry>
    ).catch(failed);
    saveFile(join(options.out, 'feedback', `${student}.${format.extension}`), format.write(entry.grade));
    bar.show(++done / submissions.length, `${done}/${submissions.length}`);
    return entry;
  });
  const entries = await Promise.all(grading);
  bar.finish();
  await pool.close();

  const gradebook = join(options.out, 'gradebook.csv');
  saveFile(gradebook, gradebookCsv(entries));
  const unread = entries.filter(({ grade }) => !grade.gradable).map(({ student }) => student);
  if (unread.length > 0)
    warn({ file: gradebook, line: null, detail: `See its notes on those not gradable: ${unread.join(', ')}` });
  await print(
    `graded ${entries.length - unread.length} of ${counted(entries.length, 'submission')}\nwrote ${gradebook} and ${join(options.out, 'feedback')}\n`,
  );
}

/** What is wrong with the bundle, the settings or the rubric is the instructor's to hear once, before any grading. */
async function prepare(bundle: string, options: GradeClassOptions): Promise<ClassSetup> {
  const limits = limitsFromEnvironment(process.env);
  const rubric = rubricFrom(options, limits);
  if (bundle.includes(STUDENT)) return { shared: null, options, rubric, limits };
  const { files, settings } = await readInput(bundle, options);
  settingsUnder(rubric, settings, limits);
  return { shared: { files, settings }, options, rubric, limits };
}
