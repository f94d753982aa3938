// A quick model of the loader and the scheduler, for trying out drafts. It does what the machine must stay free of: the
// ways in which fair programs differ beyond the settings, and the mistakes of wrong ones.
// It takes jobs with no errors, and no `0 0` lines.

import type { Ending } from '../../grading/cases/fair-order.js';
import type { DraftJob } from './draft.js';
import { ModelJob } from './model-job.js';
import type { Variant } from './variant.js';

export interface ModelEnding extends Ending {
  /** Whether its last row in the trace comes before that of every job which has yet to end. */
  isFirstInTrace: boolean;
  /** The references that each job has executed, in the order of arrival. */
  executed: number[];
}

const hasJobs = (subqueue: ModelJob[]): boolean => subqueue.length > 0;

export class ScheduleModel {
  private readonly jobs: ModelJob[];
  private readonly unread: ModelJob[];
  private readonly subqueues: ModelJob[][];
  private readonly blocked: ModelJob[] = [];
  private jobQueue: ModelJob[] = [];
  private jobsInMemory = 0;
  private reservedFrames = 0;
  private clock = 0;
  private boosts = 0;

  constructor(
    jobs: DraftJob[],
    private readonly variant: Variant,
  ) {
    this.jobs = jobs.map((job) => new ModelJob(job, variant));
    this.unread = [...this.jobs];
    this.subqueues = variant.quanta.map(() => []);
  }

  /** Runs only as far as the caller reads. A job that can never be admitted never ends. */
  *endings(): Generator<ModelEnding, undefined> {
    const { frames, pageSize, initialAdmission, loaderRuns } = this.variant;
    this.readArrivals(initialAdmission === 'bytes' ? frames * pageSize : Infinity);
    while (this.jobsInMemory > 0 || this.admitQueuedJobs() || this.unread.length > 0) {
      const ended = this.dispatch();
      if (ended !== null) yield this.end(ended);
      this.boostIfDue();
      this.wake();
      const needsJobs = ended !== null || this.nextSubqueue() === undefined;
      const unread = this.unread.length;
      this.admitQueuedJobs();
      if (needsJobs || loaderRuns === 'every-cycle') this.readArrivals(Infinity);
      if (this.jobsInMemory === 0 && this.unread.length === unread) return;
    }
  }

  private get hasRoom(): boolean {
    const { maxJobs, frames, usedUpBelow } = this.variant;
    return this.jobsInMemory < maxJobs && frames - this.reservedFrames >= usedUpBelow;
  }

  private admit(job: ModelJob): boolean {
    if (!this.hasRoom || this.reservedFrames + job.allotment > this.variant.frames) return false;
    this.reservedFrames += job.allotment;
    this.jobsInMemory++;
    this.moveTo(job, 0);
    this.makeReady(job);
    return true;
  }

  /** Says whether it admitted any. */
  private admitQueuedJobs(): boolean {
    const waiting = this.jobQueue.length;
    if (waiting > 0) this.jobQueue = this.jobQueue.filter((job) => !this.admit(job));
    return this.jobQueue.length < waiting;
  }

  private readArrivals(byteLimit: number): void {
    const { misfit, stopsAtByteLimit, pageTableEntries } = this.variant;
    let bytesLeft = byteLimit;
    while (this.unread.length > 0 && this.hasRoom && !(misfit === 'holds-up-all' && this.jobQueue.length > 0)) {
      const job = this.unread.shift()!;
      if (job.pages > pageTableEntries) continue;
      const isPastBytes = job.draft.sizeBytes > bytesLeft;
      if (!isPastBytes && this.admit(job)) {
        bytesLeft -= job.draft.sizeBytes;
        continue;
      }
      this.jobQueue.push(job);
      if (misfit === 'ends-pass' || (isPastBytes && stopsAtByteLimit)) return;
    }
  }

  private end(job: ModelJob): ModelEnding {
    job.hasEnded = true;
    this.jobsInMemory--;
    this.reservedFrames -= job.allotment;
    const executed = this.jobs.map((other) => other.executed);
    return {
      jobId: this.jobs.indexOf(job) + 1,
      time: this.clock,
      shareLeftOf: (jobId) => 1 - executed[jobId - 1]! / this.jobs[jobId - 1]!.length,
      isFirstInTrace: this.jobs.every((other) => other.hasEnded || other.lastFaultAt > job.lastFaultAt),
      executed,
    };
  }

