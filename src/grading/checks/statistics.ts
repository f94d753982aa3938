// The checks of mem_stat's job lines: terminations, sizes, faults and replacements.

import type { JobStatistic } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { tracesPlacements } from '../model/work.js';
import { aboutJob, type Case, type Check, type Finding, finding, overJobs, type Verdict } from './check.js';

type Judgement = [credit: number, ...findings: Finding[]];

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

function overLines({ jobs, unanswered }: Case, judge: (job: PagedWork) => Judgement, strays = 0): Verdict {
  const isListed = ({ lines, foreignLine }: PagedWork): boolean => lines.length > 0 || foreignLine !== undefined;
  const absent = [...jobs.filter((job) => !isListed(job)).map(({ job }) => job), ...unanswered];
  return overJobs(jobs.filter(isListed), { jobs: absent, file: 'mem_stat', strays }, (job) =>
    job.lines.length > 0
      ? judge(job)
      : [
          0,
          aboutJob(
            job,
            'line',
            () =>
              `line ${job.foreignLine!.line} has neither its size nor its length. Was the program run on this input?`,
          ),
        ],
  );
}

export function judgeEnding(job: PagedWork, { expected }: Case): Judgement {
  const wrong = (text: () => string): Judgement => [0, aboutJob(job, 'ending', text)];
  const { line, isNormal } = job.lines[0]!;
  const { ending, executed } = job.paging;
  if (job.lines.length > 1 || job.foreignLine !== undefined)
    return wrong(() => `it is reported ${job.lines.length + Number(job.foreignLine !== undefined)} times.`);
  if (isNormal === undefined)
    return wrong(() => `nothing at line ${line} says whether it ended normally or abnormally.`);
  if (isNormal === (ending === 'normal')) return [1];
  const truth = (): string =>
    ending === 'normal'
      ? 'a normal one: all its references are valid'
      : `an abnormal one at reference ${executed + 1}, ${job.job.references.textAt(executed)}`;
  return wrong(() => `line ${line} says ${isNormal ? 'normal' : 'abnormal'} termination${expected(truth())}.`);
}

export const terminations: Check = {
  name: 'Terminations',
  judge(theCase) {
    const strays = theCase.submission.jobs.filter(({ jobId }) => !theCase.facts.has(jobId));
    const repeats = theCase.jobs.reduce((total, { lines }) => total + Math.max(0, lines.length - 1), 0);
    const { credit, findings } = overLines(theCase, (job) => judgeEnding(job, theCase), strays.length + repeats);
    return {
      credit,
      findings: [
        ...findings,
        ...strays.map(({ line, jobId }) => finding(`Line ${line}: the input has no job ${jobId}.`)),
      ],
    };
  },
};

/** A job with several lines earns what the worst of them does, so hedging gains nothing. */
export function judgeStatistic(job: PagedWork, statistic: JobStatistic, theCase: Case): Judgement {
  const right = theCase.statisticOf(job, statistic);
  const wrong = job.lines.find((line) => line[statistic] !== right);
  if (wrong === undefined) return [1];
  const written = wrong[statistic];
  if (written === undefined)
    return [0, aboutJob(job, statistic, () => `line ${wrong.line} gives no ${NAMES[statistic]}.`)];
  const isCount = statistic === 'faults' || statistic === 'clean' || statistic === 'dirty';
  const isNear = isCount && job.lines.length === 1 && Math.abs(written - right) <= NEAR.share * right;
  return [
    isNear ? NEAR.credit : 0,
    aboutJob(
      job,
      statistic,
      () => `line ${wrong.line} gives ${NAMES[statistic]} as ${written}${theCase.expected(right)}.`,
    ),
  ];
}

/** @param contradiction For counts that the trace shows too: how the student's own trace disagrees, if it does. */
function statisticsCheck(
  name: string,
  statistics: JobStatistic[],
  contradiction?: (job: PagedWork, hasPlacements: boolean) => string | null,
): Check {
  return {
    name,
    judge(theCase) {
      const hasPlacements = tracesPlacements(theCase.jobs);
      return overLines(theCase, (job) => {
        const verdicts = statistics.map((statistic) => judgeStatistic(job, statistic, theCase));
        const credit = verdicts.reduce((total, [share]) => total + share, 0) / statistics.length;
        const findings = verdicts.flatMap(([, ...own]) => own);
        const isAsExpected = credit === 1 && job.trace.length === job.paging.rows.length;
        const conflict = job.trace.length === 0 || isAsExpected ? null : (contradiction?.(job, hasPlacements) ?? null);
        return conflict === null
          ? [credit, ...findings]
          : [credit * CREDIT_IF_CONTRADICTED, ...findings, aboutJob(job, `${name} in the trace`, () => conflict)];
      });
    },
  };
}

export const sizes = statisticsCheck('Sizes', ['size', 'frames', 'fragmentation', 'length']);

export const faults = statisticsCheck('Page faults', ['faults'], ({ lines: [line], trace, paging }, hasPlacements) => {
  const loads = trace.length + (hasPlacements ? 0 : paging.framesUsed);
  const uncounted = (line!.faults ?? loads) - loads;
  // A bad page number may count as a fault, and loads nothing.
  const agrees = uncounted === 0 || (uncounted === 1 && line!.isNormal !== true);
  return agrees ? null : `mem_stat says ${line!.faults} faults, but the trace shows ${loads}.`;
});

export const replacements = statisticsCheck(
  'Replacements',
  ['clean', 'dirty'],
  ({ lines: [line], replacements: rows }) => {
    const { clean, dirty } = line!;
    if (clean === undefined || dirty === undefined || clean + dirty === rows.length) return null;
    return `mem_stat says ${clean + dirty} replacements, but the trace shows ${rows.length}.`;
  },
);
