// The mistakes that show in a run as a whole, and not in any one job.

import { groupedBy } from '../../input/grouped-by.js';
import { shareOf } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { CheckId } from '../rubric.js';
import type { MistakeId } from './mistakes.js';
import { type JobWork, tracesPlacements, type Work } from './work.js';

export interface RunMistake {
  id: MistakeId;
  /** The checks whose losses it accounts for. Its example is the first finding of the first, unless it has its own. */
  checks: CheckId[];
  example?: string;
}

const ALL_CHECKS: CheckId[] = ['terminations', 'sizes', 'faults', 'replacements', 'trace', 'frames', 'utilization'];
/** Fewer wrong counts than this could add up to running totals by chance. */
const MIN_RUNNING_TOTALS = 4;
/** A job that is missing from mem_stat ended late if its last row is in this last share of the trace. */
const LATE_SHARE = 0.1;
/** The trace is repeated if more than this share of the jobs have each row several times. */
const MIN_SHARE_REPEATED = 0.5;
/** This many positions of snapshots show their interval. */
const POSITIONS_SHOWN = 3;

export function runMistakesOf(compared: ComparedWork): RunMistake[] {
  if (!compared.jobs.some(({ lines, trace }) => lines.length + trace.length > 0)) return [];
  const { isSerial, keepsFrames, flaw } = compared.memory;
  const mistakes: (RunMistake | false)[] = [
    cutShort(compared),
    repeats(compared),
    runningTotals(compared),
    isSerial && { id: 'no-multiprogramming', checks: ['frames'] },
    (keepsFrames || flaw === 'unreleased') && {
      id: 'frames-not-released',
      checks: keepsFrames ? ['frames', 'utilization'] : ['utilization'],
    },
    flaw === 'swapped' && { id: 'ratios-swapped', checks: ['utilization'] },
    flaw === 'constant' && !keepsFrames && { id: 'utilization-not-measured', checks: ['utilization'] },
    wrongInterval(compared),
  ];
  return mistakes.filter((mistake) => mistake !== false);
}

/** The jobs whose last rows, or whose line, are missing because a file lacks its end. */
export function unfinishedJobs({ jobs, submission }: Work): JobWork[] {
  if (submission.trace.length === 0 || submission.jobs.length === 0) return [];
  const hasPlacements = tracesPlacements(jobs);
  const lacksRows = ({ lines: [line], trace, replacements }: JobWork): boolean =>
    (line?.clean ?? 0) + (line?.dirty ?? 0) > replacements.length ||
    (hasPlacements && (line?.faults ?? 0) > trace.length + 1);
  const unreported = jobs.filter(({ lines, foreignLine }) => lines.length === 0 && foreignLine === undefined);
  const short = jobs.filter(lacksRows);
  const firstToEnd = submission.jobs[0]!.jobId;
  const lastToEnd = submission.jobs.at(-1)!.jobId;
  const lastRow = submission.trace.at(-1)!;

  // Counts that are only too high leave a trace that still runs to the end of each job's string.
  const stopsEarly = ({ trace, facts, lines }: JobWork): boolean =>
    trace.length < Math.min(facts.pagesUsed.size, facts.allotment) || lines[0]!.faults! <= facts.executable;
  const isTraceCut =
    short.some(({ job }) => job.jobId === lastToEnd) &&
    short.every((one) => one.job.jobId !== firstToEnd && stopsEarly(one));
  const endedLate = ({ trace }: JobWork): boolean =>
    trace.at(-1)!.line >= lastRow.line - (lastRow.line - submission.trace[0]!.line) * LATE_SHARE;
  const isMemStatCut =
    unreported.some(endedLate) && unreported.some(({ facts }) => facts.executable === facts.references.length);
  return [...(isTraceCut ? short : []), ...(isMemStatCut ? unreported : [])];
}

function cutShort(compared: ComparedWork): RunMistake | false {
  const ids = new Set(unfinishedJobs(compared).map(({ job }) => job.jobId));
  const unfinished = compared.jobs.filter(({ job }) => ids.has(job.jobId));
  const isCut = unfinished.some(({ lines, trace, paging }) => lines.length === 0 || trace.length < paging.rows.length);
  if (!isCut || unfinished.some(({ trace, paging }) => paging.rows.rightLinesOf(trace) < trace.length - 1))
    return false;
  const { jobs, trace } = compared.submission;
  const ends = `mem_stat ends at line ${jobs.at(-1)!.line} and the trace at line ${trace.at(-1)!.line}`;
  return {
    id: 'output-cut-short',
    checks: ALL_CHECKS,
    example: `${ends}, before job ${unfinished[0]!.job.jobId} is complete in both.`,
  };
}

