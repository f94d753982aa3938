// What the two files prove about memory: which frames were held when. The trace has no clock, but it has an order, and
// a job ends after its last row and before any other job takes a frame of its.

import type { Range, TraceLine } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { tracesPlacements } from '../model/work.js';

/** A way to take a snapshot. */
export interface Counting {
  counts: 'occupied' | 'reserved';
  /** When the frames of the job that has just ended go back. `never` is a mistake, and the other two are fair. */
  release: 'before-snapshot' | 'after-snapshot' | 'never';
}

/** One job's time in memory, in rows of the trace. */
interface Stay {
  job: PagedWork;
  allotment: number;
  frames: Set<number | undefined>;
  /** Both are -1 for a job with no rows. */
  firstRow: number;
  lastRow: number;
  /** The row in which another job first takes one of its frames. */
  firstReuse: number;
}

/** The starting value, and then the result after each of the values in turn. */
function running(values: number[], start: number, combine: (result: number, value: number) => number): number[] {
  const results = [start];
  for (const value of values) results.push(combine(results.at(-1)!, value));
  return results;
}

const runningTotals = (values: number[]): number[] => running(values, 0, (total, value) => total + value);

/** With fewer jobs that replace pages, all placements may well come first in time. */
const MIN_JOBS_TO_SHOW_TWO_TABLES = 4;

/** Whether several jobs have their placements' frames in one column, and their replacements' in another. */
function mayBeTwoTables(jobs: PagedWork[]): boolean {
  const columnOf = (row?: TraceLine): string | undefined => row?.source?.columnOf('frame').key;
  const listedApart = jobs.filter(
    ({ trace, replacements }) => replacements.length > 0 && columnOf(trace[0]) !== columnOf(replacements[0]),
  );
  return listedApart.length >= MIN_JOBS_TO_SHOW_TWO_TABLES;
}

export class MemoryUse {
  /** Whether each job's rows stand together, and the jobs end in that order. A report that is sorted looks so too. */
  readonly isJobAfterJob: boolean;
  /** Whether the rows can be in the order in which they happened. */
  readonly isInTimeOrder: boolean;
  /** Whether the frames show that the jobs really ran one at a time. */
  readonly isSerial: boolean;
  /** Whether some job's frames go to another. */
  readonly reusesFrames: boolean;
  /** Whether mem_stat can list the jobs in the order in which they ended. */
  readonly mayBeInOrderOfEnding: boolean;
  /** In the order of mem_stat. */
  readonly delivered: PagedWork[];

  /** Whether the trace shows every frame that was taken. */
  private readonly isWhole: boolean;
  /** By the number of rows so far: the frames that were filled, and the allotments of the jobs that have started. */
  private readonly taken: number[];
  private readonly started: number[];
  /** By the number of deliveries so far: the frames, and the allotments, of the jobs that have ended. */
  private readonly released: number[];
  private readonly unreserved: number[];
  /** By the number of deliveries: the fewest and the most rows that can have been written by then. */
  private readonly earliest: number[];
  private readonly latest: number[];
  /** Every total of allotments that can have been handed out at some moment. */
  private readonly reservations: Set<number>;
  private readonly allAllotments: number;

