// No wrong program gets full marks on the cases of 2017's settings. The sweep of this name tries every planted bug.

import { afterAll, describe, expect, test } from 'vitest';
import { MISTAKE_IDS } from '../../src/grading/model/mistakes.js';
import { HABITS, lostIn, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const suite = suiteFor('wrong');
afterAll(suite.remove);

test('the test program can make every mistake that the grader names', () => {
  expect(HABITS.bugs.map(({ name }) => name)).toEqual(expect.arrayContaining(MISTAKE_IDS));
});

describe.skipIf(!hasTools('python3'))('a program', () => {
  test.each([
    ['stops-reading-at-misfit', 'loader'],
    ['one-turn-too-many', 'scheduler'],
    ['one-turn-too-few', 'scheduler'],
  ])('with %s loses points in %s', async (name, topic) => {
    expect(lostIn(await suite.grade([name], { topic }))).toEqual([topic]);
  });

  test('with a wrong choice of victim loses in replacement and the whole runs alone, with no doubt', async () => {
    const grade = await suite.grade(['class-order-swapped']);
    expect([lostIn(grade), grade.review]).toEqual([['replacement', 'whole'], []]);
  });

  test('with no scheduler, loader or free frame table gets at most 75', async () => {
    expect((await suite.grade(['no-scheduler'])).score).toBeLessThanOrEqual(75);
  });

  test('that never flushes its small files is sent to review, not marked down', async () => {
    const grade = await suite.grade([], { rewrite: (text) => text.slice(0, text.length - (text.length % 8192)) });
    expect(grade.review).not.toEqual([]);
  });
});
