// Inputs that sit exactly on one of the machine's limits, or take a path that no vector does.

import { describe, expect, test } from 'vitest';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { FreeFrameTable } from '../../src/machine/free-frame-table.js';
import { simulateInBatches } from '../../src/machine/simulate.js';
import { totalReferences } from '../../src/machine/workload.js';
import { runOf, workloadOf } from '../support/machine.js';

const batchesOf = (files) => [...simulateInBatches(workloadOf(files), resolveSettings({}))];

describe('admission', () => {
  test.each([
    [16, 'normal'],
    [17, 'rejected'],
  ])('in 4 frames, a job of %i pages is %s', (pages, outcome) => {
    expect(runOf({ arrivals: `1 ${256 * pages} a`, a: 'p0' }, { frames: 4 }).jobs[0].outcome).toBe(outcome);
  });

  test.each([
    [3, 0],
    // The first job's fault and instruction take 12.
    [4, 12],
  ])('with 3 frames unreserved and usedUpBelow %i, the next job is admitted at %i', (usedUpBelow, admittedAt) => {
    const { jobs } = runOf({ arrivals: '1 256 a\n2 256 a', a: 'p0' }, { frames: 4, usedUpBelow });
    expect(jobs[1]).toMatchObject({ jobId: 2, admittedAt });
  });
});

test("turnaround starts at a job's admission", () => {
  const { summary } = runOf({ arrivals: '1 256 a\n2 256 a', a: 'p0' }, { maxJobs: 1 });
  expect(summary).toMatchObject({ clock: 24, meanTurnaroundTime: 12, meanWaitingTime: 0 });
});

test('frames pushed on either end of an emptied free frame table come out in order', () => {
  const table = new FreeFrameTable(4);
  table.pushTail(3);
  table.takeHead();
  table.pushHead(2);
  table.pushHead(1);
  table.pushTail(0);
  expect([table.takeHead(), table.takeHead(), table.takeHead()]).toEqual([1, 2, 0]);
  expect(() => table.takeHead()).toThrow('free frame table is empty');
});

test.each(['p8', 'p-1', 'x1'])('opt does not look past %s in a job of 8 pages', (bad) => {
  // Pages 0 and 1 are then never used again, and the tie goes to the lowest.
  const { trace } = runOf({ arrivals: '1 2048 a', a: `p0 p1 p2 ${bad} p0`.replaceAll(' ', '\n') }, { policy: 'opt' });
  expect(trace.at(-1)).toMatchObject({ page: 2, victimPage: 0 });
});

test.each([
  ['w9\np99999999999', 'w9'],
  ['p99999999999\nw9', 'p99999999999'],
  ['r-99999999999', 'r-99999999999'],
])('the string %j ends at %s, which is reported as written', (a, offendingReference) => {
  expect(batchesOf({ arrivals: '1 256 a', a })[0].reports).toMatchObject([{ offendingReference }]);
});

test('a long run comes in batches whose progress rises to all of its references, with each row once', () => {
  // One frame and two pages, so every reference faults.
  const files = { arrivals: '1 512 a\n0 0\n2 512 a', a: 'p0\np1\n'.repeat(2500) };
  const batches = batchesOf(files);
  const progress = batches.map((batch) => batch.referencesExecuted);
  expect(progress.length).toBeGreaterThan(1);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect([progress.at(-1), totalReferences(workloadOf(files))]).toEqual([10_000, 10_000]);
  expect(batches.findIndex((batch) => batch.summary !== null)).toBe(batches.length - 1);
  expect(batches.flatMap((batch) => batch.trace)).toHaveLength(10_000);
});

describe('settings', () => {
  test('usedUpBelow may equal frames, and no more', () => {
    expect(resolveSettings({ frames: 8, usedUpBelow: 8 }).usedUpBelow).toBe(8);
    expect(() => resolveSettings({ frames: 8, usedUpBelow: 9 })).toThrow('at most frames (8)');
  });

  test('too many turns are told how many are wanted', () => {
    expect(() => resolveSettings({ quanta: [10, 20], turns: [1, 2, 3] })).toThrow('1, not 3');
  });

  test('a key that is absent or undefined has its documented default', () => {
    expect(resolveSettings({ frames: undefined })).toMatchObject({
      frames: 128,
      loaderRuns: 'when-needed',
      releasedFrames: 'tail',
    });
  });
});
