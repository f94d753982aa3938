// How much input pagelab takes. Each limit has an environment variable, named in the error when it is passed.

import { InputError } from './problems.js';

const MIB = 2 ** 20;

const LIMITS = {
  uploadBytes: { default: 64 * MIB, counts: 'bytes in an upload' },
  unpackedBytes: { default: 256 * MIB, counts: 'bytes in a bundle once unpacked' },
  files: { default: 10_000, counts: 'files in a bundle' },
  arrivalLines: { default: 200_000, counts: 'arrival lines' },
  references: { default: 25_000_000, counts: 'references, summed over jobs' },
  frames: { default: 65_536, counts: 'frames or page table entries' },
  jobsInMemory: { default: 1024, counts: 'jobs in memory' },
  subqueues: { default: 16, counts: 'subqueues' },
  studentFileBytes: { default: 16 * MIB, counts: "bytes in a student's file" },
  runSeconds: { default: 120, counts: 'seconds for one run or task' },
  taskMemoryBytes: { default: 1024 * MIB, counts: 'bytes of memory for one task' },
  queuedRuns: { default: 10_000, counts: 'queued runs' },
  queuedSubmissions: { default: 20_000, counts: 'queued submissions' },
  practiceUploadBytes: { default: 16 * MIB, counts: 'bytes in a practice check' },
  practiceChecks: { default: 1000, counts: 'practice checks that are running or waiting' },
  practiceQueueBytes: { default: 512 * MIB, counts: 'bytes in the practice checks that are running or waiting' },
  practiceRate: { default: 600, counts: 'practice checks a minute from one address' },
};

export type LimitName = keyof typeof LIMITS;
export type Limits = Record<LimitName, number>;

function limitsFrom(valueOf: (name: LimitName) => number): Limits {
  const names = Object.keys(LIMITS) as LimitName[];
  return Object.fromEntries(names.map((name) => [name, valueOf(name)])) as Limits;
}

export const DEFAULT_LIMITS = limitsFrom((name) => LIMITS[name].default);

/** For a stored bundle, which stays readable however the limits change after it was accepted. */
export const NO_LIMITS = limitsFrom(() => Infinity);

function variableOf(name: LimitName): string {
  return `PAGELAB_MAX_${name.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
}

export function limitsFromEnvironment(environment: Record<string, string | undefined>): Limits {
  return limitsFrom((name) => {
    const text = environment[variableOf(name)];
    if (text === undefined || text === '') return DEFAULT_LIMITS[name];
    if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
    throw InputError.of(variableOf(name), `must be a whole number above 0, not ${JSON.stringify(text)}.`);
  });
}

export function describeLimit(name: LimitName, limits: Limits): string {
  return `the limit of ${limits[name].toLocaleString('en-US')} ${LIMITS[name].counts} (${variableOf(name)})`;
}

/** A timer longer than 2^31 ms would fire at once. */
export function timeLimitMs(limits: Limits): number {
  return Math.min(1000 * limits.runSeconds, 2 ** 31 - 1);
}

/** The limits in bytes are `too-large`, which HTTP answers with 413. */
export function pastLimit(
  name: LimitName,
  limits: Limits,
  file: string | null,
  line: number | null = null,
): InputError {
  const detail = `This is past ${describeLimit(name, limits)}.`;
  return new InputError([{ file, line, detail }], name.endsWith('Bytes') ? 'too-large' : 'invalid');
}
