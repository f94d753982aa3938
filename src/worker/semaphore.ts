// A fixed number of slots, given out in the order in which they were asked for.

import { Refusal } from '../store/refusal.js';

/** Each waiting request holds its input in memory. */
const MAX_WAITING = 1000;

export class Semaphore {
  private readonly waiters = new Set<() => void>();

  constructor(private freeSlots: number) {}

  tryToAcquire(): boolean {
    if (this.freeSlots === 0) return false;
    this.freeSlots--;
    return true;
  }

  /** Rejects with the signal's reason, holding no slot, if that comes first. */
  async acquire(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.tryToAcquire()) return;
    if (this.waiters.size >= MAX_WAITING)
      throw new Refusal('busy', `The server is at its limit of ${MAX_WAITING} waiting requests. Try again shortly.`);
    await new Promise<void>((resolve, reject) => {
      this.waiters.add(resolve);
      signal.addEventListener('abort', () => {
        this.waiters.delete(resolve);
        reject(signal.reason as Error);
      });
    });
  }

  release(): void {
    const [next] = this.waiters;
    if (next === undefined) {
      this.freeSlots++;
    } else {
      this.waiters.delete(next);
      next();
    }
  }

  /** Holds a slot while `work` runs. */
  async run<Value>(signal: AbortSignal, work: () => Promise<Value>): Promise<Value> {
    await this.acquire(signal);
    return work().finally(() => this.release());
  }
}
