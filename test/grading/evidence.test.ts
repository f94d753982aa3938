// An inferred layout takes points only on evidence. Each test breaks one condition, beside a twin that meets it.

import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { simulate } from '../../src/machine/simulate.js';
import { standardFiles } from '../../src/report/standard-format.js';
import { mistakesOf, printed } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('evidence', { jobs: 12, maxLength: 400, writes: 0.06 });
const grader = new Grader(workload);
const right = runStudentProgram(texts);
const changed = (files, file, change) => ({ ...files, [file]: Buffer.from(change(files[file].toString())) });
const withJobs = (change) =>
  printed({ ...right, jobs: right.jobs.map((job, index) => ({ ...job, ...change(job, index) })) });
const withMistake = (mistake) => printed(runStudentProgram(texts, { mistakes: [mistake] }));

/** "final", or the file and line that the first doubt cites. */
function verdictOn(files) {
  const { score, review } = grader.grade(files);
  expect(score).toBeLessThan(100);
  return review.length === 0 ? 'final' : `${review[0].file}:${review[0].line}`;
}

test('a wrong value is final if its column is right elsewhere, and a review if it never is', () => {
  expect(verdictOn(withJobs((job, index) => (index === 0 ? { length: job.length + 500 } : {})))).toBe('final');
  expect(verdictOn(withJobs((job) => ({ length: job.length + 500 })))).toMatch(/^mem_stat:\d+$/);
});

test('a column that is never right is final if a known mistake reproduces it, or its format is known', () => {
  expect(verdictOn(withMistake('fragmentation-is-remainder'))).toBe('final');
  const run = simulate(workload);
  const { memStat, trace } = standardFiles({ ...run, jobs: run.jobs.map((job) => ({ ...job, referenceCount: 5000 })) });
  expect(verdictOn({ memStat: Buffer.from(memStat), trace: Buffer.from(trace) })).toBe('final');
});

test('the right value on the cited line is a doubt', () => {
  const files = withJobs((job, index) => (index === 0 ? { length: job.length + 500 } : {}));
  const remark = (number) => changed(files, 'memStat', (text) => text.replace(/^\d.*/m, `$& (clock=${number})`));
  expect(verdictOn(remark(right.jobs[0].length))).toBe('mem_stat:2');
  expect(verdictOn(remark(77_777))).toBe('final');
});

test.each([
  ['clean-dirty-swapped', (text) => text.replace('Clean   Dirty', 'CR      DR   ')],
  ['ratios-swapped', (text) => text.replaceAll('free', 'FF').replaceAll('occupied', 'AF')],
])('%s is final under plain labels, and is a review that names no mistake under others', (mistake, abbreviate) => {
  const files = withMistake(mistake);
  expect([verdictOn(files), mistakesOf(grader.grade(files))]).toEqual(['final', [mistake]]);
  const unclear = changed(files, 'memStat', abbreviate);
  expect([verdictOn(unclear), mistakesOf(grader.grade(unclear))]).toEqual([
    expect.stringMatching(/^mem_stat:\d+$/),
    [],
  ]);
});

test('a missing row is final unless a line that could be it was left unread', () => {
  const withLine30 = (line) => changed(printed(right), 'trace', (text) => text.split('\n').with(29, line).join('\n'));
  expect(verdictOn(withLine30('The loader is idle'))).toBe('final');
  expect(verdictOn(withLine30('?? 9001 9002 9003 9004 9005 9006 9007 9008'))).toBe('trace:30');
});

test.each([
  { memStat: '{jobId} {size} {ignore} {faults}{clean} ' },
  { memStat: ['jobId', 'size', 'frames', 'fragmentation', 'length', 'faults', 'dirty', 'clean', 'outcome'] },
  { utilization: 'free {occupied}, occupied {free}' },
  { utilization: 'utilization: {free}' },
  { trace: '{jobId} {placed} {replaced} {frame}{status}{modified}' },
])("staff's layout %j lowers no score by matching badly", (layout) => {
  const own = new Grader(workload, undefined, { layout });
  for (const files of [printed(right), withJobs((job, index) => (index === 0 ? { faults: job.faults + 50 } : {}))])
    expect(own.grade(files)).toMatchObject({ score: grader.grade(files).score, review: [] });
});