  constructor(jobs: PagedWork[], trace: readonly TraceLine[], unansweredFrames: number) {
    const stays = new Map(jobs.map((job) => [job.job.jobId, stayOf(job)]));
    const rows = trace.filter(({ jobId }) => stays.has(jobId));
    const hasPlacements = tracesPlacements(jobs);
    const owners = new Map<number | undefined, Stay>();
    const taken = [0];
    const started = [0];
    for (const [index, { jobId, frame, victim }] of rows.entries()) {
      const stay = stays.get(jobId)!;
      const isFirst = stay.firstRow < 0;
      const heldBefore = stay.frames.size;
      const owner = owners.get(frame) ?? stay;
      if (isFirst) stay.firstRow = index;
      stay.lastRow = index;
      // A row that gives no frame still takes one, so it gets a number that no real frame has.
      if (victim === null || !hasPlacements) stay.frames.add(frame ?? -index);
      if (owner !== stay && frame !== undefined) owner.firstReuse = Math.min(owner.firstReuse, index);
      owners.set(frame, stay);
      taken.push(taken.at(-1)! + stay.frames.size - heldBefore);
      started.push(started.at(-1)! + (isFirst ? stay.allotment : 0));
    }

    const all = [...stays.values()];
    const ended = all
      .filter(({ job }) => job.lines.length > 0)
      .sort((a, b) => a.job.lines[0]!.line - b.job.lines[0]!.line);
    this.delivered = ended.map(({ job }) => job);
    this.taken = taken;
    this.started = started;
    this.released = runningTotals(ended.map(({ frames }) => frames.size));
    this.unreserved = runningTotals(ended.map(({ allotment, firstRow }) => (firstRow < 0 ? 0 : allotment)));
    this.earliest = running(
      ended.map(({ lastRow }) => lastRow + 1),
      0,
      Math.max,
    );
    this.latest = running(ended.map(({ firstReuse }) => firstReuse).reverse(), rows.length, Math.min).reverse();
    this.reservations = new Set([...started, ...runningTotals(all.map(({ allotment }) => allotment))]);
    this.allAllotments = all.reduce(
      (total, { allotment, frames }) => total + Math.max(allotment, frames.size),
      unansweredFrames,
    );

    const isByJob = all.every(({ job, firstRow, lastRow }) => firstRow < 0 || lastRow - firstRow < job.trace.length);
    // A program that has run out of frames may hand out one by accident.
    this.reusesFrames = taken.at(-1)! - owners.size > 1;
    const traced = all.filter(({ firstRow }) => firstRow >= 0);
    this.isJobAfterJob = isByJob && traced.length > 1 && startInOrder(ended.filter(({ firstRow }) => firstRow >= 0));
    this.isSerial = this.isJobAfterJob && hasPlacements && framesLookSerial(traced);
    const listsPlacementsFirst =
      (this.reusesFrames || mayBeTwoTables(jobs)) &&
      rows.findLastIndex(({ victim }) => victim === null) < rows.findIndex(({ victim }) => victim !== null);
    this.isInTimeOrder = this.isSerial || (!isByJob && !(hasPlacements && listsPlacementsFirst));
    this.mayBeInOrderOfEnding =
      !this.isInTimeOrder || this.earliest.every((moment, count) => moment <= this.latest[count]!);
    this.isWhole =
      hasPlacements &&
      unansweredFrames === 0 &&
      all.every(({ job, frames }) => frames.size >= Math.max(1, job.paging.framesUsed));
  }

  /** The least and the most frames that a snapshot after this many deliveries can count. */
  framesInUse(deliveries: number, counting: Counting): Range {
    const gone = jobsReleased(deliveries, counting);
    const most = this.allAllotments - this.unreserved[gone]!;
    if (!this.isInTimeOrder) return [0, most];
    const first = this.earliest[deliveries]!;
    if (counting.counts === 'reserved') return [this.started[first]! - this.unreserved[gone]!, most];
    const least = this.taken[first]! - this.released[gone]!;
    if (!this.isWhole) return [least, most];
    const last = this.isSerial ? first : this.mayBeInOrderOfEnding ? this.latest[gone]! : this.taken.length - 1;
    return [least, this.taken[last]! - this.released[gone]!];
  }

  /** Whether a snapshot after this many deliveries can count a number of frames in this range. */
  mayCount([lowest, highest]: Range, deliveries: number, counting: Counting): boolean {
    const [least, most] = this.framesInUse(deliveries, counting);
    const from = Math.max(lowest, least);
    const to = Math.min(highest, most);
    if (counting.counts !== 'reserved' || !this.isInTimeOrder || !this.isWhole) return from <= to;
    // Jobs are admitted whole, and in the order in which they arrive or start, so only some totals are possible.
    const givenBack = this.unreserved[jobsReleased(deliveries, counting)]!;
    for (let count = from; count <= to; count++) if (this.reservations.has(count + givenBack)) return true;
    return false;
  }
}

function jobsReleased(deliveries: number, { release }: Counting): number {
  if (release === 'never') return 0;
  return release === 'after-snapshot' ? Math.max(0, deliveries - 1) : deliveries;
}

function stayOf(job: PagedWork): Stay {
  // A wrong allotment is paid for elsewhere, so the student's own stands here, unless it is the frames used.
  const { allotment, framesUsed } = job.paging;
  const printed = job.lines[0]?.frames;
  return {
    job,
    allotment: printed === undefined || printed === framesUsed ? allotment : printed,
    frames: new Set(),
    firstRow: -1,
    lastRow: -1,
    firstReuse: Infinity,
  };
}

function startInOrder(stays: Stay[]): boolean {
  return stays.every((stay, index) => index === 0 || stay.firstRow > stays[index - 1]!.firstRow);
}

/**
 * Tells jobs that ran one at a time from a trace that is only grouped by job. The first job gets consecutive frames,
 * since no other takes any in between, and the jobs either run in order of arrival or use the same frames again.
 * @param traced In order of arrival.
 */
function framesLookSerial(traced: Stay[]): boolean {
  const [first, second] = traced
    .toSorted((a, b) => a.firstRow - b.firstRow)
    .filter(({ frames }) => frames.size > 1)
    .map(({ frames }) => [...frames] as number[]);
  if (first === undefined) return false;
  const areConsecutive = first.every((frame, index) => index === 0 || Math.abs(frame - first[index - 1]!) === 1);
  return areConsecutive && (startInOrder(traced) || second?.some((frame) => first.includes(frame)) === true);
}
