// No wrong program gets full marks on the usual cases, and a mistake costs what it should.

import { afterAll, describe, expect, test } from 'vitest';
import { MISTAKE_IDS } from '../../src/grading/model/mistakes.js';
import { HABITS, lostIn, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const [suite, nextTerm] = [suiteFor('wrong'), suiteFor('another term')];
afterAll(() => [suite, nextTerm].forEach(({ remove }) => remove()));

/** These are no slips: they leave most of the output wrong, or out. */
const GRAVE = ['wrong-page-size', 'no-trace-file'];

test('the test program can make every mistake that the grader names', () => {
  expect(HABITS.bugs.map(({ name }) => name)).toEqual(expect.arrayContaining(MISTAKE_IDS));
});

describe.skipIf(!hasTools('python3'))('a program', () => {
  test.each(HABITS.bugs)('with $name loses points in $topic, with no doubt', async ({ name, topic }) => {
    const grade = await suite.grade([name]);
    expect(lostIn(grade)).toContain(topic);
    expect(grade.review).toEqual([]);
    expect(grade.score).toBeGreaterThanOrEqual(GRAVE.includes(name) ? 10 : 50);
  });

  test.each([
    ['allotment-one-too-many', 'paging'],
    ['placements-not-traced', 'paging'],
    ['class-order-swapped', 'replacement'],
    ['no-address-check', 'errors'],
    ['leaked-frame', 'memory'],
    ['last-job-dropped', 'loader'],
  ])('with %s loses in %s and the whole runs alone, and about as much under another seed', async (name, topic) => {
    const [grade, other] = [await suite.grade([name]), await nextTerm.grade([name])];
    expect(lostIn(grade)).toEqual([topic, 'whole']);
    expect(Math.abs(grade.score - other.score)).toBeLessThan(5);
  });

  test('with no scheduler, loader or free frame table gets at most 75', async () => {
    expect((await suite.grade(['no-scheduler'])).score).toBeLessThanOrEqual(75);
  });

  test('that never flushes its small files is sent to review, not marked down', async () => {
    const grade = await suite.grade([], (text) => text.slice(0, text.length - (text.length % 8192)));
    expect(grade.review).not.toEqual([]);
  });
});
