// The work that requests are waiting for, so that a server that stops can answer every one of them.

import { serverIsStopping } from '../store/refusal.js';
import { settlesWithin } from './deadline.js';

export class OpenWork {
  private readonly open = new Map<AbortController, Promise<unknown>>();
  private isFinished = false;

  /** `work` must end promptly, with the reason, once the signal that it is given is aborted. */
  track<Value>(work: (cancel: AbortSignal) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    if (this.isFinished) return Promise.reject(serverIsStopping());
    const stop = new AbortController();
    const result = work(signal === undefined ? stop.signal : AbortSignal.any([signal, stop.signal])).finally(() =>
      this.open.delete(stop),
    );
    this.open.set(stop, result);
    return result;
  }

  /** Waits for the open work, up to `graceMs`, and refuses the rest. */
  async finish(graceMs: number): Promise<void> {
    await settlesWithin(graceMs, this.open.values());
    this.isFinished = true;
    for (const stop of this.open.keys()) stop.abort(serverIsStopping());
    await Promise.allSettled(this.open.values());
  }
}
