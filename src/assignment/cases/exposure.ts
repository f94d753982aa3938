// Whether a drafted case tells a wrong program from a right one.

import type { Aspect } from '../../grading/cases/case-schema.js';
import type { Settings } from '../../machine/settings.js';
import { type RunResult, simulate } from '../../machine/simulate.js';
import { type Draft, workloadOf } from './draft.js';
import { endsInOrder } from './fair-schedules.js';
import { variantOf } from './variant.js';
import { isSame, type WrongVersion } from './wrong-versions.js';

export interface JudgedDraft extends Draft {
  judges: Aspect[];
}

const byJob = <Row extends { jobId: number }>(rows: Row[]): Row[] => rows.toSorted((a, b) => a.jobId - b.jobId);

/** What each aspect looks at in a run, for those that a wrong setting can change. */
const SEEN_BY: Partial<Record<Aspect, (run: RunResult) => unknown>> = {
  endings: ({ jobs }) => byJob(jobs).map(({ outcome }) => outcome),
  sizes: ({ jobs }) => byJob(jobs).map((job) => [job.framesAllotted, job.fragmentationBytes]),
  victims: ({ trace }) => byJob(trace).map(({ victimPage }) => victimPage),
  utilization: ({ snapshots }) => snapshots.map(({ delivered, freeRatio }) => [delivered, freeRatio]),
};

/** A draft with an order of ending is tried on the model. Any other is run on the machine, with the wrong settings. */
export function exposes(draft: JudgedDraft, { change }: WrongVersion, settings: Settings): boolean {
  const wrong = variantOf(settings, change);
  if (draft.endFirst !== undefined) return !endsInOrder(draft, wrong, draft.judges.includes('delivery'));
  const views = draft.judges.flatMap((aspect) => SEEN_BY[aspect] ?? []);
  if (views.length === 0) return false;
  const workload = workloadOf(draft);
  const rightRun = simulate(workload, settings);
  const wrongRun = simulate(workload, wrong);
  return views.some((view) => !isSame(view(rightRun), view(wrongRun)));
}
