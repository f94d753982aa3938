// The work that the executor runs, by name. Each task takes one cloneable input and the limits, and may report its progress.

import { generateBundle } from '../../bundle/generator/generate.js';
import type { Recipe } from '../../bundle/generator/recipe.js';
import { readSettings } from '../../bundle/read-settings.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { readDocument } from '../../input/document.js';
import type { Limits } from '../../input/limits.js';
import type { Settings } from '../../machine/settings.js';
import { languageOf } from '../../runner/find-program.js';
import { readInputFiles } from '../../store/runs.js';
import { openFiles } from '../../submission/open-files.js';
import { comparison, replay, timeline } from './analyses.js';
import { ASSIGNMENT_TASKS } from './assignment-tasks.js';
import { checkTask } from './check-task.js';
import { gradeOutput } from './grading.js';
import { PAGING_TASKS } from './paging.js';
import { readStored, type StoredRun } from './stored-run.js';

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
