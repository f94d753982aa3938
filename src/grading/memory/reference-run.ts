// What the machine's own run shows that any fair run of the same input must show too.

import type { Snapshot } from '../../machine/results.js';
import type { Settings } from '../../machine/settings.js';
import { System } from '../../machine/system.js';
import type { Workload } from '../../machine/workload.js';

/** Only the start of a long run is watched, so that a grade takes bounded time. */
const MAX_CYCLES_WATCHED = 100_000;
/** Jobs must come back to fault this many times, which no fair scheduler can avoid by keeping each job's faults together. */
const MIN_RETURNS = 12;
/** Fewer jobs, or different counts of frames, than this could be an accident of one schedule. */
const MIN_VARIETY = 3;

/** Whether several jobs take many turns at faulting, even under a loader that is slow to admit them. */
export function sharesMemory(workload: Workload, settings: Settings): boolean {
  const seen = new Set<number>();
  const returning = new Set<number>();
  let last = -1;
  let returns = 0;
  const pageLoaded = ({ jobId }: { jobId: number }): void => {
    if (jobId !== last && seen.has(jobId)) {
      returns++;
      returning.add(jobId);
    }
    seen.add(jobId);
    last = jobId;
  };
  const slowLoader = { ...settings, usedUpBelow: Math.max(settings.usedUpBelow, Math.ceil(settings.frames / 2)) };
  new System(workload, slowLoader, { pageLoaded }).run(MAX_CYCLES_WATCHED);
  return returns >= MIN_RETURNS && returning.size >= MIN_VARIETY;
}

/**
 * Whether the snapshots visibly differ from one another, however the frames are counted.
 * @param resolution How many counts of frames the student's rounding prints as the same figures.
 */
export function utilizationVaries(workload: Workload, settings: Settings, resolution: number): boolean {
  const snapshots: Snapshot[] = [];
  new System(workload, settings, { snapshotTaken: (snapshot) => snapshots.push(snapshot) }).run(MAX_CYCLES_WATCHED);
  return (['occupiedFrames', 'reservedFrames'] as const).every(
    (count) => new Set(snapshots.map((snapshot) => Math.round(snapshot[count] / resolution))).size >= MIN_VARIETY,
  );
}
