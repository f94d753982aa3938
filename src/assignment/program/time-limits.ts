// How long each run of one program may take. A program that hangs gets less, so that it cannot hold up a class.

import { BUILD_SECONDS, COMPILING_SECONDS, MAX_BUILDS, MAX_TRIALS } from '../../runner/limits.js';
import type { Bounds } from '../../sandbox/bounds.js';
import type { Assignment, ProgramRules } from '../assignment.js';

/** The time spent on making one failing input smaller. */
export const SHRINK_SECONDS = 8;
/** The limit on the clock is this much more than the limit on processor time, for a program that pauses. */
const SLEEP_SECONDS = 2;
/** A brief limit is this many times what the program has needed on other small inputs. */
const TIMES_SLOWEST = 4;

/** How much time may go on a program that hangs. Each share is of the full limit. */
interface HangPolicy {
  /** For a trial of how the program starts, by the number of trials that have hung. The last is for all later ones. */
  trialShares: number[];
  /** No more trials are made once this many have hung. There are seven ways of giving a program its input. */
  maxHungTrials: number;
  /** When the best trial hangs, this many other cases are tried. If they all hang too, the rest are not run. */
  sampledCases: number;
  /** The least that a brief limit may be. */
  briefShare: number;
  /** Of the small cases that pass the brief limit, this many get the full limit, to see whether they really hang. */
  fullWaits: number;
}

const FOR_GRADING: HangPolicy = {
  trialShares: [1, 1 / 2, 1 / 8],
  maxHungTrials: 8,
  sampledCases: 4,
  briefShare: 0.16,
  fullWaits: 2,
};
const FOR_PRACTICE: HangPolicy = {
  trialShares: [1, 1 / 12],
  maxHungTrials: 7,
  sampledCases: 1,
  briefShare: 0.08,
  fullWaits: 1,
};

export class TimeLimits {
  readonly policy: HangPolicy;
  private hungTrials = 0;
  private slowestSeconds = 0;

  constructor(
    private readonly rules: ProgramRules,
    givesUpOnHangs = false,
  ) {
    this.policy = givesUpOnHangs ? FOR_PRACTICE : FOR_GRADING;
  }

  /** The assignment's own limit. @param extraSeconds For a command that compiles each time that it is run. */
  full(extraSeconds: number): Bounds {
    const seconds = this.rules.timeoutSeconds + extraSeconds;
    return { seconds, clockSeconds: seconds + SLEEP_SECONDS, memoryMegabytes: this.rules.memoryMegabytes };
  }

  /** For a program that has not yet been seen to finish. Each trial that hangs leaves less for the next. */
  trial(extraSeconds: number): Bounds {
    const { trialShares } = this.policy;
    return this.part(trialShares[this.hungTrials] ?? trialShares.at(-1)!, extraSeconds);
  }

  /** Several times what the program has needed for a small input. */
  brief(extraSeconds: number): Bounds {
    const neededShare = (TIMES_SLOWEST * this.slowestSeconds) / this.full(extraSeconds).seconds;
    return this.part(Math.max(this.policy.briefShare, neededShare), extraSeconds);
  }

  get isOutOfTrials(): boolean {
    return this.hungTrials >= this.policy.maxHungTrials;
  }

  sawHungTrial(): void {
    this.hungTrials++;
  }

  /** Call it for a run on a small input that ended by itself. */
  sawFinish(seconds: number): void {
    this.slowestSeconds = Math.max(this.slowestSeconds, seconds);
  }

  private part(share: number, extraSeconds: number): Bounds {
    const full = this.full(extraSeconds);
    return share >= 1 ? full : { seconds: share * full.seconds, memoryMegabytes: full.memoryMegabytes };
  }
}

/** By the wall clock, far more than all of one student's builds and runs take, even on a busy machine. */
export function secondsOfRunning({ handIn, program, cases }: Assignment): number {
  if (handIn === 'output') return 0;
  // A trial is repeated without old outputs, and a case is repeated with the full limit.
  const runs = 2 * (MAX_TRIALS + cases.length);
  const runSeconds = program.timeoutSeconds + COMPILING_SECONDS + SLEEP_SECONDS;
  return 2 * (MAX_BUILDS * BUILD_SECONDS + runs * runSeconds + 2 * SHRINK_SECONDS);
}
