// What a check is given, and what it gives back.

import type { JobRequest } from '../../machine/workload.js';
import type { JobStatistic } from '../../submission/records.js';
import type { TextBlock } from '../feedback/blocks.js';
import type { MemoryAudit } from '../memory/memory-audit.js';
import type { PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';
import { type Finding, finding } from './finding.js';

/** What a program wrote for one input, beside what one version of the machine does with that input. */
export interface ComparedWork extends Work {
  jobs: PagedWork[];
  memory: MemoryAudit;
  /** False if the rubric withholds the right values from students. */
  showsExpected: boolean;
  /** The right value under this version. */
  statisticOf(job: PagedWork, statistic: JobStatistic): number;
  /** Says where the job's trace first goes wrong. Leave out the rows if they are shown side by side below. */
  firstWrongRow(job: PagedWork, options?: { omitsRows: boolean }): TextBlock;
}

export interface Verdict {
  /** From 0 to 1. Null if this input gives the check nothing to look at. */
  credit: number | null;
  findings: Finding[];
}

/** A job's credit in one check, from 0 to 1, and what was found wrong with it. */
export type JobVerdict = [credit: number, ...findings: Finding[]];

export interface Check {
  name: string;
  judge(compared: ComparedWork): Verdict;
}

/** The end of a finding's sentence: the right value, unless the rubric withholds it. */
export function expectedClause({ showsExpected }: ComparedWork, value: string | number): string {
  return showsExpected ? `; expected ${value}` : '';
}

/** A longer list of jobs would bury the sentence that it is in. */
const MAX_IDS_LISTED = 12;

/** "job 3", or "jobs 3, 5, 8". */
export function jobsInWords(jobIds: readonly number[], limit = MAX_IDS_LISTED): string {
  const others = jobIds.length > limit ? ` and ${jobIds.length - limit} more` : '';
  return `job${jobIds.length > 1 ? 's' : ''} ${jobIds.slice(0, limit).join(', ')}${others}`;
}

interface Absent {
  part: 'jobs' | 'trace';
  /** Jobs that the file should have, and does not. */
  jobs: readonly JobRequest[];
  /** The number of lines that should not be there. Each weighs as a job that earned nothing. */
  strays?: number;
}

/** Averages the jobs' credit. Every job weighs the same, and an absent one earns nothing. */
export function overJobs(jobs: readonly PagedWork[], absent: Absent, judge: (job: PagedWork) => JobVerdict): Verdict {
  const verdicts = jobs.map(judge);
  const weight = jobs.length + absent.jobs.length;
  const earned = verdicts.reduce((total, [credit]) => total + credit, 0);
  const findings = verdicts.flatMap(([, ...own]) => own);
  return {
    credit: weight === 0 ? null : earned / (weight + (absent.strays ?? 0)),
    findings: absent.jobs.length === 0 ? findings : [absenceFinding(absent, jobs.length === 0), ...findings],
  };
}

function absenceFinding({ part, jobs }: Absent, isFileEmpty: boolean): Finding {
  const jobIds = jobs.map(({ jobId }) => jobId);
  const file = part === 'jobs' ? 'mem_stat' : 'the trace';
  return finding(
    { kind: 'missing', part, field: 'jobId', jobIds, line: null },
    isFileEmpty ? `No rows were found in ${file}.` : `There is nothing in ${file} for ${jobsInWords(jobIds)}.`,
    `absent from ${file}`,
  );
}

/** The jobs that the trace has, and those that it should have too. */
export function tracedJobs({ jobs, unanswered, facts }: ComparedWork): [PagedWork[], Absent] {
  const silent = jobs.filter(({ trace, paging }) => trace.length === 0 && paging.rows.length > 0).map(({ job }) => job);
  const absent = [...silent, ...unanswered.filter(({ jobId }) => facts.get(jobId)!.executable > 0)];
  return [jobs.filter(({ trace }) => trace.length > 0), { part: 'trace', jobs: absent }];
}

/** A line about a job that the input does not have. */
export function strayFinding(part: Absent['part'], { line, jobId }: { line: number; jobId: number }): Finding {
  return finding(
    { kind: 'extra', part, field: 'jobId', line, written: jobId },
    `Line ${line}: the input has no job ${jobId}.`,
  );
}
