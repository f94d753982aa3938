// The checks of mem_stat's job lines: terminations, sizes, faults and replacements.

import type { JobStatistic } from '../../submission/mem-stat-grammar.js';
import { EXPECTED } from '../model/work.js';
import { type Case, type Check, type JudgedJob, ofEmptyFile, overJobs } from './check.js';

const NAMES: Record<JobStatistic, string> = {
  size: 'size',
  frames: 'frames allocated',
  fragmentation: 'internal fragmentation',
  length: 'reference string length',
  faults: 'page faults',
  clean: 'clean replacements',
  dirty: 'dirty replacements',
};

/** A count within a tenth of the right one earns half. */
const NEAR = { share: 0.1, credit: 0.5 };
const CREDIT_IF_CONTRADICTED = 0.5;

function whyNoLine({ foreignLine }: JudgedJob): string {
  return foreignLine === undefined
    ? 'it has no line in mem_stat.'
    : `line ${foreignLine.line} has neither its size nor its length. Was the program run on this input?`;
}

export const terminations: Check = {
  name: 'Terminations',
  judge({ jobs, jobIds, submission, expected }) {
    const strays = submission.jobs.filter(({ jobId }) => !jobIds.has(jobId));
    const verdict = overJobs(
      jobs,
      (job) => {
        const [line] = job.lines;
        if (line === undefined) return [0, whyNoLine(job)];
        if (job.lines.length > 1 || job.foreignLine !== undefined) return [0, 'it is reported more than once.'];
        if (line.isNormal === undefined)
          return [0, `nothing at line ${line.line} says whether it ended normally or abnormally.`];
        const { ending, executed } = job.paging;
        if (line.isNormal === (ending === 'normal')) return [1];
        const truth =
          ending === 'normal'
            ? 'a normal one: all its references are valid'
            : `an abnormal one at reference ${executed + 1}, ${job.job.references.textAt(executed)}`;
        return [0, `line ${line.line} says ${line.isNormal ? 'normal' : 'abnormal'} termination${expected(truth)}.`];
      },
      strays.length,
    );
    const findings = [
      ...verdict.findings,
      ...strays.map(({ line, jobId }) => `Line ${line}: the input has no job ${jobId}.`),
    ];
    return ofEmptyFile({ ...verdict, findings }, submission.jobs, 'mem_stat');
  },
};

/** A job with several lines earns what the worst of them does, so hedging gains nothing. */
function judgeStatistic(
  job: JudgedJob,
  statistic: JobStatistic,
  isCount: boolean,
  theCase: Case,
): [number, ...string[]] {
  const right = EXPECTED[statistic](job.paging, theCase.shown);
  const wrong = job.lines.filter((line) => line[statistic] !== right);
  if (wrong.length === 0) return [1];
  const written = wrong[0]![statistic];
  if (written === undefined) return [0, `line ${wrong[0]!.line} gives no ${NAMES[statistic]}.`];
  const isNear = isCount && job.lines.length === 1 && Math.abs(written - right) <= NEAR.share * right;
  return [
    isNear ? NEAR.credit : 0,
    `line ${wrong[0]!.line} gives ${NAMES[statistic]} as ${written}${theCase.expected(right)}.`,
  ];
}

/** @param contradiction For counts that the trace shows too: how the student's own trace disagrees, if it does. */
function statisticsCheck(
  name: string,
  statistics: JobStatistic[],
  contradiction?: (job: JudgedJob, theCase: Case) => string | null,
): Check {
  return {
    name,
    judge(theCase) {
      const verdict = overJobs(theCase.jobs, (job) => {
        if (job.lines.length === 0) return [0, whyNoLine(job)];
        const verdicts = statistics.map((statistic) =>
          judgeStatistic(job, statistic, contradiction !== undefined, theCase),
        );
        const credit = verdicts.reduce((total, [share]) => total + share, 0) / statistics.length;
        const findings = verdicts.flatMap(([, ...texts]) => texts);
        const conflict = job.trace.length === 0 ? null : (contradiction?.(job, theCase) ?? null);
        return conflict === null ? [credit, ...findings] : [credit * CREDIT_IF_CONTRADICTED, ...findings, conflict];
      });
      return ofEmptyFile(verdict, theCase.submission.jobs, 'mem_stat');
    },
  };
}

export const sizes = statisticsCheck('Sizes', ['size', 'frames', 'fragmentation', 'length']);

export const faults = statisticsCheck(
  'Page faults',
  ['faults'],
  ({ lines: [line], trace, paging }, { tracesPlacements }) => {
    const loads = trace.length + (tracesPlacements ? 0 : paging.framesUsed);
    const uncounted = (line!.faults ?? loads) - loads;
    // A bad page number may count as a fault, and loads nothing.
    const agrees = uncounted === 0 || (uncounted === 1 && line!.isNormal !== true);
    return agrees ? null : `mem_stat says ${line!.faults} faults, but the trace shows ${loads}.`;
  },
);

export const replacements = statisticsCheck(
  'Replacements',
  ['clean', 'dirty'],
  ({ lines: [line], replacements: rows }) => {
    const { clean, dirty } = line!;
    if (clean === undefined || dirty === undefined || clean + dirty === rows.length) return null;
    return `mem_stat says ${clean + dirty} replacements, but the trace shows ${rows.length}.`;
  },
);
