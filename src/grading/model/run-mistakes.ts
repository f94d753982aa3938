// The mistakes that show in a run as a whole, and not in any one job.

import { groupedBy } from '../../input/grouped-by.js';
import { shareOf } from '../../submission/records.js';
import type { Case } from '../checks/check.js';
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
const MIN_RUNNING_TOTALS = 4;

export function runMistakesOf(theCase: Case): RunMistake[] {
  if (!theCase.jobs.some(({ lines, trace }) => lines.length + trace.length > 0)) return [];
  const { isSerial, keepsFrames, flaw } = theCase.memory;
  const mistakes: (RunMistake | false)[] = [
    cutShort(theCase),
    repeats(theCase),
    runningTotals(theCase),
    isSerial && { id: 'no-multiprogramming', checks: ['frames'] },
    (keepsFrames || flaw === 'unreleased') && {
      id: 'frames-not-released',
      checks: keepsFrames ? ['frames', 'utilization'] : ['utilization'],
    },
    flaw === 'swapped' && { id: 'ratios-swapped', checks: ['utilization'] },
    flaw === 'constant' && !keepsFrames && { id: 'utilization-not-measured', checks: ['utilization'] },
    wrongInterval(theCase),
  ];
  return mistakes.filter((mistake) => mistake !== false);
}

/** The jobs whose rows or line the files stop short of. */
export function unfinishedJobs({ jobs, submission }: Work): JobWork[] {
  if (submission.trace.length === 0 || submission.jobs.length === 0) return [];
  const hasPlacements = tracesPlacements(jobs);
  const lacksRows = ({ lines: [line], trace, replacements }: JobWork): boolean =>
    (line?.clean ?? 0) + (line?.dirty ?? 0) > replacements.length ||
    (hasPlacements && (line?.faults ?? 0) > trace.length + 1);
  const [unreported, short] = [
    jobs.filter(({ lines, foreignLine }) => lines.length === 0 && foreignLine === undefined),
    jobs.filter(lacksRows),
  ];
  const [first, last] = [submission.jobs[0]!.jobId, submission.jobs.at(-1)!.jobId];
  const lastRow = submission.trace.at(-1)!;

  // Counts that are only too high leave a trace that still runs to the end of each job's string.
  const stopsEarly = ({ trace, facts, lines }: JobWork): boolean =>
    trace.length < Math.min(facts.pagesUsed.size, facts.allotment) || lines[0]!.faults! <= facts.executable;
  const isTraceCut =
    short.some(({ job }) => job.jobId === last) && short.every((one) => one.job.jobId !== first && stopsEarly(one));
  const endedLater = ({ trace }: JobWork): boolean =>
    trace.at(-1)!.line >= lastRow.line - (lastRow.line - submission.trace[0]!.line) / 10;
  const isMemStatCut =
    unreported.some(endedLater) && unreported.some(({ facts }) => facts.executable === facts.references.length);
  return [...(isTraceCut ? short : []), ...(isMemStatCut ? unreported : [])];
}

function cutShort(theCase: Case): RunMistake | false {
  const ids = new Set(unfinishedJobs(theCase).map(({ job }) => job.jobId));
  const unfinished = theCase.jobs.filter(({ job }) => ids.has(job.jobId));
  const isCut = unfinished.some(({ lines, trace, paging }) => lines.length === 0 || trace.length < paging.rows.length);
  if (!isCut || unfinished.some(({ trace, paging }) => paging.rows.rightLinesOf(trace) < trace.length - 1))
    return false;
  const { jobs, trace } = theCase.submission;
  const ends = `mem_stat ends at line ${jobs.at(-1)!.line} and the trace at line ${trace.at(-1)!.line}`;
  return {
    id: 'output-cut-short',
    checks: ALL_CHECKS,
    example: `${ends}, before job ${unfinished[0]!.job.jobId} is complete in both.`,
  };
}

