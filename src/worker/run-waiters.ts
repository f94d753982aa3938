// Lets a request wait for a run to end.

import type { Database } from '../store/database.js';
import { getRun, hasEnded, type Run } from '../store/runs.js';

/** Another server on the same data directory may be the one that ends the run, and it cannot tell us. */
const POLL_MS = 200;

export class RunWaiters {
  private readonly waiting = new Map<string, Set<() => void>>();
  private isClosed = false;

  constructor(private readonly db: Database) {}

  /** The run as soon as it has ended, or as it is when the time is up or nobody is listening. */
  async waitFor(runId: string, seconds: number, isAbandoned: () => boolean): Promise<Run> {
    const deadline = Date.now() + 1000 * seconds;
    for (;;) {
      const run = getRun(this.db, runId);
      const timeLeft = deadline - Date.now();
      if (hasEnded(run) || timeLeft <= 0 || this.isClosed || isAbandoned()) return run;
      await this.nextChange(runId, Math.min(timeLeft, POLL_MS));
    }
  }

  notify(runId: string): void {
    for (const wake of this.waiting.get(runId) ?? []) wake();
  }

  /** Every wait ends at its next poll. */
  close(): void {
    this.isClosed = true;
  }

  private nextChange(runId: string, timeout: number): Promise<void> {
    const waiters = this.waiting.get(runId) ?? new Set();
    this.waiting.set(runId, waiters);
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        waiters.delete(wake);
        if (waiters.size === 0) this.waiting.delete(runId);
        resolve();
      };
      const timer = setTimeout(wake, timeout);
      waiters.add(wake);
    });
  }
}
