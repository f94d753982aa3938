// How long each run may take. A program that keeps hanging gets less, so that it cannot hold up a class.

import { BUILD_SECONDS, COMPILING_SECONDS, MAX_BUILDS, MAX_TRIALS } from '../../runner/limits.js';
import type { Bounds } from '../../sandbox/watch.js';
import type { Assignment, ProgramRules } from '../assignment.js';

/** The time spent on making one failing input smaller. */
export const SHRINK_SECONDS = 8;
const FULL_WAITS = 2;
const [SHORT_SHARE, TIMES_SLOWEST] = [0.16, 4];

export class TimeLimits {
  private hangs = 0;
  private slowest = 0;

  constructor(private readonly rules: ProgramRules) {}

  get hasSeenWork(): boolean {
    return this.slowest > 0;
  }

  /** @param isLarge A large case is no less likely to finish because small ones hung. */
  bounds(extraSeconds: number, isLarge: boolean): Bounds {
    const { timeoutSeconds, memoryMegabytes } = this.rules;
    const full = timeoutSeconds + extraSeconds;
    if (this.hangs < FULL_WAITS || (isLarge && this.hasSeenWork))
      return { seconds: full, memoryMegabytes, stretches: true };
    return { ...this.brief(extraSeconds), stretches: this.hasSeenWork };
  }

  /** Several times what it has needed so far. */
  brief(extraSeconds: number): Bounds {
    const { timeoutSeconds, memoryMegabytes } = this.rules;
    const seconds = Math.max(SHORT_SHARE * timeoutSeconds, TIMES_SLOWEST * this.slowest);
    return { seconds: Math.min(timeoutSeconds + extraSeconds, seconds), memoryMegabytes, stretches: false };
  }

  sawHang(): void {
    this.hangs++;
  }

  /** Hangs before its first work were on trials of how to start it, and are forgiven. */
  sawWork(seconds: number): void {
    if (!this.hasSeenWork) this.hangs = 0;
    this.slowest = Math.max(this.slowest, seconds);
  }
}

/** More than all of one student's builds and runs can take. */
export function secondsOfRunning({ handIn, program, cases }: Assignment): number {
  const runs = 2 * MAX_TRIALS + cases.length + SHRINK_SECONDS;
  return handIn === 'output'
    ? 0
    : 2 * (MAX_BUILDS * BUILD_SECONDS + runs * (program.timeoutSeconds + COMPILING_SECONDS));
}
