// A thread of `pagelab grade-class`: it grades one student at a time.

import { Piscina } from 'piscina';
import { readStudentFiles, type StudentSubmission } from '../assignment/find-submissions.js';
import type { GradebookEntry } from '../assignment/gradebook.js';
import { Grader, ungradable } from '../assignment/grader.js';
import { readBundle } from '../bundle/read-bundle.js';
import type { Rubric } from '../grading/rubric.js';
import type { Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { missingOutputs } from '../submission/output-names.js';
import { type Input, readInput } from './read-input.js';
import type { SettingsOptions } from './settings-options.js';

export interface ClassSetup {
  /** The whole class's input, or null if each student has their own. */
  shared: Pick<Input, 'files' | 'settings'> | null;
  options: SettingsOptions;
  rubric: Rubric;
  limits: Limits;
}

const { shared, options, rubric, limits } = Piscina.workerData as ClassSetup;
const sharedGrader = shared && new Grader(readBundle(shared.files, limits).workload, shared.settings, rubric, limits);

async function ownGrader(bundle: string): Promise<Grader> {
  const { workload, settings } = await readInput(bundle, options);
  return new Grader(workload, settings, rubric, limits);
}

export default async function gradeStudent({
  bundle,
  ...submission
}: StudentSubmission & { bundle: string }): Promise<GradebookEntry> {
  const { student } = submission;
  try {
    const files = await readStudentFiles(submission, limits);
    return { student, grade: (sharedGrader ?? (await ownGrader(bundle))).grade(files), missing: missingOutputs(files) };
  } catch (error) {
    if (error instanceof InputError) return { student, grade: ungradable(error.problems, rubric), missing: [] };
    throw error;
  }
}
