// What the two files prove about memory: which frames were held when. The trace has no clock, but it has an order, and
// a job ends after its last row and before any other job takes a frame of its.

import type { Range, TraceLine } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { tracesPlacements } from '../model/work.js';

/** The fair ways to take a snapshot, and one that never sees a frame come back. */
export interface Counting {
  counts: 'occupied' | 'reserved' | 'unreleased';
  isBeforeRelease: boolean;
}

interface Stay {
  job: PagedWork;
  allotment: number;
  frames: Set<number | undefined>;
  firstRow: number;
  lastRow: number;
  /** The row in which another job first takes one of its frames. */
  firstReuse: number;
}

const sumsOf = (values: number[]): number[] =>
  values.reduce((sums, value) => (sums.push(sums.at(-1)! + value), sums), [0]);

export class MemoryUse {
  /** Whether each job's rows stand together, as when jobs ran one at a time or the trace is grouped by job. */
  readonly isByJob: boolean;
  /** Whether the rows can be in the order in which they happened. */
  readonly isInTimeOrder: boolean;
  readonly isSerial: boolean;
  readonly reusesFrames: boolean;
  /** Whether mem_stat can list the jobs in the order in which they ended. */
  readonly mayBeInOrderOfEnding: boolean;
  /** In the order of mem_stat. */
  readonly delivered: PagedWork[];

  private readonly isWhole: boolean;
  /** Each by the number of rows, or of deliveries, so far. */
  private readonly taken: number[];
  private readonly started: number[];
  private readonly released: number[];
  private readonly unreserved: number[];
  private readonly earliest: number[];
  private readonly latest: number[];
  private readonly reservations: Set<number>;
  private readonly allAllotments: number;

  constructor(jobs: PagedWork[], trace: readonly TraceLine[], unansweredFrames: number) {
    const stays = new Map(jobs.map((job) => [job.job.jobId, stayOf(job)]));
    const rows = trace.filter(({ jobId }) => stays.has(jobId));
    const hasPlacements = tracesPlacements(jobs);
    const owners = new Map<number | undefined, Stay>();
    const [taken, started] = [[0], [0]];
    for (const [index, { jobId, frame, victim }] of rows.entries()) {
      const stay = stays.get(jobId)!;
      const [isFirst, before, owner] = [stay.firstRow < 0, stay.frames.size, owners.get(frame) ?? stay];
      if (isFirst) stay.firstRow = index;
      stay.lastRow = index;
      if (victim === null || !hasPlacements) stay.frames.add(frame ?? -index);
      if (owner !== stay && frame !== undefined) owner.firstReuse = Math.min(owner.firstReuse, index);
      owners.set(frame, stay);
      taken.push(taken.at(-1)! + stay.frames.size - before);
      started.push(started.at(-1)! + (isFirst ? stay.allotment : 0));
    }

    const all = [...stays.values()];
    const ended = all
      .filter(({ job }) => job.lines.length > 0)
      .sort((a, b) => a.job.lines[0]!.line - b.job.lines[0]!.line);
    this.delivered = ended.map(({ job }) => job);
    [this.taken, this.started] = [taken, started];
    this.released = sumsOf(ended.map(({ frames }) => frames.size));
    this.unreserved = sumsOf(ended.map(({ allotment, firstRow }) => (firstRow < 0 ? 0 : allotment)));
    this.earliest = ended.reduce(
      (moments, { lastRow }) => (moments.push(Math.max(moments.at(-1)!, lastRow + 1)), moments),
      [0],
    );
    this.latest = ended
      .reduceRight(
        (moments, { firstReuse }) => (moments.push(Math.min(moments.at(-1)!, firstReuse)), moments),
        [rows.length],
      )
      .reverse();
    this.reservations = new Set([...started, ...sumsOf(all.map(({ allotment }) => allotment))]);
    this.allAllotments = all.reduce(
      (total, { allotment, frames }) => total + Math.max(allotment, frames.size),
      unansweredFrames,
    );

    this.isByJob = all.every(({ job, firstRow, lastRow }) => firstRow < 0 || lastRow - firstRow < job.trace.length);
    // A program that has run out of frames may hand out one by accident.
    this.reusesFrames = taken.at(-1)! - owners.size > 1;
    this.isSerial =
      this.isByJob &&
      hasPlacements &&
      looksSerial(
        all.filter(({ firstRow }) => firstRow >= 0),
        ended,
      );
    const listsPlacementsFirst =
      this.reusesFrames &&
      rows.findLastIndex(({ victim }) => victim === null) < rows.findIndex(({ victim }) => victim !== null);
    this.isInTimeOrder = this.isSerial || (!this.isByJob && !(hasPlacements && listsPlacementsFirst));
    this.mayBeInOrderOfEnding =
      !this.isInTimeOrder || this.earliest.every((moment, count) => moment <= this.latest[count]!);
    this.isWhole =
      hasPlacements &&
      unansweredFrames === 0 &&
      all.every(({ job, frames }) => frames.size >= Math.max(1, job.paging.framesUsed));
  }

