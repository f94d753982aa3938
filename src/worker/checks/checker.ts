// Where a student's work is checked: in this machine's processes, or by workers on other machines. Both give the
// same grades, since both end in assignment/check-work.ts.

import type { Assignment } from '../../assignment/assignment.js';
import type { CheckedWork, CheckOptions, StudentWork } from '../../assignment/checked-work.js';
import { ungradableFor } from '../../assignment/ungradable.js';
import type { Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { Toolchain } from '../../runner/toolchains.js';
import { Refusal } from '../../store/refusal.js';

export type Purpose = 'grading' | 'practice';

export interface CheckJob {
  assignment: Assignment;
  work: StudentWork;
  /** Practice gives up early on a program that hangs, and returns none of its outputs. The default is grading. */
  purpose?: Purpose;
  /** The limits on input, if not the checker's own. A remote worker is given its service's. */
  limits?: Limits;
}

export interface CheckHooks extends Pick<CheckOptions, 'onProgress'> {
  /** Cancels the check. */
  signal?: AbortSignal;
}

export interface WorkerStatus {
  name: string;
  slots: number;
  /** The checks that it is running. */
  busy: number;
  /** The languages that it can build and run programs in, with their versions. */
  toolchains: Toolchain[];
  /** Why it is given no work, if it is given none. */
  problem: string | null;
}

export interface CheckerStatus {
  workers: WorkerStatus[];
  /** Why nothing can be checked, if that is so. */
  problem: string | null;
}

export interface Checker {
  /** How many checks to give it at once. It changes as workers come and go, and is 0 while there are none. */
  readonly slots: number;
  /** Rejects with a Refusal: `died` or `too-costly` if the check ended its process, or `busy` to be asked again. */
  check(job: CheckJob, hooks?: CheckHooks): Promise<CheckedWork>;
  status(): CheckerStatus;
  close(): Promise<void>;
}

/** A check that dies or overruns gives a grade that is not gradable. It rejects only if it is cancelled or busy. */
export async function tryToCheck(checker: Checker, job: CheckJob, hooks: CheckHooks = {}): Promise<CheckedWork> {
  try {
    return await checker.check(job, hooks);
  } catch (error) {
    if (hooks.signal?.aborted === true || (error instanceof Refusal && error.kind === 'busy')) throw error;
    const problems =
      error instanceof InputError ? error.problems : [{ file: null, line: null, detail: (error as Error).message }];
    return { grade: ungradableFor(job.assignment, problems), notes: [], outputs: [], digest: null, isOurFault: true };
  }
}
