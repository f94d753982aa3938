// Seeded courses: numbers that an instructor might choose.

import { Draws } from '../../src/bundle/generator/draws.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';

const POLICIES = ['nru', 'fifo', 'lru', 'clock'];

/** The policies and the numbers of subqueues come in turn, so any twenty in a row have every pair of them. */
export function randomCourse(number) {
  const draws = new Draws(Buffer.from(`course ${number}`));
  const oneOf = (...values) => values[draws.below(values.length)];
  const instructionTime = oneOf(1, 2, 2, 3, 4);
  const quanta = [instructionTime * draws.between(2, 8) + oneOf(0, 0, 1)];
  while (quanta.length < 2 + (number % 5)) quanta.push(quanta.at(-1) + draws.between(2, 20));
  return {
    frames: oneOf(32, 48, 64, 96, 128, 200, 256),
    pageSize: oneOf(64, 128, 256, 500, 512, 1024, 4096),
    pageTableEntries: oneOf(32, 64, 128, 128, 256),
    ...(draws.below(4) === 0 ? { framesPerJob: oneOf(2, 3, 4, 6, 12) } : { allocationDivisor: oneOf(2, 3, 4, 5, 8) }),
    maxJobs: draws.between(3, 20),
    quanta,
    turns: quanta.slice(1).map(() => draws.between(1, 6)),
    instructionTime,
    ioTime: draws.between(4, 40),
    pageFaultTime: draws.between(4, 40),
    snapshotEvery: draws.between(1, 8),
    boostEvery: oneOf(null, null, 50 * draws.between(4, 40)),
    policy: POLICIES[number % POLICIES.length],
  };
}

const SETTINGS_OF_TOPIC = {
  paging: ['pageSize', 'allocationDivisor', 'framesPerJob'],
  replacement: ['policy'],
  errors: ['pageTableEntries'],
  memory: ['frames', 'snapshotEvery'],
  loader: ['maxJobs'],
  scheduler: ['quanta', 'turns', 'instructionTime', 'ioTime', 'pageFaultTime', 'boostEvery'],
};

/** The names of the settings that differ from those of 2017, for each topic that has any. */
export function topicsChangedSince2017(config) {
  const isChanged = (name) => name in config && String(config[name]) !== String(DEFAULT_SETTINGS[name]);
  const topics = Object.entries(SETTINGS_OF_TOPIC).map(([topic, names]) => [topic, names.filter(isChanged)] as const);
  return new Map(topics.filter(([, names]) => names.length > 0));
}
