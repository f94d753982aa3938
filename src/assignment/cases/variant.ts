// A student's program, as the settings that it runs by and the ways in which it departs from the machine.

import type { Settings } from '../../machine/settings.js';

interface Departures {
  /** Fair: the first pass ends at the first job that is past the limit on bytes. */
  stopsAtByteLimit: boolean;
  /** Fair: jobs that are due to wake get in line ahead of a job whose quantum has just ended. */
  wakesBeforePreempting: boolean;
  /** Fair: a page fault also takes an instruction's time, which may use up the quantum, or executes its instruction. */
  faultAlso: 'takes-time' | 'takes-time-of-quantum' | 'executes' | null;
  /** Wrong: a job that does not fit ends the loader's pass, or lets no job by until it is admitted. */
  misfit: 'ends-pass' | 'holds-up-all' | null;
  /** Wrong: the job keeps the CPU for an r or a w, with or without the clock moving on. */
  ioKeepsCpu: 'waiting' | 'at-once' | null;
  /** Wrong: a page fault does not block its job. */
  faultKeepsCpu: boolean;
  /** Wrong: I/O from the last subqueue leaves the job there. */
  neverLifts: boolean;
  /** Wrong: the last subqueue has the highest priority. */
  servesLastFirst: boolean;
  /** Wrong: a job whose quantum ends goes to the head of its subqueue. */
  preemptsToFront: boolean;
}

export type Variant = Settings & Departures;

const NO_DEPARTURES: Departures = {
  stopsAtByteLimit: false,
  wakesBeforePreempting: false,
  faultAlso: null,
  misfit: null,
  ioKeepsCpu: null,
  faultKeepsCpu: false,
  neverLifts: false,
  servesLastFirst: false,
  preemptsToFront: false,
};

export function variantOf(settings: Settings, change: Partial<Variant>): Variant {
  return { ...settings, ...NO_DEPARTURES, ...change };
}
