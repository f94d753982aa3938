// What the machine's own run shows that any fair run of the same input must show too.

import type { Snapshot } from '../../machine/results.js';
import type { Settings } from '../../machine/settings.js';
import { System } from '../../machine/system.js';
import type { Workload } from '../../machine/workload.js';

const CYCLES_WATCHED = 100_000;
/** Enough that no fair scheduler can keep each job's faults together. */
const CLEAR_SWITCHES = 12;

/** Whether several jobs take many turns at faulting, even under a loader that is slow to admit them. */
export function sharesMemory(workload: Workload, settings: Settings): boolean {
  const [seen, returning] = [new Set<number>(), new Set<number>()];
  let [last, returns] = [-1, 0];
  const pageLoaded = ({ jobId }: { jobId: number }): void => {
    if (jobId !== last && seen.has(jobId)) {
      returns++;
      returning.add(jobId);
    }
    seen.add(jobId);
    last = jobId;
  };
  const wary = { ...settings, usedUpBelow: Math.max(settings.usedUpBelow, Math.ceil(settings.frames / 2)) };
  new System(workload, wary, { pageLoaded }).run(CYCLES_WATCHED);
  return returns >= CLEAR_SWITCHES && returning.size > 2;
}

/** Whether the snapshots differ from one another, however the frames are counted. */
export function utilizationVaries(workload: Workload, settings: Settings): boolean {
  const snapshots: Snapshot[] = [];
  new System(workload, settings, { snapshotTaken: (snapshot) => snapshots.push(snapshot) }).run(CYCLES_WATCHED);
  return (['occupiedFrames', 'reservedFrames'] as const).every(
    (count) => new Set(snapshots.map((snapshot) => snapshot[count])).size > 2,
  );
}
