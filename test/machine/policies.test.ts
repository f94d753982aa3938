import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { POLICY_NAMES } from '../../src/machine/replacer/policy-names.js';
import { SeededRandom } from '../../src/machine/seeded-random.js';
import { System } from '../../src/machine/system.js';
import { bundles, seeded } from '../support/arbitraries.js';
import { hasBzipTrace, sharedPath } from '../support/course-data.js';
import { pagingOf, runOf, workloadOf } from '../support/machine.js';

const faultsOf = (files, config) => runOf(files, config).summary.pageFaults;
const oneJob = (pages) => ({ arrivals: '1 2048 a', a: pages.replace(/\d+/g, 'p$&') });

test.each([
  ['7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1', 3, [15, 12, 14, 9]],
  ['1 2 3 4 1 2 5 1 2 3 4 5', 3, [9, 10, 9, 7]],
  ['1 2 3 4 1 2 5 1 2 3 4 5', 4, [10, 8, 10, 6]],
  ['2 3 2 1 5 2 4 5 3 2 5 2', 3, [9, 7, 8, 6]],
])('the textbook string %s in %i frames gives its published faults', (pages, framesPerJob, faults) => {
  expect(['fifo', 'lru', 'clock', 'opt'].map((policy) => faultsOf(oneJob(pages), { policy, framesPerJob }))).toEqual(
    faults,
  );
});

test('no policy has fewer faults than opt', () => {
  const property = fc.property(bundles, fc.constantFrom(...POLICY_NAMES), (files, policy) => {
    expect(faultsOf(files, { policy })).toBeGreaterThanOrEqual(faultsOf(files, { policy: 'opt' }));
  });
  fc.assert(property, seeded(150));
});

test('lru never gets worse with more frames', () => {
  const property = fc.property(bundles, fc.integer({ min: 1, max: 12 }), (files, framesPerJob) => {
    const withOneMore = faultsOf(files, { policy: 'lru', framesPerJob: framesPerJob + 1 });
    expect(withOneMore).toBeLessThanOrEqual(faultsOf(files, { policy: 'lru', framesPerJob }));
  });
  fc.assert(property, seeded(150));
});

test('opt looks no further than the first erroneous reference', () => {
  const { trace } = runOf(oneJob('0 1 2 99 0'), { policy: 'opt', framesPerJob: 2 });
  expect(trace.at(-1).victimPage).toBe(0);
});

describe('random', () => {
  const files = { arrivals: '1 2048 a\n2 2048 a', a: 'p0 p1 p2 p3 p4 p5 p6 p7\n'.repeat(1000) };

  test('depends on the seed and the job, and on nothing else', () => {
    const victims = (seed, jobId) => pagingOf(runOf(files, { policy: 'random', seed }).trace, jobId);
    expect(victims(1, 1)).toEqual(victims(1, 1));
    expect(victims(1, 1)).not.toEqual(victims(2, 1));
    expect(victims(1, 1)).not.toEqual(victims(1, 2));
  });

  test("takes each of a job's frames about equally often", () => {
    const rows = runOf(files, { policy: 'random', framesPerJob: 4 }).trace.filter((row) => row.jobId === 1);
    const frames = [...new Set(rows.map((row) => row.frame))];
    expect(frames).toHaveLength(4);
    for (const frame of frames)
      expect(rows.filter((row) => row.frame === frame).length / rows.length).toBeCloseTo(0.25, 1);
  });

  test('draws from the generator that the docs define', () => {
    const word = (value) => BigInt.asUintN(32, value);
    const mix = (x) => {
      const y = word((x ^ (x >> 16n)) * 0x85ebca6bn);
      const z = word((y ^ (y >> 13n)) * 0xc2b2ae35n);
      return z ^ (z >> 16n);
    };
    const start = [7n, 23n].reduce((state, seed) => mix(word(state + 0x9e3779b9n) ^ seed), 0n);
    const generator = new SeededRandom([7, 23]);
    for (let draw = 1n; draw <= 50n; draw++)
      expect(generator.below(12)).toBe(Number(mix(word(start + draw * 0x9e3779b9n)) % 12n));
  });
});

test.skipIf(!hasBzipTrace)('lru and clock give all 16 published rows for the bzip trace', { tags: 'slow' }, () => {
  const pageNumbers = new Map();
  const lines = gunzipSync(readFileSync(sharedPath('traces', 'bzip.trace.gz')))
    .toString()
    .trim()
    .split('\n');
  const references = lines.map((line) => {
    const page = line.slice(0, 5);
    if (!pageNumbers.has(page)) pageNumbers.set(page, pageNumbers.size);
    return `${line.includes('W') ? 'w' : 'r'}${pageNumbers.get(page)}`;
  });
  const workload = workloadOf({ arrivals: `1 ${pageNumbers.size * 256} bzip`, bzip: references.join('\n') });
  const rows = readFileSync(sharedPath('traces', 'bzip-expected.csv'), 'utf8').trim().split('\n').slice(1);

  expect(rows).toHaveLength(16);
  for (const [, policy, frames, , reads, writes] of rows.map((row) => row.split(','))) {
    const settings = resolveSettings({ policy, framesPerJob: Number(frames), frames: 512, pageTableEntries: 512 });
    const { pageFaults, dirtyReplacements } = new System(workload, settings).run().summary();
    expect([pageFaults, dirtyReplacements], `${policy} in ${frames} frames`).toEqual([Number(reads), Number(writes)]);
  }
});
