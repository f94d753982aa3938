// A fixed number of places, given out in the order in which they were asked for.

import { Refusal } from '../store/refusal.js';

const MAX_WAITING = 1000;

export class Lane {
  private readonly waiters = new Set<() => void>();

  constructor(private freePlaces: number) {}

  tryToEnter(): boolean {
    if (this.freePlaces === 0) return false;
    this.freePlaces--;
    return true;
  }

  /** Rejects with the signal's reason, holding no place, if that comes first. */
  async enter(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted();
    if (this.tryToEnter()) return;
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

  leave(): void {
    const [next] = this.waiters;
    if (next === undefined) {
      this.freePlaces++;
    } else {
      this.waiters.delete(next);
      next();
    }
  }
}
