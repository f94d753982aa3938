// The checks of mem_stat's job lines: terminations, sizes, faults and replacements.

import type { JobStatistic } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { tracesPlacements } from '../model/work.js';
import {
  type ComparedWork,
  type Check,
  expectedClause,
  type JobVerdict,
  overJobs,
  strayFinding,
  type Verdict,
} from './check.js';
import { type Claim, type Finding, jobFinding } from './finding.js';

export const STATISTIC_NAMES: Record<JobStatistic, string> = {
  size: 'size',
  frames: 'frames allocated',
  fragmentation: 'internal fragmentation',
  length: 'reference string length',
  faults: 'page faults',
  clean: 'clean replacements',
  dirty: 'dirty replacements',
};

/** A count that is off by at most this share is near: one wrong victim shifts the counts a little. */
const NEAR_COUNT_SHARE = 0.1;
const CREDIT_IF_NEAR = 0.5;
/** A count that the student's own trace contradicts may have been copied, or be right by chance. */
const CREDIT_IF_CONTRADICTED = 0.5;

function overLines({ jobs, unanswered }: ComparedWork, judge: (job: PagedWork) => JobVerdict, strays = 0): Verdict {
  const isListed = ({ lines, foreignLine }: PagedWork): boolean => lines.length > 0 || foreignLine !== undefined;
  const absent = [...jobs.filter((job) => !isListed(job)).map(({ job }) => job), ...unanswered];
  return overJobs(jobs.filter(isListed), { part: 'jobs', jobs: absent, strays }, (job) => {
    if (job.lines.length > 0) return judge(job);
    const { line } = job.foreignLine!;
    const text = `line ${line} has neither its size nor its length. Was the program run on this input?`;
    return [0, jobFinding(job, { kind: 'wrong', part: 'jobs', field: 'jobId', line }, () => text)];
  });
}

export function judgeEnding(job: PagedWork, compared: ComparedWork): JobVerdict {
  const { line, isNormal } = job.lines[0]!;
  const { ending, executed } = job.paging;
  const claim = { part: 'jobs', field: 'ending', line, written: isNormal, expected: ending === 'normal' } as const;
  const repeats = [...job.lines.slice(1), ...(job.foreignLine === undefined ? [] : [job.foreignLine])];
  if (repeats.length > 0) {
    const repeated: Claim = { kind: 'extra', part: 'jobs', field: 'ending', line: repeats[0]!.line };
    return [0, jobFinding(job, repeated, () => `it is reported ${repeats.length + 1} times.`)];
  }
  if (isNormal === undefined) {
    const text = `nothing at line ${line} says whether it ended normally or abnormally.`;
    return [0, jobFinding(job, { kind: 'missing', ...claim }, () => text)];
  }
  if (isNormal === claim.expected) return [1];
  const right =
    ending === 'normal'
      ? 'a normal one: all its references are valid'
      : `an abnormal one at reference ${executed + 1}, ${job.job.references.textAt(executed)}`;
  const text = `line ${line} says ${isNormal ? 'normal' : 'abnormal'} termination${expectedClause(compared, right)}.`;
  return [0, jobFinding(job, { kind: 'wrong', ...claim }, () => text)];
}

export function strayLines({ submission, facts }: ComparedWork): Finding[] {
  return submission.jobs.filter(({ jobId }) => !facts.has(jobId)).map((line) => strayFinding('jobs', line));
}

export const terminations: Check = {
  name: 'Terminations',
  judge(compared) {
    const strays = strayLines(compared);
    const repeats = compared.jobs.reduce((total, { lines }) => total + Math.max(0, lines.length - 1), 0);
    const { credit, findings } = overLines(compared, (job) => judgeEnding(job, compared), strays.length + repeats);
    return { credit, findings: [...findings, ...strays] };
  },
};

/** A job with several lines earns what the worst of them does, so printing several guesses gains nothing. */
export function judgeStatistic(job: PagedWork, field: JobStatistic, compared: ComparedWork): JobVerdict {
  const expected = compared.statisticOf(job, field);
  const wrong = job.lines.find((line) => line[field] !== expected);
  if (wrong === undefined) return [1];
  const { line, [field]: written } = wrong;
  const claim = { part: 'jobs', field, line, written, expected } as const;
  if (written === undefined)
    return [
      0,
      jobFinding(job, { kind: 'missing', ...claim }, () => `line ${line} gives no ${STATISTIC_NAMES[field]}.`),
    ];
  const isCount = field === 'faults' || field === 'clean' || field === 'dirty';
  const isNear = isCount && job.lines.length === 1 && Math.abs(written - expected) <= NEAR_COUNT_SHARE * expected;
  const text = (): string =>
    `line ${line} gives ${STATISTIC_NAMES[field]} as ${written}${expectedClause(compared, expected)}.`;
  return [isNear ? CREDIT_IF_NEAR : 0, jobFinding(job, { kind: 'wrong', ...claim }, text)];
}

/** A count in mem_stat, and the different count of the same thing in the student's own trace. */
interface Contradiction {
  reported: number;
  traced: number;
}

/** @param contradictionOf Given for the counts that the trace shows too. It returns null if the two files agree. */
function statisticsCheck(
  name: string,
  statistics: JobStatistic[],
  contradictionOf?: (job: PagedWork, hasPlacements: boolean) => Contradiction | null,
): Check {
  const judgeJob = (job: PagedWork, compared: ComparedWork, hasPlacements: boolean): JobVerdict => {
    const verdicts = statistics.map((statistic) => judgeStatistic(job, statistic, compared));
    const credit = verdicts.reduce((total, [share]) => total + share, 0) / statistics.length;
    const findings = verdicts.flatMap(([, ...own]) => own);
    const isAsExpected = credit === 1 && job.trace.length === job.paging.rows.length;
    const counts = job.trace.length === 0 || isAsExpected ? null : (contradictionOf?.(job, hasPlacements) ?? null);
    if (counts === null) return [credit, ...findings];
    const { reported, traced } = counts;
    const field = statistics[0]!;
    const claim: Claim =
      traced < reported
        ? { kind: 'missing', part: 'trace', field, line: null }
        : { kind: 'extra', part: 'trace', field, line: job.trace.at(-1)!.line };
    const text = `mem_stat says ${reported} ${field === 'faults' ? field : 'replacements'}, but the trace shows ${traced}.`;
    return [credit * CREDIT_IF_CONTRADICTED, ...findings, jobFinding(job, claim, () => text)];
  };
  return {
    name,
    judge(compared) {
      const hasPlacements = tracesPlacements(compared.jobs);
      return overLines(compared, (job) => judgeJob(job, compared, hasPlacements));
    },
  };
}

export const sizes = statisticsCheck('Sizes', ['size', 'frames', 'fragmentation', 'length']);

export const faults = statisticsCheck('Page faults', ['faults'], ({ lines: [line], trace, paging }, hasPlacements) => {
  const traced = trace.length + (hasPlacements ? 0 : paging.framesUsed);
  const reported = line!.faults ?? traced;
  // A bad page number may count as a fault, and loads nothing.
  const agrees = reported === traced || (reported === traced + 1 && line!.isNormal !== true);
  return agrees ? null : { reported, traced };
});

export const replacements = statisticsCheck('Replacements', ['clean', 'dirty'], (job) => {
  const { clean, dirty } = job.lines[0]!;
  const traced = job.replacements.length;
  return clean === undefined || dirty === undefined || clean + dirty === traced
    ? null
    : { reported: clean + dirty, traced };
});
