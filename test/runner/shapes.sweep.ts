import { expect, test } from 'vitest';
import { discoverProgram } from '../../src/runner/discover.js';
import { RARER_SHAPES } from './shapes.js';
import { filesOf, sandbox, testShapes } from './try-shape.js';

testShapes(RARER_SHAPES);

test('a Makefile that never ends is tried once, though a script calls it too', { timeout: 300_000 }, async () => {
  const trials = [];
  const files = filesOf({ 'run.sh': 'make && ./sim', Makefile: 'all:\n\tsleep 1000\n' });
  const search = { sandbox, memoryMegabytes: 256, isSingleRun: false, inputs: [[]] };
  const found = discoverProgram(files, { ...search, tryOn: async (program) => (trials.push(program), null) });
  await expect(found).rejects.toThrow(/does not build: "make" was stopped at the time limit/);
  expect(trials).toEqual([]);
});
