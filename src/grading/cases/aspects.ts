// The parts of a program's output that a small case can look at. Each is right, or it is not.

import type { JobStatistic, Submission, TraceLine } from '../../submission/records.js';
import type { Case, Check } from '../checks/check.js';
import { frames } from '../checks/frames.js';
import { judgeEnding, judgeStatistic } from '../checks/statistics.js';
import { utilization } from '../checks/utilization.js';
import type { PagedWork } from '../model/version.js';
import type { Aspect } from './case-schema.js';
import { unreportedIn } from './output-traits.js';

export interface Flaw {
  /** The job that shows it, if one does. */
  jobId?: number;
  /** What to set beside the right answer. */
  shownIn?: 'trace' | 'mem_stat';
  /** Set if nothing is wrong with what was written, and the rest is missing. */
  isAbsence?: boolean;
  text: () => string;
}

interface AspectRule {
  /** The parts of the files that it is read from. */
  parts: (keyof Submission)[];
  flawsOf(theCase: Case): Flaw[];
}

function unreported(theCase: Case): Flaw[] {
  return unreportedIn(theCase).map((jobId) => ({
    jobId,
    isAbsence: true,
    text: () => `Job ${jobId} is not reported in mem_stat with its own size and statistics.`,
  }));
}

function ofLines(judge: (job: PagedWork, theCase: Case) => ReturnType<typeof judgeEnding>[]): AspectRule {
  return {
    parts: ['jobs'],
    flawsOf: (theCase) => [
      ...theCase.jobs
        .filter(({ lines }) => lines.length > 0)
        .flatMap((job) =>
          judge(job, theCase).flatMap(([, ...findings]) =>
            findings.map(({ text }): Flaw => ({ jobId: job.job.jobId, shownIn: 'mem_stat', text })),
          ),
        ),
      ...unreported(theCase),
    ],
  };
}

const ofStatistics = (...names: JobStatistic[]): AspectRule =>
  ofLines((job, theCase) => names.map((name) => judgeStatistic(job, name, theCase)));

/** @param isRight Whether a line is right for the row with this index. */
function ofRows(
  rowsOf: 'all' | 'replacements',
  isRight: (job: PagedWork, index: number, line: TraceLine) => boolean,
): AspectRule {
  const flawOf = (job: PagedWork, theCase: Case): Flaw | [] => {
    const { rows, clean, dirty } = job.paging;
    const [lines, first] = rowsOf === 'all' ? [job.trace, 0] : [job.replacements, rows.length - clean - dirty];
    const isAbsence = lines.every((line, index) => first + index < rows.kept && isRight(job, first + index, line));
    if (isAbsence && lines.length === rows.length - first) return [];
    return { jobId: job.job.jobId, shownIn: 'trace', isAbsence, text: () => theCase.firstWrongRow(job) };
  };
  return {
    parts: ['trace'],
    flawsOf: (theCase) => [
      ...theCase.jobs.flatMap((job) => flawOf(job, theCase)),
      ...theCase.unanswered.map(({ jobId }) => ({
        jobId,
        isAbsence: true,
        text: () => `There is nothing in the trace for job ${jobId}.`,
      })),
    ],
  };
}

function strays({ submission, facts }: Case): Flaw[] {
  return submission.jobs
    .filter(({ jobId }) => !facts.has(jobId))
    .map(({ line, jobId }) => ({
      text: () => `Line ${line} of mem_stat reports a job ${jobId}, which the input does not have.`,
    }));
}

function ofCheck(check: Check, ...parts: (keyof Submission)[]): AspectRule {
  return {
    parts,
    flawsOf(theCase) {
      const { credit, findings } = check.judge(theCase);
      return (credit ?? 1) === 1 ? [] : findings;
    },
  };
}

export const ASPECTS: Record<Aspect, AspectRule> = {
  delivery: { parts: ['jobs'], flawsOf: (theCase) => [...unreported(theCase), ...strays(theCase)] },
  endings: ofLines((job, theCase) => [judgeEnding(job, theCase)]),
  sizes: ofStatistics('size', 'frames', 'fragmentation', 'length'),
  faults: ofStatistics('faults'),
  replacements: ofStatistics('clean', 'dirty'),
  loads: ofRows('all', ({ paging: { rows } }, index, { page, victim }) => {
    const row = rows.rowAt(index);
    return (
      (victim === null) === (row.victimPage === null) && (page === undefined ? victim !== null : page === row.page)
    );
  }),
  victims: ofRows('replacements', ({ paging }, index, line) => paging.rows.hasPagesOf(index, line)),
  statuses: ofRows('replacements', ({ paging }, index, line) => paging.rows.hasStatusOf(index, line)),
  frames: ofCheck(frames, 'trace'),
  utilization: ofCheck(utilization, 'utilization', 'jobs', 'trace'),
};
