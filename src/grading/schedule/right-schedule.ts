// Shows a student what a right scheduler does on a case in which their jobs ended in the wrong order.

import { groupedBy } from '../../input/grouped-by.js';
import type { Settings } from '../../machine/settings.js';
import { jobsOf, type Workload } from '../../machine/workload.js';
import { buildTimeline } from '../../report/timeline.js';
import { counted } from '../../report/wording.js';
import { type Block, type TimelineBlock, textBlock, textBlocks } from '../feedback/blocks.js';
import { decidingStep, type Race } from './deciding-step.js';
import { type Dispatch, logUntilEndOf, type ScheduleLog } from './schedule-log.js';

/** The last of them covers all the rest of the run, so a cycle that repeats takes no more lines. */
const MAX_PERIODS = 5;
/** A timeline's columns: enough to show single quanta in a short case, and few enough to store with every grade. */
const TIMELINE_COLUMNS = 120;
const LARGEST_DIGIT = 9;

export interface WrongOrder {
  /** The job that should have ended next. */
  winnerId: number;
  /** The one that ended in its turn instead, if any did. */
  rivalId: number | undefined;
  isAboutLoader: boolean;
}

export function rightSchedule(workload: Workload, settings: Settings, order: WrongOrder): Block[] {
  const log = logUntilEndOf(order.winnerId, workload, settings);
  const winner = log.jobs.get(order.winnerId);
  const unfinished = jobsOf(workload).filter(({ jobId }) => !log.endings.has(jobId));
  const rival = unfinished.find(({ jobId }) => jobId === order.rivalId) ?? unfinished[0];
  if (winner === undefined || rival === undefined) return [];

  const race = { workload, settings, log, winner, rival };
  const step = decidingStep(race, order.isAboutLoader);
  const lines = [
    ...periodsOf(log, [winner.jobId, rival.jobId]).map((period) => periodInWords(period, log, settings)),
    `The deciding step: at ${step.time}, ${step.text}`,
    finishInWords(race),
  ];
  const title = 'What a right scheduler does (the times may differ a little under another fair reading):';
  return [textBlock(title, [...textBlocks(lines), timelineBlock(race, step.time)])];
}

/**
 * Starts a new period when one of these jobs runs in another subqueue,
 * or first runs after waiting to be loaded, and when any job ends.
 */
function periodsOf({ dispatches, jobs, endings }: ScheduleLog, jobIds: number[]): Dispatch[][] {
  const periods: Dispatch[][] = [[]];
  const ranIn = new Map(jobIds.map((jobId) => [jobId, jobs.get(jobId)?.admittedAt === 0 ? 0 : null]));
  for (const dispatch of dispatches) {
    const { jobId, subqueue } = dispatch;
    const hasMoved = ranIn.has(jobId) && ranIn.get(jobId) !== subqueue;
    if (hasMoved) ranIn.set(jobId, subqueue);
    const current = periods.at(-1)!;
    // A job that follows the other into a subqueue, before that one has had its second turn there, starts no period.
    const opener = current[0];
    const isFollowing =
      hasMoved &&
      opener?.subqueue === subqueue &&
      opener.jobId !== jobId &&
      current.findLast((one) => one.jobId === opener.jobId) === opener;
    const followsAnEnd = opener !== undefined && endings.get(current.at(-1)!.jobId) === current.at(-1)!.to;
    if (opener !== undefined && periods.length < MAX_PERIODS && ((hasMoved && !isFollowing) || followsAnEnd))
      periods.push([dispatch]);
    else current.push(dispatch);
  }
  return periods;
}

/** "1 to 9, 12". */
function rangesOf(numbers: number[]): string {
  const sorted = numbers.toSorted((a, b) => a - b);
  const runs = groupedBy([...sorted.entries()], ([index, number]) => number - index);
  return [...runs.values()]
    .map((run) => run.map(([, number]) => number))
    .map((run) => (run.length > 2 ? `${run[0]} to ${run.at(-1)}` : run.join(', ')))
    .join(', ');
}

