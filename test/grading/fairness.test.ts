import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { courseFiles, hasCourseData, sharedPath } from '../support/course-data.js';
import { expectFairReadingsFound, expectOwnOutputRight, ownOutput } from '../support/fair-readings.js';
import { complaintsOf, mistakesOf, printed, scoreOf } from '../support/layouts.js';
import { workloadOf } from '../support/machine.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('fairness', { jobs: 12, errors: 4 });

describe.skipIf(!hasCourseData)('the real submissions', () => {
  const gradeOf = (folder, memStat, trace) => {
    const read = (name) => readFileSync(sharedPath('sp17', folder, name));
    return new Grader(readBundle(courseFiles()).workload).grade({ memStat: read(memStat), trace: read(trace) });
  };

  test('submission-a gets full marks, and its reading is stated', () => {
    const grade = gradeOf('submission-a', 'MEM_STAT', 'TRACE');
    expect(complaintsOf(grade)).toEqual([]);
    expect(grade).toMatchObject({
      score: 100,
      reading: { victimTie: 'lowest-page', reloadedPage: 'keeps-modified', invalidReferenceIsFault: true },
    });
  });

  test('submission-b gets partial credit, its four mistakes, and a first wrong row for each job with wrong counts', () => {
    const grade = gradeOf('submission-b', 'mem_stat.txt', 'trace_file.txt');
    expect(grade.score).toBeGreaterThan(30);
    expect(grade.score).toBeLessThan(90);
    expect(mistakesOf(grade)).toEqual([
      'data-references-never-fault',
      'fragmentation-of-full-page',
      'placements-not-traced',
      'status-after-clearing',
    ]);

    const feedback = Object.fromEntries(grade.checks.map((check) => [check.id, check.feedback]));
    expect(feedback.sizes.match(/^Job \d+/gm)).toEqual(['Job 8', 'Job 19']);
    const wrongJobs = (feedback.faults + feedback.replacements).match(/Job \d+/g);
    expect(wrongJobs.length).toBeGreaterThan(10);
    for (const job of wrongJobs) expect(feedback.trace).toContain(`${job} first goes wrong at reference `);
    expect(grade.diagnoses[0]).toMatchObject({
      id: 'data-references-never-fault',
      example: expect.stringMatching(/Reference \d+, w\d+, leaves page/),
    });
    expect(formatGrade(grade, 'text').split('\n').length).toBeLessThanOrEqual(40);
  });
});

test('our own text and JSON get full marks under any policy, fair reading and scheduler setting', () =>
  expectOwnOutputRight(15));

test("a student's program gets full marks under every fair reading, and that reading is found", () =>
  expectFairReadingsFound(8));

test.each(['newest', 'lowest-frame'])(
  'the tie-break %s, which we do not have, is right unless the rubric pins one',
  (victimTie) => {
    const files = printed(runStudentProgram(texts, { victimTie, reloadedPage: 'keeps-modified' }));
    expect(new Grader(workload).grade(files)).toMatchObject({
      score: 100,
      diagnoses: [],
      reading: { ownTieBreak: true, reloadedPage: 'keeps-modified' },
    });
    expect(new Grader(workload, undefined, { reading: { victimTie: 'oldest' } }).grade(files).score).toBeLessThan(90);
  },
);

test('one reading must hold for the whole submission', () => {
  const [whole, executed] = [runStudentProgram(texts), runStudentProgram(texts, { abnormalLength: 'executed' })];
  const firstAbnormal = whole.jobs.findIndex((job) => !job.isNormal);
  const grade = new Grader(workload).grade(
    printed({ ...whole, jobs: whole.jobs.with(firstAbnormal, executed.jobs[firstAbnormal]) }),
  );
  expect(complaintsOf(grade)).toEqual([expect.stringMatching(/^sizes: Job \d+: .*length/)]);
});

test('the schedule check wants the exact order, frames and snapshots of its settings', () => {
  const grader = new Grader(workload, undefined, { points: { schedule: 20 }, settings: { releasedFrames: 'head' } });
  expect(grader.grade(ownOutput(workload, { releasedFrames: 'head' }))).toMatchObject({ score: 120, maxScore: 120 });
  expect(complaintsOf(grader.grade(ownOutput(workload)))).toEqual([
    expect.stringMatching(/^schedule: The order and frames of the trace first differs at line/),
  ]);
  expect(
    scoreOf(grader.grade(printed(runStudentProgram(texts, { mistakes: ['round-robin'], firstFrame: 1 }))), 'schedule'),
  ).toBeLessThan(5);
});

test('the first divergence gives the reference, the resident pages and both rows, unless the rubric hides the answer', () => {
  const small = workloadOf({ arrivals: '1 2000 a', a: 'p0 w0 p1 p2' });
  const files = { trace: Buffer.from('job in out frame status\n1 0 - 0 -\n1 1 - 1 -\n1 2 0 0 R:M\n') };
  expect(new Grader(small).grade(files).divergences[0].message.split('\n  ')).toEqual([
    'Job 1 first goes wrong at reference 4, p2.',
    'Resident: pages 0[RM] 1[R] (R referenced, M modified).',
    'Expected: page 2 replaces page 1 (referenced, not modified).',
    'Your line 4: page 2 replaces page 0 (referenced, modified).',
  ]);
  const wrong = printed(runStudentProgram(texts, { mistakes: ['pages-rounded-down', 'read-sets-modified'] }));
  const hidden = new Grader(workload, undefined, {
    showExpected: false,
    feedbackLimit: 400,
    points: { schedule: 1 },
  }).grade(wrong);
  expect(JSON.stringify(hidden).replaceAll('"expected":null', '')).not.toMatch(/expected|Resident/i);
  expect(Math.max(...hidden.checks.map(({ feedback }) => feedback.length))).toBeLessThanOrEqual(400);
  expect(hidden.checks[1].feedback).toMatch(/\(\d+ more findings not shown\.\)$/);
});
