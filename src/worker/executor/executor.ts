// Where costly work on users' input runs while a request waits for it.
//
// Two slots are reserved for new tasks, so a quick request never waits behind slow ones. A task that is still running
// after a second moves to a slow slot. If none is free, it is ended, and started again once one is. So a task must be
// safe to repeat: it reads, and leaves the storing to its caller.

import { OpenWork } from '../open-work.js';
import { Semaphore } from '../semaphore.js';
import { type PoolOptions, ProcessPool, type RunOptions } from './process-pool.js';
import type { BoundedInput, BoundedName, BoundedOutput } from './tasks.js';

const QUICK_SLOTS = 2;
/** How long a task may keep a quick slot. */
const QUICK_MS = 1000;
const TURNED_OUT_SLOW = new Error('The task must wait for a slow slot.');

export interface BoundedOptions {
  /** Cancels the task, whether it waits or runs. */
  signal?: AbortSignal;
  /** Whether it is known to be slow, and so should not try a quick slot first. */
  isLarge?: boolean;
}

export class Executor {
  private readonly quick = new Semaphore(QUICK_SLOTS);
  private readonly slow: Semaphore;
  private readonly processes: ProcessPool;
  private readonly open = new OpenWork();

  constructor(options: PoolOptions & { slowSlots: number }) {
    this.slow = new Semaphore(options.slowSlots);
    this.processes = new ProcessPool(options);
  }

  /** Rejects with the task's own InputError, or with a Refusal if it died or went past a limit. */
  run<Name extends BoundedName>(
    name: Name,
    input: BoundedInput<Name>,
    { signal, isLarge = false }: BoundedOptions = {},
  ): Promise<BoundedOutput<Name>> {
    const start = (options: RunOptions): Promise<BoundedOutput<Name>> => this.processes.run(name, input, options);
    return this.open.track(async (cancel) => {
      try {
        if (!isLarge) return await this.runInQuickSlot(start, cancel);
      } catch (error) {
        if (error !== TURNED_OUT_SLOW) throw error;
      }
      return this.slow.run(cancel, () => start({ signal: cancel }));
    }, signal);
  }

  /** Open tasks get this long to finish, and are then refused. */
  async close(graceMs = 0): Promise<void> {
    await this.open.finish(graceMs);
    await this.processes.close();
  }

  private async runInQuickSlot<Value>(
    start: (options: RunOptions) => Promise<Value>,
    signal: AbortSignal,
  ): Promise<Value> {
    await this.quick.acquire(signal);
    const eviction = new AbortController();
    let held = this.quick;
    let timer: NodeJS.Timeout | undefined;
    const moveToSlowSlot = (): void => {
      if (!this.slow.tryToAcquire()) return eviction.abort(TURNED_OUT_SLOW);
      held = this.slow;
      this.quick.release();
    };
    const onStart = (): void => {
      timer = setTimeout(moveToSlowSlot, QUICK_MS);
    };
    try {
      return await start({ signal: AbortSignal.any([signal, eviction.signal]), onStart });
    } finally {
      clearTimeout(timer);
      held.release();
    }
  }
}
