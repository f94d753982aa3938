// The one place where costly work on users' input runs, for the service and the command alike.
//
// A task starts in the quick lane unless it is known to be large. After a second it moves to the slow lane, or is
// ended and started again once that has room. So slow tasks never hold up quick ones, and a task must be safe to
// repeat: it reads, and leaves the storing to its caller.

import { availableParallelism } from 'node:os';
import type { Limits } from '../../input/limits.js';
import { packagePath } from '../../package-files.js';
import { Lane } from '../lane.js';
import { OpenWork } from '../open-work.js';
import { ProcessPool, type Task } from './process-pool.js';
import type { BoundedInput, BoundedName, BoundedOutput } from './tasks.js';

const QUICK_PLACES = 2;
const QUICK_MS = 1000;
const TURNED_OUT_SLOW = new Error('The task must wait for the slow lane.');

export interface ExecutorOptions {
  limits: Limits;
  /** Slow tasks at once. By default, one for each core. */
  slowPlaces?: number;
  processFile?: string;
}

export interface BoundedOptions {
  /** Cancels the task, whether it waits or runs. */
  signal?: AbortSignal;
  isLarge?: boolean;
  /** Added to the deadline, for a task that waits on programs with limits of their own. */
  extraSeconds?: number;
}

export class Executor {
  readonly slowPlaces: number;
  private readonly limits: Limits;
  private readonly quick = new Lane(QUICK_PLACES);
  private readonly slow: Lane;
  private readonly processes: ProcessPool;
  private readonly open = new OpenWork();

  constructor({
    limits,
    slowPlaces = availableParallelism(),
    processFile = packagePath('dist/executor-process.js'),
  }: ExecutorOptions) {
    this.limits = limits;
    this.slowPlaces = slowPlaces;
    this.slow = new Lane(slowPlaces);
    this.processes = new ProcessPool(QUICK_PLACES + slowPlaces, processFile, limits);
  }

  /** Rejects with the task's own InputError, or with a Refusal if it died or went past a limit. */
  run<Name extends BoundedName>(
    name: Name,
    input: BoundedInput<Name>,
    { signal, isLarge = false, extraSeconds = 0 }: BoundedOptions = {},
  ): Promise<BoundedOutput<Name>> {
    const task = { name, input, limits: this.limits, extraSeconds };
    return this.open.track(async (cancel) => {
      if (isLarge) return this.runSlow(task, cancel);
      return this.runQuick(task, cancel).catch((error: unknown) => {
        if (error === TURNED_OUT_SLOW) return this.runSlow(task, cancel);
        throw error;
      });
    }, signal) as Promise<BoundedOutput<Name>>;
  }

  /** Open tasks get this long to finish, and are then refused. */
  async close(graceMs = 0): Promise<void> {
    await this.open.finish(graceMs);
    await this.processes.close();
  }

  private async runSlow(task: Task, signal: AbortSignal): Promise<unknown> {
    await this.slow.enter(signal);
    return this.processes.run(task, signal, () => {}).finally(() => this.slow.leave());
  }

  private async runQuick(task: Task, signal: AbortSignal): Promise<unknown> {
    await this.quick.enter(signal);
    const eviction = new AbortController();
    let lane = this.quick;
    let timer: NodeJS.Timeout | undefined;
    const demote = (): void => {
      if (!this.slow.tryToEnter()) return eviction.abort(TURNED_OUT_SLOW);
      lane = this.slow;
      this.quick.leave();
    };
    try {
      return await this.processes.run(task, AbortSignal.any([signal, eviction.signal]), () => {
        timer = setTimeout(demote, QUICK_MS);
      });
    } finally {
      clearTimeout(timer);
      lane.leave();
    }
  }
}
