// The 2017 handout's machine. Apart from the schema so that a run with no settings loads no validator.

import type { Settings } from './settings.js';

export const DEFAULT_SETTINGS: Settings = {
  frames: 128,
  pageSize: 256,
  pageTableEntries: 128,
  allocationDivisor: 4,
  framesPerJob: null,
  maxJobs: 15,
  quanta: [10, 16, 24, 40],
  turns: [3, 5, 6],
  instructionTime: 2,
  ioTime: 12,
  pageFaultTime: 10,
  boostEvery: null,
  snapshotEvery: 4,
  usedUpBelow: 1,
  policy: 'nru',
  seed: 0,
  victimTie: 'lowest-page',
  reloadedPage: 'clean',
  invalidReferenceIsFault: false,
  initialAdmission: 'bytes',
  loaderRuns: 'when-needed',
  wakeOrder: 'time',
  faultCountsAsIo: true,
  ioAtQuantumEnd: 'counts-turn',
  finalIo: 'wait',
  releasedFrames: 'tail',
};

/** The settings that the first release did not have. At its default, each leaves the machine as it was then. */
const ADDED_SETTINGS: readonly (keyof Settings)[] = ['boostEvery'];

/** Settings as the first release would write them, where it could. Stored digests and older servers depend on this. */
export function withoutUnusedAdditions(settings: Settings): Partial<Settings> {
  const unused = new Set<string>(ADDED_SETTINGS.filter((key) => settings[key] === DEFAULT_SETTINGS[key]));
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !unused.has(key)));
}
