// The handout's machine. Apart from the schema so that a run with no settings loads no validator.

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
