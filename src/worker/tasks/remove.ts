// Removes runs and their rows, which for a large run takes too long for the thread that serves HTTP.

import { deleteRun, findRunFinishedBefore, noSuchRun } from '../../store/runs.js';
import { purgeAbandonedAttempts } from '../../store/write-results.js';
import type { TaskContext } from './context.js';

/** Keeps one sweep short; the next goes on. */
const RUNS_PER_SWEEP = 200;

export async function remove({ db }: TaskContext, runId: string): Promise<void> {
  if (!(await deleteRun(db, runId))) throw noSuchRun();
  await purgeAbandonedAttempts(db);
}

/** Removes the runs that ended before the given time, and the rows of abandoned attempts. */
export async function sweep({ db }: TaskContext, finishedBefore: number): Promise<void> {
  for (let count = 0; count < RUNS_PER_SWEEP; count++) {
    const runId = findRunFinishedBefore(db, finishedBefore);
    if (runId === undefined) break;
    await deleteRun(db, runId);
  }
  await purgeAbandonedAttempts(db);
}