function repeats({ jobs, memory }: ComparedWork): RunMistake | false {
  const textOf = (record: object): string => JSON.stringify({ ...record, line: 0, source: null });
  const reportedAgain = jobs.find(({ lines }) => lines.length > 1 && textOf(lines[0]!) === textOf(lines[1]!));
  const isRepeated = ({ trace, paging: { rows } }: ComparedWork['jobs'][number]): boolean => {
    const copies = trace.length / rows.length;
    return (
      copies > 1 &&
      copies % 1 === 0 &&
      [...groupedBy(trace, textOf).values()].every(({ length }) => length % copies === 0)
    );
  };
  const traced = jobs.filter(({ trace }) => trace.length > 0);
  const tracedAgain = shareOf(traced, isRepeated) > MIN_SHARE_REPEATED ? traced.find(isRepeated) : undefined;
  const takenAgain = memory.snapshots.find(
    ({ position, free }, index, all) =>
      index > 0 &&
      position === all[index - 1]!.position &&
      all[index]!.delivery === null &&
      String(free) === String(all[index - 1]!.free),
  );
  const signs: Required<Omit<RunMistake, 'id'>>[] = [];
  if (reportedAgain !== undefined) {
    const [once, again] = reportedAgain.lines.map(({ line }) => line);
    const example = `Job ${reportedAgain.job.jobId} is reported at line ${once} of mem_stat, and again at line ${again}.`;
    signs.push({ example, checks: ['terminations', 'utilization'] });
  }
  if (tracedAgain !== undefined) {
    const copies = tracedAgain.trace.length / tracedAgain.paging.rows.length;
    const example = `Each of job ${tracedAgain.job.jobId}'s rows is in the trace ${copies} times.`;
    signs.push({ example, checks: ['trace', 'frames', 'faults', 'replacements'] });
  }
  if (takenAgain !== undefined)
    signs.push({
      example: `Line ${takenAgain.line} of mem_stat repeats the snapshot above it.`,
      checks: ['utilization'],
    });
  return (
    signs.length > 0 && {
      id: 'output-repeats',
      checks: signs.flatMap(({ checks }) => checks),
      example: signs[0]!.example,
    }
  );
}

/** Counters that are never reset: each job's count is at least that of all the jobs so far, and the last is the run's. */
function runningTotals(compared: ComparedWork): RunMistake | false {
  const order = new Map(compared.memory.use.delivered.map(({ job }, index) => [job.jobId, index]));
  const jobs = compared.jobs
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => order.get(a.job.jobId)! - order.get(b.job.jobId)!);
  // Each abnormal job may have counted its bad reference as one more fault.
  const slack = jobs.filter(({ paging }) => paging.ending !== 'normal').length;
  const running = (['faults', 'clean', 'dirty'] as const).filter((name) => {
    let total = 0;
    const surpluses = jobs.map((job) => {
      total += compared.statisticOf(job, name);
      return (job.lines[0]![name] ?? -Infinity) - total;
    });
    const wrong = jobs.filter((job) => job.lines[0]![name] !== compared.statisticOf(job, name));
    return (
      wrong.length >= MIN_RUNNING_TOTALS &&
      surpluses.every((surplus) => surplus >= -slack) &&
      Math.abs(surpluses.at(-1)!) <= slack
    );
  });
  const checks = running.map((name): CheckId => (name === 'faults' ? 'faults' : 'replacements'));
  return running.length > 0 && { id: 'counters-not-reset', checks };
}

function wrongInterval({ memory: { snapshots, use }, settings: { snapshotEvery } }: ComparedWork): RunMistake | false {
  const steps = new Set(snapshots.slice(1).map(({ position }, index) => position - snapshots[index]!.position));
  const [step = 0] = steps;
  const goesOnToTheEnd = (snapshots.at(-1)?.position ?? 0) + step >= use.delivered.length;
  const isRegular = steps.size === 1 && step > 0 && goesOnToTheEnd;
  const isRight = step === snapshotEvery && snapshots.every(({ delivery }) => delivery !== null);
  if (!isRegular || isRight) return false;
  const positions = snapshots.slice(0, POSITIONS_SHOWN).map(({ position }) => position);
  const example = `They come after ${positions.join(', ')} jobs. One is due after every ${snapshotEvery}.`;
  return { id: 'snapshot-interval', checks: ['utilization'], example };
}
