// What a program does in all of its runs, which no one case can show.

import { byJob, shareOf } from '../../submission/records.js';
import type { Work } from '../model/work.js';

const NEARLY_ALL = 0.8;
const MIN_RUNS = 4;

export interface Habits {
  /** One job of each input is never reported. That is one mistake, and must not cost every case. */
  dropsOneJob: boolean;
  /** Where the order of ending can be read. A report that is sorted by id does not have it. */
  orderIn: 'mem_stat' | 'trace' | 'neither';
}

export function unreportedIn({ jobs, unanswered }: Work): number[] {
  return [...jobs.filter(({ lines }) => lines.length === 0).map(({ job }) => job), ...unanswered].map(
    ({ jobId }) => jobId,
  );
}

export function habitsOf(works: Work[]): Habits {
  const isById = ({ submission }: Work): boolean =>
    submission.jobs
      .filter(({ isNormal }) => isNormal !== false)
      .every(({ jobId }, index, all) => index === 0 || jobId >= all[index - 1]!.jobId);
  const isInterleaved = ({ submission: { trace } }: Work): boolean =>
    trace.filter(({ jobId }, index) => jobId !== trace[index - 1]?.jobId).length > byJob(trace).size;
  const isSorted = works.length >= MIN_RUNS && works.every(isById);
  return {
    dropsOneJob: works.length >= MIN_RUNS && shareOf(works, (work) => unreportedIn(work).length === 1) >= NEARLY_ALL,
    orderIn: !isSorted ? 'mem_stat' : works.some(isInterleaved) ? 'trace' : 'neither',
  };
}

export function orderOfEnding({ submission: { jobs, trace }, facts }: Work, { orderIn }: Habits): number[] {
  const ids =
    orderIn === 'trace'
      ? [...new Set(trace.map(({ jobId }) => jobId).reverse())].reverse()
      : jobs.map(({ jobId }) => jobId);
  return [...new Set(ids)].filter((id) => facts.has(id));
}
