// Bounds on time: the time limit of a piece of work, and a wait that gives up.

import { describeLimit, type Limits, timeLimitMs } from '../input/limits.js';
import { Refusal } from '../store/refusal.js';

/** How long work may go on once told to stop. Container runtimes send SIGKILL ten seconds after SIGTERM. */
export const SHUTDOWN_GRACE_MS = 5000;

/**
 * Gives `work` a signal that is aborted at the time limit, with a Refusal that names the limit.
 * @param extraSeconds Added to the limit, for work that waits on programs with limits of their own.
 */
export async function withDeadline<Value>(
  { limits, subject = 'work', extraSeconds = 0 }: { limits: Limits; subject?: string; extraSeconds?: number },
  work: (overtime: AbortSignal) => Promise<Value>,
): Promise<Value> {
  const overtime = new AbortController();
  const timer = setTimeout(
    () => overtime.abort(new Refusal('too-costly', `The ${subject} went past ${describeLimit('runSeconds', limits)}.`)),
    timeLimitMs({ ...limits, runSeconds: limits.runSeconds + extraSeconds }),
  );
  return work(overtime.signal).finally(() => clearTimeout(timer));
}

/** Waits until all the promises have settled, or for `ms` if that is sooner. Says whether they settled. */
export function settlesWithin(ms: number, promises: Iterable<Promise<unknown>>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, false);
    void Promise.allSettled(promises).then(() => {
      clearTimeout(timer);
      resolve(true);
    });
  });
}
