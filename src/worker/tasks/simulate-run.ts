// Simulates a claimed run and stores its rows.

import { simulateInBatches } from '../../machine/simulate.js';
import type { Claim } from '../../store/queue.js';
import { getRun, readStoredWorkload } from '../../store/runs.js';
import { ResultWriter } from '../../store/write-results.js';
import type { TaskContext } from './context.js';

/** Stops at the next batch if the claim is lost, which is how a run is cancelled. Says whether it succeeded. */
export async function simulateRun({ db }: TaskContext, claim: Claim): Promise<boolean> {
  const { settings } = getRun(db, claim.id);
  const writer = new ResultWriter(db, claim);
  for (const batch of simulateInBatches(readStoredWorkload(db, claim.key), settings)) {
    if (!(await writer.store(batch))) return false;
  }
  return true;
}
