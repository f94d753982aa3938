// The mistakes that the grader can name, by policy, and what it makes of each on a generated bundle.

import { Grader } from '../../src/assignment/grader.js';
import { MISTAKE_IDS } from '../../src/grading/model/mistakes.js';
import { mistakesOf, printed } from './layouts.js';
import { assignment, runStudentProgram } from './student.js';

/** The mistakes in choosing a victim that each of the other policies has. */
export const OF_POLICY = {
  fifo: ['same-frame-replaced'],
  lru: ['data-references-not-uses'],
  clock: [
    'hand-restarts',
    'hand-stays-on-victim',
    'reference-bits-cleared-without-hand',
    'write-sets-no-reference-bit',
  ],
};
export const UNDER_NRU = MISTAKE_IDS.filter((id) => !Object.values(OF_POLICY).flat().includes(id));

/** For a program with each mistake in turn: the mistakes that are named, and whether it lost points. */
export function namedOnBundle(seed) {
  const { workload, texts } = assignment(seed);
  const grader = new Grader(workload);
  const grades = UNDER_NRU.map((id) => grader.grade(printed(runStudentProgram(texts, { mistakes: [id] }))));
  return grades.map((grade) => [mistakesOf(grade), grade.score < 100]);
}
