// A program's layout is learned from small cases as well as it is from one large input: every layout.

import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { seeded } from '../support/arbitraries.js';
import { memStatLayouts, traceLayouts } from '../support/layout-generator.js';
import { MEM_STAT_LAYOUTS, TRACE_LAYOUTS } from '../support/layouts.js';
import { fairHabits, runStudentProgram } from '../support/student.js';
import { lossesOf, suiteFor } from '../support/suite.js';

const suite = suiteFor('layouts');
afterAll(suite.remove);

const gradeAs = (printMemStat, printTrace, habits) =>
  suite.gradePrinted((texts) => {
    const { jobs, trace } = runStudentProgram(texts, habits);
    return { memStat: printMemStat(jobs), trace: printTrace(trace) };
  });

const [memStats, traces] = [Object.keys(MEM_STAT_LAYOUTS), Object.keys(TRACE_LAYOUTS)];
const pairs = Array.from({ length: Math.max(memStats.length, traces.length) }, (_, index) => [
  memStats[index % memStats.length],
  traces[index % traces.length],
]);

test.each(pairs)('a right program that prints %s and %s gets full marks', async (memStat, trace) => {
  expect(lossesOf(await gradeAs(MEM_STAT_LAYOUTS[memStat], TRACE_LAYOUTS[trace], {}))).toEqual([]);
});

test('in generated layouts and readings, a right program is never marked down, and is nearly always read', async () => {
  const programs = fc.sample(fc.tuple(memStatLayouts, traceLayouts, fairHabits), seeded(60));
  const grades = [];
  for (const program of programs) grades.push(await gradeAs(...program));
  const doubted = grades.filter(({ score }) => score < 100);
  expect(doubted.filter(({ review }) => review.length === 0).map(lossesOf)).toEqual([]);
  expect(doubted.length).toBeLessThanOrEqual(grades.length / 15);
});
