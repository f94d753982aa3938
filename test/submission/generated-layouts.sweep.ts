import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { seeded } from '../support/arbitraries.js';
import { memStatLayouts, traceLayouts } from '../support/layout-generator.js';
import { mistakesOf, printed } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('headers', { jobs: 9, maxLength: 400, maxSize: 6000, writes: 0.06 });
const grader = new Grader(workload);
const right = runStudentProgram(texts);
const wrong = runStudentProgram(texts, {
  mistakes: ['clean-dirty-swapped', 'fragmentation-is-remainder', 'ratios-swapped'],
});
const wrongGrade = grader.grade(printed(wrong));

const FILES = [
  ['memStat', memStatLayouts, 'jobs'],
  ['trace', traceLayouts, 'trace'],
] as const;

test.each(FILES)('a right %s is never marked down in any layout, and nearly always read', (file, layouts, records) => {
  const files = fc.sample(layouts, seeded(300)).map((print) => print(right[records]));
  const doubted = files
    .map((text) => ({ text, ...grader.grade({ ...printed(right), [file]: Buffer.from(text) }) }))
    .filter(({ score }) => score < 100);
  expect(
    doubted
      .filter(({ review }) => review.length === 0)
      .map(({ text, divergences }) => [text.slice(-400), divergences[0]?.message]),
  ).toEqual([]);
  expect(doubted.length).toBeLessThan(files.length / 30);
});

test('a wrong mem_stat gets the same grade in any layout, or else asks for review', () => {
  const grades = fc
    .sample(memStatLayouts, seeded(200))
    .map((print) => grader.grade({ ...printed(wrong), memStat: Buffer.from(print(wrong.jobs)) }));
  const settled = grades.filter(({ review }) => review.length === 0);
  expect(new Set(settled.map((grade) => [grade.score, mistakesOf(grade)].join()))).toEqual(
    new Set([[wrongGrade.score, mistakesOf(wrongGrade)].join()]),
  );
  expect(settled.length).toBeGreaterThan(0.9 * grades.length);
});