  /** Whether a snapshot after this many deliveries can count a number of frames in this range. */
  mayCount([lowest, highest]: Range, deliveries: number, { counts, isBeforeRelease }: Counting): boolean {
    const gone = counts === 'unreleased' ? 0 : deliveries - Number(isBeforeRelease && deliveries > 0);
    const most = this.allAllotments - this.unreserved[gone]!;
    if (!this.isInTimeOrder) return highest >= 0 && lowest <= most;

    const first = this.earliest[deliveries]!;
    const [totals, given] =
      counts === 'reserved' ? [this.started, this.unreserved[gone]!] : [this.taken, this.released[gone]!];
    const least = Math.max(lowest, totals[first]! - given);
    if (!this.isWhole) return least <= Math.min(highest, most);
    // Jobs are admitted whole, and in the order in which they arrive or start.
    if (counts === 'reserved')
      return Array.from({ length: Math.max(0, Math.min(highest, most) - least + 1) }).some((_, extra) =>
        this.reservations.has(least + extra + given),
      );
    const last = this.isSerial ? first : this.mayBeInOrderOfEnding ? this.latest[gone]! : totals.length - 1;
    return least <= Math.min(highest, totals[last]! - given);
  }
}

function stayOf(job: PagedWork): Stay {
  // A wrong allotment is paid for elsewhere, so the student's own stands here, unless it is the frames used.
  const [{ allotment, framesUsed }, printed] = [job.paging, job.lines[0]?.frames];
  return {
    job,
    allotment: printed === undefined || printed === framesUsed ? allotment : printed,
    frames: new Set(),
    firstRow: -1,
    lastRow: -1,
    firstReuse: Infinity,
  };
}

/**
 * Tells jobs that ran one at a time from a trace that is only grouped by job. They end in the order of their rows,
 * and the first takes its frames from a fresh table with no other job between.
 */
function looksSerial(traced: Stay[], ended: Stay[]): boolean {
  const rises = (stays: Stay[]): boolean =>
    stays.every((stay, index) => index === 0 || stay.firstRow > stays[index - 1]!.firstRow);
  const inOrder = traced.toSorted((a, b) => a.firstRow - b.firstRow);
  const [first, second] = inOrder.filter(({ frames }) => frames.size > 1).map(({ frames }) => [...frames] as number[]);
  const isRun = first?.every((frame, index) => index === 0 || Math.abs(frame - first[index - 1]!) === 1) ?? false;
  const isInArrivalOrder = rises(traced);
  return (
    traced.length > 1 &&
    isRun &&
    rises(ended.filter(({ firstRow }) => firstRow >= 0)) &&
    (isInArrivalOrder || second?.some((frame) => first!.includes(frame)) === true)
  );
}