  private nextSubqueue(): ModelJob[] | undefined {
    return this.variant.servesLastFirst ? this.subqueues.findLast(hasJobs) : this.subqueues.find(hasJobs);
  }

  /** Runs the next job, or idles until one wakes. Returns the job if it ended. */
  private dispatch(): ModelJob | null {
    const { quanta, instructionTime, ioTime, ioKeepsCpu, faultKeepsCpu } = this.variant;
    const job = this.nextSubqueue()?.shift();
    if (job === undefined) {
      this.clock = Math.max(this.clock, this.blocked[0]?.wakeTime ?? 0);
      return null;
    }
    let instructionsLeft = Math.ceil(quanta[job.subqueue]! / instructionTime);
    while (!job.isFinished) {
      if (instructionsLeft === 0) return this.preempt(job);
      if (job.faults(this.clock) && !faultKeepsCpu) return this.blockForPage(job, instructionsLeft);
      const { asksForIo } = job;
      const count = job.execute(asksForIo ? 1 : instructionsLeft);
      instructionsLeft -= count;
      this.clock += count * instructionTime;
      if (asksForIo && ioKeepsCpu === 'waiting') this.clock += ioTime;
      if (asksForIo && ioKeepsCpu === null) {
        this.requestIo(job, instructionsLeft === 0);
        return this.block(job, ioTime);
      }
    }
    return job;
  }

  private preempt(job: ModelJob): null {
    this.spendTurn(job);
    if (this.variant.wakesBeforePreempting) this.wake();
    if (this.variant.preemptsToFront) this.subqueues[job.subqueue]!.unshift(job);
    else this.makeReady(job);
    return null;
  }

  private blockForPage(job: ModelJob, instructionsLeft: number): null {
    const { faultCountsAsIo, faultAlso, instructionTime, ioTime, pageFaultTime } = this.variant;
    if (faultCountsAsIo) this.requestIo(job, faultAlso === 'takes-time-of-quantum' && instructionsLeft === 1);
    if (faultAlso !== null) this.clock += instructionTime;
    if (faultAlso !== 'executes') return this.block(job, pageFaultTime);

    const { asksForIo } = job;
    job.execute(1);
    if (asksForIo) this.requestIo(job, instructionsLeft === 1);
    return this.block(job, pageFaultTime + (asksForIo ? ioTime : 0));
  }

  private isInLastSubqueue(job: ModelJob): boolean {
    return job.subqueue === this.subqueues.length - 1;
  }

  private requestIo(job: ModelJob, isQuantumOver: boolean): void {
    if (this.isInLastSubqueue(job) && !this.variant.neverLifts) this.moveTo(job, 0);
    else if (isQuantumOver && this.variant.ioAtQuantumEnd === 'counts-turn') this.spendTurn(job);
    else this.moveTo(job, job.subqueue);
  }

  private spendTurn(job: ModelJob): void {
    if (!this.isInLastSubqueue(job) && --job.turnsLeft === 0) this.moveTo(job, job.subqueue + 1);
  }

  private moveTo(job: ModelJob, subqueue: number): void {
    job.subqueue = subqueue;
    job.turnsLeft = this.variant.turns[subqueue] ?? 0;
  }

  private makeReady(job: ModelJob): void {
    this.subqueues[job.subqueue]!.push(job);
  }

  private block(job: ModelJob, duration: number): null {
    job.wakeTime = this.clock + duration;
    const { blocked } = this;
    let index = blocked.push(job) - 1;
    for (; this.variant.wakeOrder === 'time' && index > 0 && blocked[index - 1]!.wakeTime > job.wakeTime; index--)
      blocked[index] = blocked[index - 1]!;
    blocked[index] = job;
    return null;
  }

  private wake(): void {
    while (this.blocked.length > 0 && this.blocked[0]!.wakeTime <= this.clock) this.makeReady(this.blocked.shift()!);
  }

  private boostIfDue(): void {
    const { boostEvery } = this.variant;
    if (boostEvery === null || Math.floor(this.clock / boostEvery) === this.boosts) return;
    this.boosts = Math.floor(this.clock / boostEvery);
    const ready = this.subqueues.flatMap((subqueue) => subqueue.splice(0));
    for (const job of [...ready, ...this.blocked]) this.moveTo(job, 0);
    this.subqueues[0]!.push(...ready);
  }
}
