// LOADER: initializes new jobs, and loads the pages that they demand.

import type { Accounting } from './accounting.js';
import { allotmentOf, isTooLarge, pagesOf } from './allotment.js';
import { JobQueue } from './job-queue.js';
import type { MemManager } from './mem-manager.js';
import { Pcb } from './pcb.js';
import type { Scheduler } from './scheduler.js';
import type { Settings } from './settings.js';
import type { Sink } from './sink.js';
import { type Arrival, type JobRequest, NO_ARRIVAL } from './workload.js';

export class Loader {
  private readonly jobQueue: JobQueue;
  private nextArrival = 0;
  private jobsAdmitted = 0;
  pagesLoaded = 0;

  constructor(
    private readonly arrivals: readonly Arrival[],
    private readonly memory: MemManager,
    private readonly scheduler: Scheduler,
    private readonly accounting: Accounting,
    private readonly settings: Settings,
    private readonly sink: Sink,
  ) {
    this.jobQueue = new JobQueue(arrivals.length);
  }

  get jobsInMemory(): number {
    return this.jobsAdmitted - this.accounting.delivered;
  }

  get hasJobsToLoad(): boolean {
    return this.nextArrival < this.arrivals.length || !this.jobQueue.isEmpty;
  }

  private get hasRoom(): boolean {
    return this.jobsInMemory < this.settings.maxJobs && !this.memory.isUsedUp;
  }

  /** Admits every queued job that fits, oldest first. */
  admitQueuedJobs(now: number): void {
    while (this.hasRoom) {
      const request = this.jobQueue.takeOldestFitting(this.memory.unreservedFrames);
      if (request === null) return;
      this.admitOrQueue(request, now, Infinity);
    }
  }

  /** Reads arrivals up to a `0 0` line. The jobs admitted in this pass total at most `byteLimit`. */
  readArrivals(now: number, byteLimit: number): void {
    let bytesLeft = byteLimit;
    while (this.hasRoom && this.nextArrival < this.arrivals.length) {
      const request = this.arrivals[this.nextArrival++] as Arrival;
      if (request === NO_ARRIVAL) return;
      if (this.admitOrQueue(request, now, bytesLeft)) bytesLeft -= request.sizeBytes;
    }
  }

  /** Loads the demanded page into a free frame. */
  placePage(job: Pcb, page: number, frame: number, now: number): void {
    this.trace(job, page, frame, null, now);
    job.pageTable.place(page, frame, job.programCounter);
  }

  /** Loads the demanded page over the victim, which goes back to disk first if it is dirty. */
  replacePage(job: Pcb, page: number, victim: number, now: number): void {
    const { pageTable } = job;
    this.trace(job, page, pageTable.frameOf(victim), victim, now);
    if (pageTable.isModified(victim)) {
      job.dirtyReplacements++;
      if (this.settings.reloadedPage === 'clean') pageTable.clearModified(victim);
    } else {
      job.cleanReplacements++;
    }
    pageTable.replace(victim, page, job.programCounter);
  }

  /** Says whether the job was admitted. One that could never run is rejected instead of queued. */
  private admitOrQueue(request: JobRequest, now: number, bytesLeft: number): boolean {
    const pages = pagesOf(request.sizeBytes, this.settings);
    if (isTooLarge(pages, this.settings)) {
      this.accounting.reportRejection(request, now);
      return false;
    }
    const allotment = allotmentOf(pages, this.settings);
    if (request.sizeBytes > bytesLeft || !this.memory.admit(allotment)) {
      this.jobQueue.add(request, allotment);
      return false;
    }
    const job = new Pcb(request, now, this.settings);
    this.jobsAdmitted++;
    this.scheduler.add(job);
    this.sink.jobAdmitted?.(job);
    return true;
  }

  private trace(job: Pcb, page: number, frame: number, victim: number | null, now: number): void {
    this.pagesLoaded++;
    this.sink.pageLoaded?.({
      seq: this.pagesLoaded,
      time: now,
      jobId: job.jobId,
      reference: job.programCounter + 1,
      page,
      frame,
      victimPage: victim,
      victimReferenced: victim === null ? null : job.pageTable.isReferenced(victim),
      victimModified: victim === null ? null : job.pageTable.isModified(victim),
    });
  }
}
