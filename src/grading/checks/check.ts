// What a check is given, and what it gives back.

import type { Settings } from '../../machine/settings.js';
import type { Workload } from '../../machine/workload.js';
import type { Submission } from '../../submission/records.js';
import type { Divergence } from '../grade-schema.js';
import type { Paging } from '../model/pager.js';
import type { JobWork, Presentation } from '../model/work.js';

/** What a student wrote about a job, with what the job does under their reading. */
export interface JudgedJob extends JobWork {
  paging: Paging;
}

export interface Case {
  workload: Workload;
  /** The assignment's, with any that the rubric pins. */
  settings: Settings;
  submission: Submission;
  /** The jobs that run. A rejected job is not the handout's concern, so nothing said about it counts. */
  jobs: JudgedJob[];
  /** Every id in the bundle. */
  jobIds: Set<number>;
  shown: Presentation;
  tracesPlacements: boolean;
  divergences: Divergence[];
  /** Says what was expected, unless the rubric hides it. */
  expected: (text: string | number) => string;
}

export interface Verdict {
  /** From 0 to 1. Null if this bundle gives the check nothing to look at. */
  credit: number | null;
  findings: string[];
}

export interface Check {
  name: string;
  judge(theCase: Case): Verdict;
}

/**
 * Every job weighs the same.
 * @param strays Rows about jobs that do not exist. They weigh as jobs that earned nothing.
 */
export function overJobs(
  jobs: readonly JudgedJob[],
  judge: (job: JudgedJob) => [credit: number, ...findings: string[]],
  strays = 0,
): Verdict {
  const verdicts = jobs.map((job) => ({ jobId: job.job.jobId, verdict: judge(job) }));
  return {
    credit:
      jobs.length === 0
        ? null
        : verdicts.reduce((total, { verdict }) => total + verdict[0], 0) / (jobs.length + strays),
    findings: verdicts.flatMap(({ jobId, verdict: [, ...findings] }) =>
      findings.map((finding) => `Job ${jobId}: ${finding}`),
    ),
  };
}

/** The verdict of a check whose file has no rows. It earns nothing, and says so once instead of for every job. */
export function ofEmptyFile(verdict: Verdict, rows: readonly unknown[], file: string): Verdict {
  return rows.length > 0 || verdict.credit === null
    ? verdict
    : { credit: 0, findings: [`No rows were found in ${file}.`] };
}
