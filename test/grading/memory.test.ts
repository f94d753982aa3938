// What the two files prove about memory.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { simulate } from '../../src/machine/simulate.js';
import { standardFiles } from '../../src/report/standard-format.js';
import { seeded } from '../support/arbitraries.js';
import { fairRunsGetFullMarks, grouped } from '../support/fair-memory.js';
import { complaintsOf, mistakesOf, printed, scoreOf } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('memory', { jobs: 20 });
const grader = new Grader(workload);
const right = runStudentProgram(texts);
const withFree = (freeOf, { jobs, trace } = right) => ({
  trace,
  jobs: jobs.map((job, index) => ({ ...job, free: job.free === null ? null : freeOf(job.free, index) })),
});

test('every fair way to schedule and to count gets full marks, with the trace in time order or grouped by job', () => {
  expect(() => fc.assert(fairRunsGetFullMarks(grader, texts), seeded(8))).not.toThrow();
});

test.each([
  ['invented', withFree((_, index) => (index * 37) % 128), []],
  ['constant', withFree(() => 32), ['utilization-not-measured']],
  ['constant, beside a trace grouped by job', grouped(withFree(() => 127)), ['utilization-not-measured']],
  ['swapped', withFree((free) => 128 - free), ['ratios-swapped']],
])('%s ratios earn nothing', (_name, result, mistakes) => {
  const grade = grader.grade(printed(result));
  expect([grade.score, scoreOf(grade, 'utilization'), mistakesOf(grade)]).toEqual([90, 0, mistakes]);
});

test('one snapshot that the trace rules out costs its own share', () => {
  // After the last job, no frame is in use.
  expect(scoreOf(grader.grade(printed(withFree((free, index) => (index === 19 ? 127 : free)))), 'utilization')).toBe(8);
});

test('a program with no scheduler, loader or free frame table is told why it loses points', () => {
  const grade = grader.grade(
    printed(
      runStudentProgram(texts, {
        mistakes: ['no-multiprogramming', 'utilization-not-measured'],
        releasedFrames: 'sorted',
      }),
    ),
  );
  expect([grade.score, mistakesOf(grade)]).toEqual([80, ['no-multiprogramming', 'utilization-not-measured']]);
});

test('figures that rounding makes all the same are right in a memory that is nearly empty', () => {
  const settings = resolveSettings({ frames: 60_000, maxJobs: 3 });
  const standard = standardFiles(simulate(workload, settings));
  const memStat = standard.memStat.replace(/^snapshot .*/gm, 'snapshot 1.00 0.00');
  const grade = new Grader(workload, settings).grade({
    memStat: Buffer.from(memStat),
    trace: Buffer.from(standard.trace),
  });
  expect(complaintsOf(grade)).toEqual([]);
});

test('one job at a time is right where only one may be in memory', () => {
  const files = printed(runStudentProgram(texts, { mistakes: ['no-multiprogramming'] }));
  expect(complaintsOf(new Grader(workload, undefined, { settings: { maxJobs: 1 } }).grade(files))).toEqual([]);
});

test('frames that never come back cost the frames and the snapshots', () => {
  const grade = grader.grade(printed(runStudentProgram(texts, { mistakes: ['frames-not-released'] })));
  expect([scoreOf(grade, 'frames'), scoreOf(grade, 'utilization')]).toEqual([0, 0]);
});

test('each repeat of a job or a snapshot weighs as one that earned nothing', () => {
  const repeated = (job) =>
    grader.grade(printed({ ...right, jobs: right.jobs.toSpliced(4, 0, ...Array(20).fill(job)) }));
  expect(scoreOf(repeated({ ...right.jobs[3], free: null }), 'terminations')).toBe((10 * 19) / 40);
  expect(scoreOf(repeated(right.jobs[3]), 'utilization')).toBe((10 * 5) / 25);
});
