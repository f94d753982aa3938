// SYSTEM: drives the machine. Each cycle wakes jobs, loads jobs, dispatches one and handles its interrupt.

import { Accounting } from './accounting.js';
import { Cpu, type Interrupt } from './cpu.js';
import { Loader } from './loader.js';
import { MemManager } from './mem-manager.js';
import type { Pcb } from './pcb.js';
import type { BadReference, Summary } from './results.js';
import { Scheduler } from './scheduler.js';
import type { Settings } from './settings.js';
import type { Sink } from './sink.js';
import type { Workload } from './workload.js';

export class System {
  private readonly cpu: Cpu;
  private readonly memory: MemManager;
  private readonly scheduler: Scheduler;
  private readonly accounting: Accounting;
  private readonly loader: Loader;
  private cycles = 0;
  /** The multiples of `boostEvery` that the clock had reached at the last boost. */
  private boostPeriods = 0;
  private jobJustTerminated = false;

  constructor(
    workload: Workload,
    private readonly settings: Settings,
    private readonly sink: Sink = {},
  ) {
    this.cpu = new Cpu(settings);
    this.memory = MemManager.init(settings);
    this.scheduler = new Scheduler(settings);
    this.accounting = new Accounting(settings, sink);
    this.loader = new Loader(workload.arrivals, this.memory, this.scheduler, this.accounting, settings, sink);
  }

  get isFinished(): boolean {
    return this.loader.jobsInMemory === 0 && !this.loader.hasJobsToLoad;
  }

  get clock(): number {
    return this.cpu.clock;
  }

  get referencesExecuted(): number {
    return (this.cpu.clock - this.cpu.idleTime) / this.settings.instructionTime;
  }

  /** Runs to the end, or pauses after `cycles`. A cycle loads at most one page. */
  run(cycles = Infinity): this {
    for (let cycle = 0; cycle < cycles && !this.isFinished; cycle++) {
      if (this.settings.boostEvery !== null) this.boostIfDue(this.settings.boostEvery);
      this.scheduler.wake(this.cpu.clock);
      this.load();
      this.dispatch();
    }
    return this;
  }

  /** The totals of a finished run. */
  summary(): Summary {
    return this.accounting.summarize(this.cpu.clock, this.cpu.idleTime, this.loader.pagesLoaded);
  }

  /** There is one boost, however many multiples the clock has passed since the last cycle. */
  private boostIfDue(period: number): void {
    const periods = Math.floor(this.cpu.clock / period);
    if (periods === this.boostPeriods) return;
    this.boostPeriods = periods;
    this.sink.boosting?.(this.cpu.clock);
    this.scheduler.boost();
  }

  private load(): void {
    const { clock } = this.cpu;
    const isFirstCycle = this.cycles++ === 0;
    // Decided before queued jobs are admitted, since they would make a job ready.
    const needsJobs = isFirstCycle || this.jobJustTerminated || !this.scheduler.hasReadyJob;
    // A queued job can come to fit only when memory is released, or when the first cycle's byte limit lifts.
    if (this.jobJustTerminated || this.cycles === 2) this.loader.admitQueuedJobs(clock);

    if (needsJobs || this.settings.loaderRuns === 'every-cycle') {
      const { frames, pageSize, initialAdmission } = this.settings;
      this.loader.readArrivals(clock, isFirstCycle && initialAdmission === 'bytes' ? frames * pageSize : Infinity);
    }
    this.jobJustTerminated = false;
  }

  private dispatch(): void {
    const job = this.scheduler.dispatch();
    if (job === null) {
      this.cpu.idleUntil(this.scheduler.nextWakeTime ?? this.cpu.clock);
      return;
    }
    const start = this.cpu.clock;
    job.dispatches++;
    const interrupt = this.cpu.run(job, this.scheduler.quantumOf(job));
    this.sink.jobRan?.(job, start, this.cpu.clock, interrupt);
    this.handle(interrupt, job, this.cpu.clock - start);
  }

  private handle(interrupt: Interrupt, job: Pcb, timeUsed: number): void {
    switch (interrupt) {
      case 'quantum-expired':
        return this.scheduler.quantumExpired(job);
      case 'io-request':
        return this.scheduler.blockForIo(job, this.cpu.clock, timeUsed);
      case 'page-fault':
        return this.handlePageFault(job);
      case 'finished':
        return this.terminate(job, null);
      default:
        return this.terminate(job, interrupt);
    }
  }

  /** The job gets a free frame while the system owes it one; after that it gives up a page of its own. */
  private handlePageFault(job: Pcb): void {
    const now = this.cpu.clock;
    const page = job.references.pageAt(job.programCounter);
    job.pageFaults++;
    if (job.framesHeld < job.allotment) {
      this.loader.placePage(job, page, this.memory.allocate(), now);
    } else {
      this.loader.replacePage(job, page, job.replacer.chooseVictim(), now);
      job.replacer.resetReferenceBits();
    }
    this.scheduler.blockForPage(job, now);
  }

  private terminate(job: Pcb, error: BadReference | null): void {
    const hasBadPageNumber = error !== null && error !== 'illegal-code';
    if (hasBadPageNumber && this.settings.invalidReferenceIsFault) job.pageFaults++;

    this.accounting.reportTermination(job, error, this.cpu.clock);
    this.memory.release(job);
    this.jobJustTerminated = true;

    const { delivered } = this.accounting;
    if (delivered % this.settings.snapshotEvery === 0) {
      this.sink.snapshotTaken?.({ delivered, time: this.cpu.clock, ...this.memory.stats() });
    }
  }
}