const named = (noun: string, numbers: number[]): string =>
  `${noun}${numbers.length > 1 ? 's' : ''} ${rangesOf(numbers)}`;

/** Why the job that starts a period is in another subqueue than when it last ran. Empty if it is not. */
function causeInWords(first: Dispatch, { dispatches, moves }: ScheduleLog): string {
  const { jobId, subqueue, from } = first;
  const previous = dispatches.slice(0, dispatches.indexOf(first)).findLast((one) => one.jobId === jobId);
  if (previous === undefined || previous.subqueue === subqueue) return '';
  if (subqueue > previous.subqueue) return `, once job ${jobId} has used up its turns`;
  const { cause } = moves.findLast((move) => move.jobId === jobId && move.time <= from)!;
  return cause === 'boost' ? ', after a boost' : `, once job ${jobId} has blocked in the last subqueue`;
}

function periodInWords(period: Dispatch[], log: ScheduleLog, { quanta }: Settings): string {
  const byJob = [...groupedBy(period, ({ jobId }) => jobId)].map(([jobId, own]) => ({
    jobId,
    subqueues: [...new Set(own.map(({ subqueue }) => subqueue + 1))].sort((a, b) => a - b),
  }));
  const alike = groupedBy(
    byJob.sort((a, b) => a.subqueues[0]! - b.subqueues[0]!),
    ({ subqueues }) => String(subqueues),
  );
  const clauses = [...alike.values()].map((group) => {
    const { subqueues } = group[0]!;
    const quantum = subqueues.length === 1 ? ` (quantum ${quanta[subqueues[0]! - 1]})` : '';
    const jobs = named(
      'job',
      group.map(({ jobId }) => jobId),
    );
    return `${jobs} ${group.length > 1 ? 'run' : 'runs'} in ${named('subqueue', subqueues)}${quantum}`;
  });
  const ended = period.filter(({ jobId, to }) => log.endings.get(jobId) === to).map(({ jobId }) => jobId);
  if (ended.length > 0)
    clauses.push(`${named('job', [...new Set(ended)])} ${new Set(ended).size > 1 ? 'end' : 'ends'}`);
  return `Time ${period[0]!.from} to ${period.at(-1)!.to}${causeInWords(period[0]!, log)}: ${clauses.join('; ')}.`;
}

function finishInWords({ log, winner, rival }: Race): string {
  const ending = `Job ${winner.jobId} ends at ${log.end}, after running ${counted(winner.dispatches, 'time')}.`;
  const loaded = log.jobs.get(rival.jobId);
  if (loaded === undefined) return `${ending} Job ${rival.jobId} has not been loaded yet.`;
  const progress = `${loaded.programCounter} of its ${rival.references.length} references`;
  return `${ending} Job ${rival.jobId} has then run ${counted(loaded.dispatches, 'time')}, and executed ${progress}.`;
}

function timelineBlock({ workload, settings, log }: Race, decidedAt: number): TimelineBlock {
  const { bucketTime, lanes } = buildTimeline(workload, settings, { from: 0, to: log.end, buckets: TIMELINE_COLUMNS });
  const digits = (values: number[]): string => values.map((value) => Math.min(value, LARGEST_DIGIT)).join('');
  const shares = (times: number[]): string =>
    digits(times.map((time) => Math.ceil((LARGEST_DIGIT * time) / bucketTime)));
  return {
    kind: 'timeline',
    end: log.end,
    columnTime: bucketTime,
    decidedAt,
    lanes: lanes
      .toSorted((a, b) => a.jobId - b.jobId)
      .map(({ jobId, running, blocked, inSubqueue }) => {
        const byColumn = (series: number[][]): number[][] =>
          blocked.map((_, column) => series.map((times) => times[column]!));
        const subqueueOf = (times: number[]): number =>
          times.some((time) => time > 0) ? times.indexOf(Math.max(...times)) + 1 : 0;
        return {
          jobId,
          subqueue: digits(byColumn(inSubqueue).map(subqueueOf)),
          running: shares(byColumn(running).map((times) => times.reduce((total, time) => total + time))),
          blocked: shares(blocked),
        };
      }),
  };
}
