// A program's layout is learned from small cases as well as it is from one large input. The sweep tries every layout.

import { afterAll, expect, test } from 'vitest';
import { MEM_STAT_LAYOUTS, TRACE_LAYOUTS } from '../support/layouts.js';
import { runStudentProgram } from '../support/student.js';
import { lossesOf, suiteFor } from '../support/suite.js';

const suite = suiteFor('layouts');
afterAll(suite.remove);

const gradeAs = (printMemStat, printTrace) =>
  suite.gradePrinted((texts) => {
    const { jobs, trace } = runStudentProgram(texts);
    return { memStat: printMemStat(jobs), trace: printTrace(trace) };
  });

test.each([
  ['single spaces and abbreviations', 'single spaces, with cells left out'],
  ['sentences', 'two sentences for a replacement'],
])('a right program that prints %s and %s gets full marks', async (memStat, trace) => {
  expect(lossesOf(await gradeAs(MEM_STAT_LAYOUTS[memStat], TRACE_LAYOUTS[trace]))).toEqual([]);
});

test('a column that no case confirms is a review that cites a line, and names no mistake', async () => {
  const printMemStat = (jobs) => MEM_STAT_LAYOUTS.plain(jobs.map((job) => ({ ...job, length: job.length + 5000 })));
  expect(await gradeAs(printMemStat, TRACE_LAYOUTS.plain)).toMatchObject({
    review: [{ file: 'mem_stat', line: 2, detail: expect.stringContaining('length') }],
    diagnoses: [],
  });
});
