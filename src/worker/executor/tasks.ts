// The work that the executor runs, by name. Each task takes one cloneable input and the limits, and may report its progress.

import type { Assignment } from '../../assignment/assignment.js';
import { type CheckedWork, checkWork, type StudentWork } from '../../assignment/check-work.js';
import { generateBundle } from '../../bundle/generator/generate.js';
import type { Recipe } from '../../bundle/generator/recipe.js';
import { readSettings } from '../../bundle/read-settings.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { readDocument } from '../../input/document.js';
import type { Limits } from '../../input/limits.js';
import type { Settings } from '../../machine/settings.js';
import { languageOf } from '../../runner/find-program.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import { readInputFiles } from '../../store/runs.js';
import { openFiles } from '../../submission/open-files.js';
import { comparison, replay, timeline } from './analyses.js';
import { ASSIGNMENT_TASKS } from './assignment-tasks.js';
import { gradeOutput } from './grading.js';
import { PAGING_TASKS } from './paging.js';
import { readStored, type StoredRun } from './stored-run.js';

export type OnProgress = (done: number, total: number) => void;

interface CheckInput {
  assignment: Assignment;
  work: StudentWork;
  sandbox: Sandbox | null;
  casesAtOnce: number;
  isPractice: boolean;
}

async function checkTask(input: CheckInput, limits: Limits, onProgress: OnProgress): Promise<CheckedWork> {
  const { assignment, work, sandbox, casesAtOnce, isPractice } = input;
  onProgress(0, assignment.cases.length);
  const checked = await checkWork(assignment, work, sandbox, limits, {
    casesAtOnce,
    givesUpOnHangs: isPractice,
    onProgress,
  });
  return isPractice ? { ...checked, outputs: [] } : checked;
}

export const BOUNDED_TASKS = {
  ...PAGING_TASKS,
  ...ASSIGNMENT_TASKS,
  comparison,
  replay,
  timeline,
  gradeOutput,
  checkWork: checkTask,
  languagesOfWork: async (files: BundleFile[], limits: Limits): Promise<string[]> =>
    languageOf((await openFiles(files, limits)).files),
  readConfig: (file: BundleFile, limits: Limits): Settings => readSettings(readDocument(file), limits),
  generateZip: (recipe: Recipe, limits: Limits): Uint8Array => writeZip(generateBundle(recipe, limits)),
  zipInput: (run: StoredRun): Uint8Array => writeZip(readStored(run, readInputFiles)),
};

export type BoundedName = keyof typeof BOUNDED_TASKS;
export type BoundedInput<Name extends BoundedName> = Parameters<(typeof BOUNDED_TASKS)[Name]>[0];
export type BoundedOutput<Name extends BoundedName> = Awaited<ReturnType<(typeof BOUNDED_TASKS)[Name]>>;
