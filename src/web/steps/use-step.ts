import { useRef } from 'preact/hooks';
import type { List } from '../../http/api.js';
import type { JobRow } from '../../machine/results.js';
import type { ReplayStep } from '../../report/replay.js';
import { type Fetched, useFetched } from '../api/hooks.js';
import type { FinishedRun } from '../run/use-run.js';
import type { StepAddress } from './step-link.js';

/** Steps are fetched this many at a time. */
const WINDOW = 50;
/** The next window is fetched this many steps before it is needed. */
const LOOK_AHEAD = 20;
const MAX_KEPT = 2000;
/** With more frames the server sends fewer steps than a window, so each request starts at the step wanted. */
const MAX_FRAMES_FOR_WINDOWS = 1000;

export interface Place {
  /** From 1, among the run's faults or one job's. */
  fault: number;
  /** How many of those there are. */
  last: number;
}

/** The step that an address names. For one job the server must be asked, so it is undefined until the answer comes. */
export function usePlace({ links, summary }: FinishedRun, address: StepAddress): Fetched<Place> {
  const { jobId } = address;
  const jobs = useFetched<List<JobRow>>(jobId === undefined ? null : `${links.jobs}?jobId=${jobId}`);
  const found = useFetched<List<ReplayStep>>(
    'reference' in address ? `${links.replay}?jobId=${jobId}&reference=${address.reference}&limit=1` : null,
  );
  const [error, isLoading] = [jobs.error ?? found.error, jobs.isLoading || found.isLoading];
  if (error !== undefined || isLoading) return { error, isLoading };

  const job = jobs.value?.items[0];
  const rowsOfJob = job === undefined ? 0 : job.framesUsed + job.cleanReplacements + job.dirtyReplacements;
  const last = jobId === undefined ? summary.traceRows : rowsOfJob;
  const fault = 'fault' in address ? address.fault : (found.value?.items[0]?.faultOfJob ?? last);
  return { value: { fault: Math.min(fault, last), last }, isLoading };
}

/** The state at one fault, from the server's replay. Until it comes, the step shown before stays. */
export function useStep(run: FinishedRun, jobId: number | undefined, place?: Place): Fetched<ReplayStep> {
  const steps = useRef(new Map<string, ReplayStep>()).current;
  const shown = useRef<ReplayStep | undefined>(undefined);
  const usesWindows = run.config.frames <= MAX_FRAMES_FOR_WINDOWS;
  const keyOf = (fault: number, job?: number): string => `${job ?? 'all'} ${fault}`;
  const { fault = 0, last = 0 } = place ?? {};

  const needed = last === 0 ? [] : [fault, ...(usesWindows ? [Math.min(fault + LOOK_AHEAD, last)] : [])];
  const wanted = needed.find((candidate) => !steps.has(keyOf(candidate, jobId)));
  const cursor = wanted === undefined ? null : wanted - 1 - (usesWindows ? (wanted - 1) % WINDOW : 0);
  const filter = jobId === undefined ? '' : `&jobId=${jobId}`;
  const { value: page, error } = useFetched<List<ReplayStep>>(
    cursor === null ? null : `${run.links.replay}?cursor=${cursor}&limit=${WINDOW}${filter}`,
  );

  // A step is cached under its number in the run and its number in its job. The oldest are dropped first.
  for (const step of page?.items ?? []) {
    for (const key of [keyOf(step.row.seq), keyOf(step.faultOfJob, step.row.jobId)]) {
      steps.delete(key);
      steps.set(key, step);
    }
  }
  for (const key of steps.keys()) if (steps.size > (usesWindows ? MAX_KEPT : 2 * WINDOW)) steps.delete(key);
  const current = steps.get(keyOf(fault, jobId));
  shown.current = current ?? shown.current;
  return { value: shown.current, error, isLoading: current === undefined };
}
