// Lets a request wait for queued work to end.

/** Another server on the same data directory may be the one that ends the work, and it cannot tell us. */
const POLL_MS = 200;

export class Waiters {
  private readonly waiting = new Map<string, Set<() => void>>();
  private isClosed = false;

  /**
   * Resolves as soon as `isOver`, or when the time is up.
   * @param id Of the run or submission whose end wakes this wait at once, without waiting for the next poll.
   */
  async waitUntil(isOver: () => boolean, id: string, seconds: number): Promise<void> {
    const deadline = Date.now() + 1000 * seconds;
    while (Date.now() < deadline && !this.isClosed && !isOver())
      await this.nextChange(id, Math.min(deadline - Date.now(), POLL_MS));
  }

  notify(id: string): void {
    for (const wake of this.waiting.get(id) ?? []) wake();
  }

  /** Every wait ends at its next poll. */
  close(): void {
    this.isClosed = true;
  }

  private nextChange(id: string, timeout: number): Promise<void> {
    const waiters = this.waiting.get(id) ?? new Set();
    this.waiting.set(id, waiters);
    return new Promise((resolve) => {
      const wake = (): void => {
        clearTimeout(timer);
        waiters.delete(wake);
        if (waiters.size === 0) this.waiting.delete(id);
        resolve();
      };
      const timer = setTimeout(wake, timeout);
      waiters.add(wake);
    });
  }
}