function repeats({ jobs, memory }: Case): RunMistake | false {
  const textOf = (record: object): string => JSON.stringify({ ...record, line: 0, source: null });
  const reportedAgain = jobs.find(({ lines }) => lines.length > 1 && textOf(lines[0]!) === textOf(lines[1]!));
  const isRepeated = ({ trace, paging: { rows } }: Case['jobs'][number]): boolean => {
    const copies = trace.length / rows.length;
    return (
      copies > 1 &&
      copies % 1 === 0 &&
      [...groupedBy(trace, textOf).values()].every(({ length }) => length % copies === 0)
    );
  };
  const traced = jobs.filter(({ trace }) => trace.length > 0);
  const tracedAgain = shareOf(traced, isRepeated) > 0.5 ? traced.find(isRepeated) : undefined;
  const takenAgain = memory.snapshots.find(
    ({ position, free }, index, all) =>
      index > 0 &&
      position === all[index - 1]!.position &&
      all[index]!.delivery === null &&
      String(free) === String(all[index - 1]!.free),
  );
  const examples = [
    reportedAgain &&
      `Job ${reportedAgain.job.jobId} is reported at line ${reportedAgain.lines[0]!.line} of mem_stat, and again at line ${reportedAgain.lines[1]!.line}.`,
    tracedAgain &&
      `Each of job ${tracedAgain.job.jobId}'s rows is in the trace ${tracedAgain.trace.length / tracedAgain.paging.rows.length} times.`,
    takenAgain && `Line ${takenAgain.line} of mem_stat repeats the snapshot above it.`,
  ];
  const checks: CheckId[][] = [
    ['terminations', 'utilization'],
    ['trace', 'frames', 'faults', 'replacements'],
    ['utilization'],
  ];
  const example = examples.find((one) => one !== undefined);
  return (
    example !== undefined && {
      id: 'output-repeats',
      checks: checks.filter((_, index) => examples[index] !== undefined).flat(),
      example,
    }
  );
}

/** Each job's count is at least that of all the jobs so far, and the last is that of the whole run. */
function runningTotals(theCase: Case): RunMistake | false {
  const order = new Map(theCase.memory.use.delivered.map(({ job }, index) => [job.jobId, index]));
  const jobs = theCase.jobs
    .filter(({ lines }) => lines.length > 0)
    .sort((a, b) => order.get(a.job.jobId)! - order.get(b.job.jobId)!);
  const slack = jobs.filter(({ paging }) => paging.ending !== 'normal').length;
  const running = (['faults', 'clean', 'dirty'] as const).filter((name) => {
    let total = 0;
    const leads = jobs.map((job) => (job.lines[0]![name] ?? -Infinity) - (total += theCase.statisticOf(job, name)));
    const wrong = jobs.filter((job) => job.lines[0]![name] !== theCase.statisticOf(job, name));
    return (
      wrong.length >= MIN_RUNNING_TOTALS && leads.every((lead) => lead >= -slack) && Math.abs(leads.at(-1)!) <= slack
    );
  });
  const checks = running.map((name): CheckId => (name === 'faults' ? 'faults' : 'replacements'));
  return running.length > 0 && { id: 'counters-not-reset', checks };
}

function wrongInterval({ memory: { snapshots, use }, settings: { snapshotEvery } }: Case): RunMistake | false {
  const steps = new Set(snapshots.slice(1).map(({ position }, index) => position - snapshots[index]!.position));
  const [step = 0] = steps;
  const goesOn = (snapshots.at(-1)?.position ?? 0) + step >= use.delivered.length;
  if (
    steps.size !== 1 ||
    step === 0 ||
    !goesOn ||
    (step === snapshotEvery && snapshots.every(({ delivery }) => delivery !== null))
  )
    return false;
  const positions = snapshots.slice(0, 3).map(({ position }) => position);
  const example = `They come after ${positions.join(', ')} jobs. One is due after every ${snapshotEvery}.`;
  return { id: 'snapshot-interval', checks: ['utilization'], example };
}
