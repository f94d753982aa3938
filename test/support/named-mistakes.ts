// The mistakes that the grader can name, by policy, and what it makes of each on a generated bundle.

import { expect } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { MISTAKE_IDS, messageOf } from '../../src/grading/model/mistakes.js';
import { SeededRandom } from '../../src/machine/seeded-random.js';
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

export const { workload, texts } = assignment('mistakes');
export const grader = new Grader(workload);
export const gradeOf = (habits) => grader.grade(printed(runStudentProgram(texts, habits)));

export function expectNamedUnderAnotherReading(id) {
  const habits = { mistakes: [id], victimTie: 'newest', invalidReferenceIsFault: true, abnormalLength: 'executed' };
  expect(gradeOf(habits).diagnoses).toMatchObject([
    { message: expect.stringContaining(messageOf({ id, quirks: {} })) },
  ]);
}

/** For a program with each mistake in turn: the mistakes that are named, and whether it lost points. */
export function namedOnBundle(seed) {
  const bundle = assignment(seed);
  const ownGrader = new Grader(bundle.workload);
  const grades = UNDER_NRU.map((id) => ownGrader.grade(printed(runStudentProgram(bundle.texts, { mistakes: [id] }))));
  return grades.map((grade) => [mistakesOf(grade), grade.score < 100]);
}

/** Adds random errors to a right answer. They must cost points, and be taken for no known mistake. */
export function expectNoiseUndiagnosed(rounds) {
  const { jobs, trace } = runStudentProgram(texts);
  const random = new SeededRandom([1]);
  for (let round = 0; round < rounds; round++) {
    const noisy = jobs.map((job) => ({
      ...job,
      faults: job.faults + random.below(5) - 2,
      dirty: job.dirty + random.below(3),
    }));
    const grade = grader.grade(
      printed({ jobs: noisy, trace: round % 2 === 0 ? [] : trace.filter(() => random.below(9) > 0) }),
    );
    expect([grade.score < 100, grade.diagnoses]).toEqual([true, []]);
  }
}
