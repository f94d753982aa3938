// What a program does in all of its runs, which no one case can show.

import { byJob, shareOf } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import { unfinishedJobs } from '../model/run-mistakes.js';
import type { Work } from '../model/work.js';

/** With fewer runs, what they have in common may be chance. */
const MIN_RUNS = 4;
/** A program stops short if at least this share of its outputs do. A few are complete by luck. */
const MIN_SHARE_CUT_SHORT = 0.6;
/** A run of this many jobs is long enough to tell a trace that stops from counts that are too high. */
const MIN_JOBS_TO_SHOW_CUT = 12;
/** A run with this many replacements, all right, proves that the program pages rightly. */
const MIN_REPLACEMENTS_AS_PROOF = 100;

export interface OutputTraits {
  /** Nearly every output lacks its end, or a job. That is one mistake, and must not cost every case. */
  stopsShort: boolean;
  /** Whether some run has many replacements, and every whole row that it has is right. */
  pagesRightly: boolean;
  /** Whether some run shows that its jobs run one at a time. They then end in order of arrival, which is often by id. */
  isSerial: boolean;
  /** Where the order of ending can be read. A report that is sorted by id does not have it. */
  orderIn: 'mem_stat' | 'trace' | 'neither';
}

export function unreportedIn({ jobs, unanswered }: Pick<Work, 'jobs' | 'unanswered'>): number[] {
  const traced = jobs.filter(({ lines }) => lines.length === 0).map(({ job }) => job);
  return [...traced, ...unanswered].map(({ jobId }) => jobId);
}

/** @param cases The runs that show how the program pages, beside the right answer. */
export function traitsOf(works: Work[], cases: ComparedWork[]): OutputTraits {
  const provingRuns = cases.filter(provesPaging);
  const isTraceCut =
    provingRuns.some(lacksRows) ||
    works.some((work) => work.jobs.length >= MIN_JOBS_TO_SHOW_CUT && unfinishedJobs(work).length > 0);
  const isShort = (work: Work): boolean =>
    unreportedIn(work).length > 0 ||
    (isTraceCut && work.jobs.some(({ lines, trace }) => trace.length < (lines[0]?.faults ?? 0)));
  const hasEnoughRuns = works.length >= MIN_RUNS;
  // A known format lists the jobs in the order in which they ended, so there an order by id is the program's own.
  const isInferred = works.some(
    ({ submission }) => submission.leftovers.memStat !== null && submission.jobs.length > 0,
  );
  const isSorted = hasEnoughRuns && isInferred && works.every(listsJobsById);
  return {
    stopsShort: hasEnoughRuns && shareOf(works, isShort) >= MIN_SHARE_CUT_SHORT,
    pagesRightly: provingRuns.length > 0,
    isSerial: cases.some(({ memory }) => memory.isSerial),
    orderIn: !isSorted ? 'mem_stat' : works.some(interleavesJobs) ? 'trace' : 'neither',
  };
}

function provesPaging({ jobs, submission }: ComparedWork): boolean {
  const lastRow = submission.trace.at(-1);
  return (
    jobs.reduce((total, { replacements }) => total + replacements.length, 0) >= MIN_REPLACEMENTS_AS_PROOF &&
    jobs.every(({ trace, paging }) => (trace[paging.rows.rightLinesOf(trace)] ?? lastRow) === lastRow)
  );
}

/** Whether a job has fewer rows than it should, though mem_stat counts them all. */
function lacksRows({ jobs }: ComparedWork): boolean {
  return jobs.some(
    ({ lines, trace, paging: { rows } }) => trace.length < rows.length && rows.length === lines[0]?.faults,
  );
}

function listsJobsById({ submission }: Work): boolean {
  return submission.jobs
    .filter(({ isNormal }) => isNormal !== false)
    .every(({ jobId }, index, all) => index === 0 || jobId >= all[index - 1]!.jobId);
}

function interleavesJobs({ submission: { trace } }: Work): boolean {
  return trace.filter(({ jobId }, index) => jobId !== trace[index - 1]?.jobId).length > byJob(trace).size;
}
