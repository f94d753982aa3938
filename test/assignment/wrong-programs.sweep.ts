// No wrong program gets full marks on the cases of 2017's settings, and a mistake costs what it should.

import { afterAll, describe, expect, test } from 'vitest';
import { bugsUnder, lostIn, suiteFor } from '../support/suite.js';
import { hasTools } from '../support/tools.js';

const [suite, nextTerm] = [suiteFor('wrong'), suiteFor('another term')];
afterAll(() => [suite, nextTerm].forEach(({ remove }) => remove()));

/** These are no slips: they leave most of the output wrong, or out. */
const GRAVE = ['wrong-page-size', 'no-trace-file'];

describe.skipIf(!hasTools('python3'))('a program', () => {
  const bugs = bugsUnder('nru').filter(({ name }) => name !== 'no-boost');
  const grades = new Map();
  const gradeOf = (name) => grades.get(name) ?? grades.set(name, suite.grade([name])).get(name);

  test.each(bugs)('with $name loses points in $topic', async ({ name, topic }) => {
    const grade = await gradeOf(name);
    expect(lostIn(grade)).toContain(topic);
    expect(grade.score).toBeGreaterThanOrEqual(GRAVE.includes(name) ? 10 : 50);
  });

  test('with a bug gets a final score at least nine times in ten', async () => {
    const reviewed = [];
    for (const { name } of bugs) if ((await gradeOf(name)).review.length > 0) reviewed.push(name);
    expect(reviewed.length, reviewed.join()).toBeLessThanOrEqual(bugs.length / 10);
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
});
