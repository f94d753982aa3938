// The statistics: a row for each job as it leaves the system, and the run's totals.

import { fragmentationOf, pagesOf } from './allotment.js';
import type { Pcb } from './pcb.js';
import type { BadReference, JobRow, Summary } from './results.js';
import type { Settings } from './settings.js';
import type { Sink } from './sink.js';
import type { JobRequest } from './workload.js';

export class Accounting {
  private readonly outcomes = { normal: 0, abnormal: 0, rejected: 0 };
  private readonly totals = { referencesExecuted: 0, pageFaults: 0, cleanReplacements: 0, dirtyReplacements: 0 };
  private turnaroundTime = 0;
  private blockedTime = 0;

  constructor(
    private readonly settings: Settings,
    private readonly sink: Sink,
  ) {}

  /** Normal and abnormal ends count as delivered; rejections do not. */
  get delivered(): number {
    return this.outcomes.normal + this.outcomes.abnormal;
  }

  reportRejection(request: JobRequest, now: number): void {
    this.report(this.rowOf(request, null, 'too-large', now), null);
  }

  reportTermination(job: Pcb, error: BadReference | null, now: number): void {
    this.turnaroundTime += now - job.admittedAt;
    this.blockedTime += job.blockedTime;
    const offendingReference = error === null ? null : job.references.textAt(job.programCounter);
    this.report(this.rowOf(job.request, job, error, now), offendingReference);
  }

  summarize(clock: number, idleTime: number, traceRows: number): Summary {
    const cpuTime = clock - idleTime;
    const mean = (total: number): number => (this.delivered === 0 ? 0 : total / this.delivered);
    return {
      clock,
      idleTime,
      cpuTime,
      cpuUtilization: clock === 0 ? 0 : cpuTime / clock,
      jobs: this.delivered + this.outcomes.rejected,
      normalJobs: this.outcomes.normal,
      abnormalJobs: this.outcomes.abnormal,
      rejectedJobs: this.outcomes.rejected,
      ...this.totals,
      traceRows,
      meanTurnaroundTime: mean(this.turnaroundTime),
      meanWaitingTime: mean(this.turnaroundTime - cpuTime - this.blockedTime),
    };
  }

  /** A rejected job never had a PCB. */
  private rowOf(request: JobRequest, job: Pcb | null, reason: JobRow['reason'], now: number): JobRow {
    const pages = pagesOf(request.sizeBytes, this.settings);
    const ending = reason === null ? 'normal' : 'abnormal';
    return {
      jobId: request.jobId,
      file: request.file,
      outcome: job === null ? 'rejected' : ending,
      reason,
      sizeBytes: request.sizeBytes,
      pages,
      framesAllotted: job?.allotment ?? 0,
      framesUsed: job?.framesHeld ?? 0,
      fragmentationBytes: fragmentationOf(request.sizeBytes, pages, this.settings),
      referenceCount: request.references.length,
      referencesExecuted: job?.programCounter ?? 0,
      pageFaults: job?.pageFaults ?? 0,
      cleanReplacements: job?.cleanReplacements ?? 0,
      dirtyReplacements: job?.dirtyReplacements ?? 0,
      admittedAt: job?.admittedAt ?? null,
      finishedAt: now,
      dispatches: job?.dispatches ?? 0,
    };
  }

  private report(row: JobRow, offendingReference: string | null): void {
    this.outcomes[row.outcome]++;
    this.totals.referencesExecuted += row.referencesExecuted;
    this.totals.pageFaults += row.pageFaults;
    this.totals.cleanReplacements += row.cleanReplacements;
    this.totals.dirtyReplacements += row.dirtyReplacements;
    this.sink.jobReported?.({ row, offendingReference });
  }
}
