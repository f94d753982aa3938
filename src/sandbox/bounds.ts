// The limits on one run, and the words for passing each.

import { totalmem } from 'node:os';

export const MIB = 2 ** 20;
/** Far more than a build or a course project starts, and few enough to stop a fork bomb early. */
export const MAX_PROCESSES = 128;
/** Far more than any answer takes. */
const DEFAULT_FILE_MEGABYTES = 64;
/** All that a run writes may take as much room as this many of its largest files. */
const LARGEST_FILES_ON_DISK = 3;

export interface Bounds {
  /** Of processor time. */
  seconds: number;
  /** Processor time and sleep together. Time spent waiting for a core is never counted. The default is `seconds`. */
  clockSeconds?: number;
  memoryMegabytes: number;
  /** The size of any one file that it writes. */
  fileMegabytes?: number;
}

/** The limit at which a run was stopped. */
export type Excess = 'time' | 'memory' | 'processes' | 'disk';

/** The memory of this machine, or of its container if that has less. */
export const machineMemoryBytes = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

export const clockSecondsOf = ({ seconds, clockSeconds = seconds }: Bounds): number => clockSeconds;
export const fileMegabytesOf = ({ fileMegabytes = DEFAULT_FILE_MEGABYTES }: Bounds): number => fileMegabytes;
export const diskMegabytesOf = (bounds: Bounds): number => LARGEST_FILES_ON_DISK * fileMegabytesOf(bounds);

/** In words that follow "the program". */
export function excessInWords(excess: Excess, bounds: Bounds): string {
  const limits = {
    time: `the time limit of ${Number(bounds.seconds.toFixed(1))} s`,
    memory: `the memory limit of ${bounds.memoryMegabytes} MB`,
    processes: `the limit of ${MAX_PROCESSES} processes`,
    disk: `the limit of ${diskMegabytesOf(bounds)} MB of files`,
  };
  return `was stopped at ${limits[excess]}`;
}
