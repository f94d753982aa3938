// The account of a right schedule, on runs that are short enough to work by hand.

import { expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { rightSchedule } from '../../src/grading/schedule/right-schedule.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';

const TIMES = { instructionTime: 1, pageFaultTime: 1, ioTime: 20 };

/** @param jobs Each is a number of pages and a reference string. */
function explain(config, jobs: [number, string][], winnerId, rivalId, isAboutLoader = false) {
  const files = filesFromTexts({
    arrivals: jobs.map(([pages], index) => `${index + 1} ${pages * 256} jb${index + 1}\n`).join(''),
    ...Object.fromEntries(jobs.map(([, string], index) => [`jb${index + 1}`, string.replaceAll(' ', '\n')])),
  });
  const settings = resolveSettings({ ...TIMES, ...config });
  const [{ children }] = rightSchedule(readBundle(files).workload, settings, {
    winnerId,
    rivalId,
    isAboutLoader,
  }) as never;
  return { lines: children.slice(0, -1).map(({ text }) => text), timeline: children.at(-1) };
}
const computing = (count) => 'p0 '.repeat(count).trim();

test("it follows the assignment's own quanta and turns", () => {
  // Both jobs fault at 0 and wake at 1. Each then has one turn of 3, and after that turns of 5.
  const { lines, timeline } = explain(
    { quanta: [3, 5], turns: [1] },
    [
      [1, computing(30)],
      [1, computing(7)],
    ],
    2,
    1,
  );
  expect(lines).toEqual([
    'Time 0 to 7: jobs 1, 2 run in subqueue 1 (quantum 3).',
    'Time 7 to 16, once job 1 has used up its turns: jobs 1, 2 run in subqueue 2 (quantum 5); job 2 ends.',
    expect.stringMatching(/^The deciding step: at 4, job 1's quantum of 3 units ends\./),
    'Job 2 ends at 16, after running 3 times. Job 1 has then run 3 times, and executed 8 of its 30 references.',
  ]);
  expect(timeline).toMatchObject({ end: 16, columnTime: 1, decidedAt: 4 });
  expect(timeline.lanes[0]).toEqual({
    jobId: 1,
    subqueue: '1111222222222222',
    running: '0999000999990000',
    blocked: '9000000000000000',
  });
});

test('a job that sinks below another is the deciding step', () => {
  const { lines } = explain(
    { quanta: [3, 5], turns: [2], ioTime: 2 },
    [
      [1, computing(90)],
      [1, 'r0 r0 r0 r0 r0 r0'],
    ],
    2,
    1,
  );
  // Job 1 runs from 1 to 4, job 2 asks for I/O at 5, and job 1 runs again from 5 to 8.
  expect(lines.at(-2)).toMatch(/at 8, job 1 has used up its 2 turns of 3 units in subqueue 1, and moves down/);
});

test('so is a job that blocks while a longer one computes', () => {
  const { lines } = explain(
    { quanta: [4], turns: [] },
    [
      [1, 'r0 r0 r0 r0'],
      [1, computing(40)],
    ],
    2,
    1,
  );
  expect(lines.at(-2)).toMatch(/at 2, job 1 asks for I\/O, and is blocked for 20 units/);
});

test.each([
  [{ maxJobs: 2 }, [4, 4, 4], 2, 3, /2 jobs, of at most 2.* Job 3 must wait until a job ends/],
  [
    { frames: 10, initialAdmission: 'frames' },
    [24, 20, 8],
    3,
    1,
    /8 of the 10 frames. Job 2 needs 5 frames, so it waits/,
  ],
])('under %j the loader decides', (config, sizes, winnerId, rivalId, words) => {
  const jobs = sizes.map((pages, index) => [pages, computing(index + 1 === winnerId ? 2 : 50)]);
  expect(explain(config, jobs as never, winnerId, rivalId, true).lines.at(-2)).toMatch(words);
});

test('a boost is given as the reason for a change of subqueue', () => {
  const { lines } = explain(
    { quanta: [3, 5], turns: [1], boostEvery: 17 },
    [
      [1, computing(60)],
      [1, computing(20)],
    ],
    2,
    1,
  );
  // The turns of 5 end at 12 and at 17.
  expect(lines[2]).toMatch(/^Time 17 to 23, after a boost: jobs 1, 2 run in subqueue 1/);
});

test('a cycle that repeats takes no more lines', () => {
  const cycles = `${computing(12)} r0 `.repeat(40).trim();
  expect(
    explain(
      { quanta: [3, 5], turns: [1] },
      [
        [1, cycles],
        [1, `${cycles} ${cycles}`],
      ],
      1,
      2,
    ).lines.length,
  ).toBe(7);
});
