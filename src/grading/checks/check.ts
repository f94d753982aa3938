// What a check is given, and what it gives back.

import type { JobRequest } from '../../machine/workload.js';
import type { JobStatistic } from '../../submission/records.js';
import type { MemoryAudit } from '../memory/memory-audit.js';
import type { PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';

/** A run's work, beside what one version of the machine does with it. */
export interface Case extends Work {
  jobs: PagedWork[];
  memory: MemoryAudit;
  statisticOf(job: PagedWork, statistic: JobStatistic): number;
  /** How the job's trace first goes wrong, in words. */
  firstWrongRow(job: PagedWork): string;
  /** Says what was expected, unless the rubric hides it. */
  expected: (text: string | number) => string;
}

export interface Finding {
  /** The same for the same fault under any version. */
  key: string;
  /** Made only if it is shown. */
  text: () => string;
}

export interface Verdict {
  /** From 0 to 1. Null if this bundle gives the check nothing to look at. */
  credit: number | null;
  findings: Finding[];
}

export interface Check {
  name: string;
  judge(theCase: Case): Verdict;
}

const MAX_IDS_LISTED = 12;

export const finding = (text: string, key = text): Finding => ({ key, text: () => text });

export function aboutJob({ job }: PagedWork, subject: string, text: () => string): Finding {
  return { key: `${job.jobId} ${subject}`, text: () => `Job ${job.jobId}: ${text()}` };
}

interface Absent {
  /** Jobs that the file should have, and does not. */
  jobs: readonly JobRequest[];
  file: string;
  /** Lines that should not be there. They weigh as jobs that earned nothing. */
  strays?: number;
}

/** Every job weighs the same. */
export function overJobs(
  jobs: readonly PagedWork[],
  absent: Absent,
  judge: (job: PagedWork) => [credit: number, ...findings: Finding[]],
): Verdict {
  const verdicts = jobs.map(judge);
  const weight = jobs.length + absent.jobs.length;
  const ids = absent.jobs.slice(0, MAX_IDS_LISTED).map(({ jobId }) => jobId);
  const others = absent.jobs.length > ids.length ? ` and ${absent.jobs.length - ids.length} more` : '';
  const ofAbsent =
    jobs.length === 0
      ? `No rows were found in ${absent.file}.`
      : `There is nothing in ${absent.file} for job${ids.length > 1 ? 's' : ''} ${ids.join(', ')}${others}.`;
  return {
    credit:
      weight === 0 ? null : verdicts.reduce((total, [credit]) => total + credit, 0) / (weight + (absent.strays ?? 0)),
    findings: [
      ...(ids.length === 0 ? [] : [finding(ofAbsent, `absent from ${absent.file}`)]),
      ...verdicts.flatMap(([, ...findings]) => findings),
    ],
  };
}

/** The jobs that the trace has, and those that it should have too. */
export function tracedJobs({ jobs, unanswered, facts }: Case): [PagedWork[], Absent] {
  const silent = jobs.filter(({ trace, paging }) => trace.length === 0 && paging.rows.length > 0).map(({ job }) => job);
  const absent = [...silent, ...unanswered.filter(({ jobId }) => facts.get(jobId)!.executable > 0)];
  return [jobs.filter(({ trace }) => trace.length > 0), { jobs: absent, file: 'the trace' }];
}
