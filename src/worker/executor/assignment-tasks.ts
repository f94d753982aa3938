// The executor's tasks for the service's assignments.

import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';
import { type FoundOutputs, findOutputs } from '../../submission/find-outputs.js';
import { openFiles } from '../../submission/open-files.js';
import { classFeedback, classGradebook, summariseClass } from './class-exports.js';
import { acceptAssignment, acceptDownload, acceptWork } from './intake.js';
import { KIT_TASKS } from './kit-tasks.js';
import { SIMILAR_TASKS } from './similar-tasks.js';
import { loadAssignment, storedFile, storedText, zipFiles, zipStoredFiles } from './stored-files.js';
import { listSource, sourceText } from './student-source.js';

export const ASSIGNMENT_TASKS = {
  ...KIT_TASKS,
  ...SIMILAR_TASKS,
  acceptAssignment,
  acceptDownload,
  acceptWork,
  loadAssignment,
  storedFile,
  storedText,
  listSource,
  sourceText,
  zipFiles,
  zipStoredFiles,
  classFeedback,
  classGradebook,
  summariseClass,
  findOutputs: async (files: BundleFile[], limits: Limits): Promise<FoundOutputs> =>
    findOutputs(await openFiles(files, limits), limits),
};
