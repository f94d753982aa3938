// Measures a run's time in a way that does not depend on how busy the machine is.

import { ownBusySeconds, type Task, threadsOf } from './processes.js';

/** If we have not looked for this long, the machine was suspended or swamped, and the rest is not counted as sleep. */
const MAX_UNSEEN_SECONDS = 0.25;
/** At most this share of a program's processor time is put down to helper threads, so that threads buy no more. */
const MAX_HELPER_SHARE = 0.5;

export class RunClock {
  /**
   * The program's processor time. Of each process, only the busiest thread counts: a JVM compiles and collects garbage
   * in other threads, beside the program, and no student sees that time on their own machine.
   */
  processorSeconds = 0;
  /** The time for which no thread of the program wanted a core. A program that is kept waiting does want one. */
  asleepSeconds = 0;
  private readonly startedAt = performance.now();
  private readonly helperSeconds = new Map<number, number>();
  private lastLook = { at: 0, ownBusy: ownBusySeconds() };

  /** By the wall clock. */
  get elapsedSeconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** How long the run would have taken so far on an idle machine. */
  get seconds(): number {
    return this.processorSeconds + this.asleepSeconds;
  }

  /** @param hasStarted False while the sandbox is still being set up, which is never the program's sleep. */
  look(processes: Task[], hasStarted: boolean): void {
    const threads = processes.map(threadsOf);
    for (const [index, { pid }] of processes.entries()) this.noteHelpers(pid, threads[index]!);
    const total = sum(processes.map(({ processorSeconds, childSeconds }) => processorSeconds + childSeconds));
    const helpers = Math.min(sum([...this.helperSeconds.values()]), MAX_HELPER_SHARE * total);
    this.processorSeconds = Math.max(this.processorSeconds, total - helpers);

    const look = { at: this.elapsedSeconds, ownBusy: ownBusySeconds() };
    // While we were busy, the program may have been waiting for us to take what it printed.
    const unhindered = look.at - this.lastLook.at - (look.ownBusy - this.lastLook.ownBusy);
    const isAsleep = hasStarted && !threads.flat().some(({ isAwake }) => isAwake);
    if (isAsleep) this.asleepSeconds += Math.min(Math.max(0, unhindered), MAX_UNSEEN_SECONDS);
    this.lastLook = look;
  }

  /** Remembered, since the time of a thread that has ended stays in its process's total. */
  private noteHelpers(pid: number, threads: Task[]): void {
    if (threads.length < 2) return;
    const times = threads.map(({ processorSeconds }) => processorSeconds);
    this.helperSeconds.set(pid, Math.max(this.helperSeconds.get(pid) ?? 0, sum(times) - Math.max(...times)));
  }
}

const sum = (numbers: number[]): number => numbers.reduce((total, number) => total + number, 0);
