// Inputs, and what a student's program makes of them.

import fc from 'fast-check';
import { generateBundle } from '../../src/bundle/generator/generate.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { simulate } from '../programs/javascript/machine.js';

export function assignment(seed, options = {}) {
  const files = generateBundle({ seed, ...options });
  return {
    files,
    workload: readBundle(files).workload,
    texts: Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()])),
  };
}

export const runStudentProgram = (texts, habits = {}) => simulate((name) => texts[name], habits);

/** Every choice that the handouts leave open. The first value of each is the program's own. */
export const FAIR_READINGS = {
  victimTie: ['lowest-page', 'highest-page', 'oldest', 'newest', 'lowest-frame'],
  reloadedPage: ['clean', 'keeps-modified'],
  invalidReferenceIsFault: [false, true],
  framesColumn: ['allotted', 'used'],
  abnormalLength: ['whole-file', 'executed', 'executed-plus-one'],
  sizeUnit: ['bytes', 'pages'],
  initialAdmission: ['bytes', 'frames', 'bytes-then-stops'],
  loaderRuns: ['when-needed', 'every-cycle'],
  usedUpBelow: [1, 0, 3, 8],
  wakeOrder: ['time', 'fifo'],
  wokenGoAhead: [false, true],
  faultCountsAsIo: [true, false],
  faultCompletes: [false, true],
  faultCosts: [false, true],
  ioTime: [12, 10],
  ioAtQuantumEnd: ['counts-turn', 'resets-turns'],
  finalIo: ['wait', 'skip'],
  releasedFrames: ['tail', 'head', 'sorted'],
  firstFrame: [0, 1],
  snapshotCounts: ['occupied', 'reserved'],
  snapshotBeforeRelease: [false, true],
};

export const fairHabits = fc.record(
  Object.fromEntries(
    Object.entries(FAIR_READINGS).map(([name, values]) => [name, fc.constantFrom<unknown>(...values)]),
  ),
);
