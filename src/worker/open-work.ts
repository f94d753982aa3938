// The work that requests are waiting for, so that a server that stops can answer every one of them.

import { setTimeout as sleep } from 'node:timers/promises';
import { serverIsStopping } from '../store/refusal.js';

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
    const settled = (): Promise<unknown> => Promise.allSettled(this.open.values());
    await Promise.race([settled(), sleep(graceMs, null, { ref: false })]);
    this.isFinished = true;
    for (const stop of this.open.keys()) stop.abort(serverIsStopping());
    await settled();
  }
}
