// What a program does in all of its runs, which no one case can show.

import { byJob, shareOf } from '../../submission/records.js';
import { unfinishedJobs } from '../model/run-mistakes.js';
import type { Work } from '../model/work.js';

const MOST = 0.6;
const [MIN_RUNS, MIN_JOBS] = [4, 12];

export interface OutputTraits {
  /** Nearly every output lacks its end, or a job. That is one mistake, and must not cost every case. */
  stopsShort: boolean;
  /** Where the order of ending can be read. A report that is sorted by id does not have it. */
  orderIn: 'mem_stat' | 'trace' | 'neither';
}

export function unreportedIn({ jobs, unanswered }: Pick<Work, 'jobs' | 'unanswered'>): number[] {
  return [...jobs.filter(({ lines }) => lines.length === 0).map(({ job }) => job), ...unanswered].map(
    ({ jobId }) => jobId,
  );
}

export function traitsOf(works: Work[]): OutputTraits {
  const isById = ({ submission }: Work): boolean =>
    submission.jobs
      .filter(({ isNormal }) => isNormal !== false)
      .every(({ jobId }, index, all) => index === 0 || jobId >= all[index - 1]!.jobId);
  const isInterleaved = ({ submission: { trace } }: Work): boolean =>
    trace.filter(({ jobId }, index) => jobId !== trace[index - 1]?.jobId).length > byJob(trace).size;
  const isShort = (work: Work): boolean =>
    unreportedIn(work).length > 0 ||
    (isTraceCut && work.jobs.some(({ lines, trace }) => trace.length < (lines[0]?.faults ?? 0)));
  const isTraceCut = works.some((work) => work.jobs.length >= MIN_JOBS && unfinishedJobs(work).length > 0);
  const isSorted = works.length >= MIN_RUNS && works.every(isById);
  return {
    stopsShort: works.length >= MIN_RUNS && shareOf(works, isShort) >= MOST,
    orderIn: !isSorted ? 'mem_stat' : works.some(isInterleaved) ? 'trace' : 'neither',
  };
}

export function orderOfEnding({ submission: { jobs, trace }, facts }: Work, { orderIn }: OutputTraits): number[] {
  const ids =
    orderIn === 'trace'
      ? [...new Set(trace.map(({ jobId }) => jobId).reverse())].reverse()
      : jobs.map(({ jobId }) => jobId);
  return [...new Set(ids)].filter((id) => facts.has(id));
}
