// Who ran, waited and was blocked, in which subqueue, and how full memory was, over a window of time cut into equal buckets.

import { z } from 'zod';
import type { Pcb } from '../machine/pcb.js';
import type { JobReport, TraceRow } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { Sink } from '../machine/sink.js';
import { System } from '../machine/system.js';
import type { Workload } from '../machine/workload.js';

/** A lane is one job's row of the chart. More rows than this could not be read. */
const MAX_LANES = 64;
/** The simulation runs this many cycles between checks for the end of the window. */
const CYCLES_PER_STEP = 256;

const times = z.array(z.int());

const laneSchema = z.object({
  jobId: z.int(),
  running: z.array(times).describe('For each subqueue, the time spent running in each bucket.'),
  blocked: times.describe('The time until its I/O or its page was done, in each bucket.'),
  ready: times.describe('The rest of its time in memory, in each bucket.'),
  inSubqueue: z.array(times).describe('For each subqueue, the time that the job belonged to it in each bucket.'),
});
type Lane = z.infer<typeof laneSchema>;

export const timelineSchema = z
  .object({
    from: z.int(),
    to: z.int(),
    bucketTime: z.int().describe('The length of each bucket. The last may be shorter.'),
    lanes: z
      .array(laneSchema)
      .describe(`Up to ${MAX_LANES} of the jobs in memory during the window, in order of admission.`),
    jobsOmitted: z.int(),
    occupiedFrames: times.describe('At the end of each bucket.'),
    reservedFrames: times,
  })
  .meta({ id: 'Timeline' });
export type Timeline = z.infer<typeof timelineSchema>;

export interface TimeWindow {
  from: number;
  to: number;
  buckets: number;
}

export function buildTimeline(workload: Workload, settings: Settings, window: TimeWindow): Timeline {
  const recorder = new Recorder(window, settings.quanta.length);
  const system = new System(workload, settings, recorder);
  while (!system.isFinished && system.clock < window.to) system.run(CYCLES_PER_STEP);
  return recorder.finish();
}

interface TrackedJob {
  job: Pcb;
  order: number;
  /** Its time is accounted for up to here. */
  since: number;
  /** Undefined until it spends time in the window; null if there was no lane left then. */
  lane?: Lane | null;
}

class Recorder implements Sink {
  private readonly timeline: Timeline;
  private readonly bucketCount: number;
  private readonly inMemory = new Map<number, TrackedJob>();
  private readonly admissionOrder = new Map<Lane, number>();
  private admissions = 0;
  private occupied = 0;
  private reserved = 0;

  constructor(
    { from, to, buckets }: TimeWindow,
    private readonly subqueues: number,
  ) {
    const bucketTime = Math.max(1, Math.ceil((to - from) / buckets));
    this.bucketCount = Math.ceil((to - from) / bucketTime);
    this.timeline = { from, to, bucketTime, lanes: [], jobsOmitted: 0, occupiedFrames: [], reservedFrames: [] };
  }

  jobAdmitted(job: Pcb): void {
    this.sampleMemoryUpTo(job.admittedAt);
    this.reserved += job.allotment;
    this.inMemory.set(job.jobId, { job, order: this.admissions++, since: job.admittedAt });
  }

  jobRan(job: Pcb, from: number, to: number): void {
    const tracked = this.inMemory.get(job.jobId)!;
    if (to > this.timeline.from) {
      this.accountForWait(tracked, from);
      this.spend(tracked, from, to, (lane) => lane.running[job.subqueue]!);
    }
    tracked.since = to;
  }

  /** Only a boost changes the subqueue of a job that waits. */
  boosting(time: number): void {
    for (const tracked of this.inMemory.values()) {
      this.accountForWait(tracked, time);
      tracked.since = time;
    }
  }

  pageLoaded({ time, victimPage }: TraceRow): void {
    if (victimPage !== null) return;
    this.sampleMemoryUpTo(time);
    this.occupied++;
  }

  jobReported({ row }: JobReport): void {
    this.sampleMemoryUpTo(row.finishedAt);
    this.occupied -= row.framesUsed;
    this.reserved -= row.framesAllotted;
    this.inMemory.delete(row.jobId);
  }

  finish(): Timeline {
    for (const tracked of this.inMemory.values()) this.accountForWait(tracked, this.timeline.to);
    this.sampleMemoryUpTo(Infinity);
    this.timeline.lanes.sort((a, b) => this.admissionOrder.get(a)! - this.admissionOrder.get(b)!);
    return this.timeline;
  }

  /** Between two dispatches a job is blocked until its wake time, if that is still ahead, and then ready. */
  private accountForWait(tracked: TrackedJob, until: number): void {
    const woken = Math.min(Math.max(tracked.job.wakeTime, tracked.since), until);
    this.spend(tracked, tracked.since, woken, (lane) => lane.blocked);
    this.spend(tracked, woken, until, (lane) => lane.ready);
  }

  private spend(tracked: TrackedJob, start: number, end: number, seriesOf: (lane: Lane) => number[]): void {
    const { from, to, bucketTime } = this.timeline;
    const stop = Math.min(end, to);
    for (let time = Math.max(start, from); time < stop; ) {
      if (tracked.lane === undefined) tracked.lane = this.openLane(tracked);
      if (tracked.lane === null) return;
      const bucket = Math.floor((time - from) / bucketTime);
      const next = Math.min(stop, from + (bucket + 1) * bucketTime);
      seriesOf(tracked.lane)[bucket]! += next - time;
      tracked.lane.inSubqueue[tracked.job.subqueue]![bucket]! += next - time;
      time = next;
    }
  }

  private openLane({ job, order }: TrackedJob): Lane | null {
    if (this.timeline.lanes.length === MAX_LANES) {
      this.timeline.jobsOmitted++;
      return null;
    }
    const zeros = (): number[] => Array.from({ length: this.bucketCount }, () => 0);
    const lane = {
      jobId: job.jobId,
      running: Array.from({ length: this.subqueues }, zeros),
      blocked: zeros(),
      ready: zeros(),
      inSubqueue: Array.from({ length: this.subqueues }, zeros),
    };
    this.timeline.lanes.push(lane);
    this.admissionOrder.set(lane, order);
    return lane;
  }

  /** Call before a change at `time`: every bucket that has ended by then keeps the figures as they are. */
  private sampleMemoryUpTo(time: number): void {
    const { from, to, bucketTime, occupiedFrames, reservedFrames } = this.timeline;
    while (
      occupiedFrames.length < this.bucketCount &&
      Math.min(to, from + (occupiedFrames.length + 1) * bucketTime) <= time
    ) {
      occupiedFrames.push(this.occupied);
      reservedFrames.push(this.reserved);
    }
  }
}
