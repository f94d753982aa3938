// One case of an assignment's folder: its input, what it judges, and whether its order of ending is fair to ask.

import { handoutFiles } from '../../bundle/handout-files.js';
import { readBundle } from '../../bundle/read-bundle.js';
import { USUAL_ASPECTS } from '../../grading/cases/case-schema.js';
import { firstToEnd, unfairnessOf } from '../../grading/cases/fair-order.js';
import type { Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { Workload } from '../../machine/workload.js';
import type { AssignmentCase } from '../assignment.js';
import { type CaseEntry, type Folder, filesOfCase, folderOfCase } from './assignment-file.js';

export interface ReadCase {
  theCase: Omit<AssignmentCase, 'points'>;
  /** Why a correct program could fail it. Null if none could. */
  unfairness: string | null;
}

/** Throws an InputError that names the case's files, if they are bad. */
export function readCase(folder: Folder, { stale: _stale, ...entry }: CaseEntry, limits: Limits): ReadCase {
  const { settings, written } = folder;
  const files = filesOfCase(folder, entry.id);
  let workload: Workload;
  try {
    ({ workload } = readBundle(files, limits));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      error.problems.map((problem) => ({ ...problem, file: folderOfCase(entry.id) + (problem.file ?? '') })),
    );
  }
  const judges = entry.judges ?? USUAL_ASPECTS[entry.topic];
  // A small case that judges nothing else asks for the job that ends first on the machine.
  const judgesOrder = entry.topic !== 'whole' && judges.length === 0;
  const endFirst = entry.endFirst ?? (judgesOrder ? firstToEnd(workload, settings) : []);
  return {
    theCase: { ...entry, judges, endFirst, files: handoutFiles(files, workload) },
    unfairness: unfairnessOf(endFirst, workload, settings, written.settings),
  };
}
