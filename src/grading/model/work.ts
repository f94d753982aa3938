// A submission sorted by job, and what each job's lines should say.

import { fragmentationOf, pagesOf } from '../../machine/allotment.js';
import type { Settings } from '../../machine/settings.js';
import type { JobRequest } from '../../machine/workload.js';
import type { JobStatistic } from '../../submission/mem-stat-grammar.js';
import { byJob, type JobLine, type Submission, type TraceLine } from '../../submission/records.js';
import type { Reading } from '../reading.js';
import type { Paging } from './pager.js';

/** What a student wrote about one job. */
export interface JobWork {
  job: JobRequest;
  /** Its lines in mem_stat: one, if all is well. */
  lines: JobLine[];
  /** A line with its id that is plainly about another job, as in the output for another bundle. */
  foreignLine?: JobLine;
  trace: TraceLine[];
  replacements: TraceLine[];
}

export interface Work {
  jobs: JobWork[];
  /** False if the whole trace has replacements and no placement. */
  tracesPlacements: boolean;
}

export function sortByJob(submission: Submission, jobs: readonly JobRequest[], settings: Settings): Work {
  const [lines, traces] = [byJob(submission.jobs), byJob(submission.trace)];
  return {
    jobs: jobs.map((job) => {
      const trace = traces.get(job.jobId) ?? [];
      const claimed = lines.get(job.jobId) ?? [];
      const own = claimed.filter((line) => isAbout(line, job, settings));
      const foreignLine = claimed.find((line) => !isAbout(line, job, settings));
      return { job, lines: own, foreignLine, trace, replacements: trace.filter((row) => row.victim !== null) };
    }),
    tracesPlacements: submission.trace.length === 0 || submission.trace.some((row) => row.victim === null),
  };
}

/** Every bundle has a job 1. A line is about this one if its size or its length shows that it read this input. */
function isAbout({ size, length, fragmentation }: JobLine, job: JobRequest, settings: Settings): boolean {
  if (size === undefined && length === undefined) return true;
  const waste = fragmentationOf(job.sizeBytes, pagesOf(job.sizeBytes, settings), settings);
  return (
    size === job.sizeBytes ||
    (fragmentation === waste && (size === undefined || size <= settings.pageTableEntries)) ||
    length === job.references.length
  );
}

/** How a job's paging is printed: the readings that do not change it, and two mistakes that do not either. */
export interface Presentation extends Omit<Reading, 'victimTie' | 'reloadedPage'> {
  /** What is printed for a job that fills its last page. */
  fullPageFragmentation: number;
  swapsCleanAndDirty: boolean;
}

export const EXPECTED: Record<JobStatistic, (paging: Paging, shown: Presentation) => number> = {
  size: ({ job }) => job.sizeBytes,
  frames: ({ allotment, framesUsed }, shown) => (shown.framesColumn === 'used' ? framesUsed : allotment),
  fragmentation: ({ fragmentation }, shown) => fragmentation || shown.fullPageFragmentation,
  length({ job, ending, executed }, { abnormalLength }) {
    if (ending === 'normal' || abnormalLength === 'whole-file') return job.references.length;
    return abnormalLength === 'executed' ? executed : executed + 1;
  },
  faults: ({ faults, ending }, shown) =>
    faults.length + (ending === 'bad-page' && shown.invalidReferenceIsFault ? 1 : 0),
  clean: ({ clean, dirty }, shown) => (shown.swapsCleanAndDirty ? dirty : clean),
  dirty: ({ clean, dirty }, shown) => (shown.swapsCleanAndDirty ? clean : dirty),
};

/** The index of the fault that the job's first trace line stands for. */
export function firstTracedFault(work: Work, paging: Paging): number {
  return work.tracesPlacements ? 0 : paging.framesUsed;
}

/**
 * How many of the job's trace lines, from the first, have the right pages; and how many of those the right status.
 * `rows` is what each count is out of: the lines written or the lines due, whichever are more.
 */
export function agreeingLines(
  { trace }: JobWork,
  { faults }: Paging,
  firstFault: number,
): { pages: number; statuses: number; rows: number } {
  let [pages, statuses] = [0, 0];
  for (
    ;
    pages < trace.length && firstFault + pages < faults.length && faults.hasPagesOf(firstFault + pages, trace[pages]!);
    pages++
  ) {
    if (faults.hasStatusOf(firstFault + pages, trace[pages]!)) statuses++;
  }
  return { pages, statuses, rows: Math.max(trace.length, faults.length - firstFault) };
}
