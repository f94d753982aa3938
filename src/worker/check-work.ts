// Checks one student's work in the executor, so that whatever it does costs that student alone.

import type { Assignment } from '../assignment/assignment.js';
import type { CheckedWork, StudentWork } from '../assignment/check-work.js';
import { secondsOfRunning } from '../assignment/program/time-limits.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { InputError } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { Refusal } from '../store/refusal.js';
import type { Executor } from './executor/executor.js';

/** A task that dies or overruns gives a grade that is not gradable. It rejects only if it is cancelled or refused. */
export async function checkInExecutor(
  executor: Executor,
  assignment: Assignment,
  work: StudentWork,
  sandbox: Sandbox | null,
  signal?: AbortSignal,
): Promise<CheckedWork> {
  const options = { signal, isLarge: true, extraSeconds: secondsOfRunning(assignment) };
  try {
    return await executor.run('checkWork', { assignment, work, sandbox }, options);
  } catch (error) {
    if (signal?.aborted === true || (error instanceof Refusal && error.kind === 'busy')) throw error;
    const problems =
      error instanceof InputError ? error.problems : [{ file: null, line: null, detail: (error as Error).message }];
    return { grade: ungradableFor(assignment, problems), notes: [], outputs: [], digest: null, isOurFault: true };
  }
}
