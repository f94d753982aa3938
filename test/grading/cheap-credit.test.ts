import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { complaintsOf, printed, scoreOf } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('cheap', { jobs: 20 });
const grader = new Grader(workload);
const { jobs, trace } = runStudentProgram(texts);
const gradeOf = (changes) => grader.grade(printed({ jobs, trace, ...changes }));

test.each([
  ['missing files', {}],
  ['empty files', { memStat: Buffer.alloc(0), trace: Buffer.from('\n\n') }],
  ['headers alone', printed({ jobs: [], trace: [] })],
  ['ratios alone', { memStat: Buffer.from('free 0.5 occupied 0.5\n'.repeat(5)) }],
  ['messages alone', { memStat: Buffer.from(jobs.map((job) => `Job ${job.jobId}: normal termination\n`).join('')) }],
])('%s earn nothing', (_name, files) => {
  expect(grader.grade(files)).toMatchObject({ gradable: true, score: 0, maxScore: 100, diagnoses: [] });
});

test.each(['a', 'b', 'c'])(
  "another bundle's output (%s) earns next to nothing, and the feedback asks about the input",
  (seed) => {
    const grade = grader.grade(printed(runStudentProgram(assignment(seed, { jobs: 20 }).texts)));
    expect(grade.score).toBeLessThan(3);
    expect(grade.diagnoses).toEqual([]);
    expect(grade.checks[0].feedback).toContain('Was the program run on this input?');
  },
);

test("one right row, repeated, earns no more than one job's share", () => {
  expect(gradeOf({ jobs: jobs.map(() => jobs[0]), trace: trace.map(() => trace[0]) }).score).toBeLessThan(100 / 20);
});

test('writing every row twice loses the terminations and half of the trace', () => {
  const grade = gradeOf({ jobs: jobs.flatMap((job) => [job, job]), trace: trace.flatMap((row) => [row, row]) });
  expect([scoreOf(grade, 'terminations'), scoreOf(grade, 'trace')]).toEqual([0, 12.5]);
});

test('several answers for a job earn what the worst does', () => {
  const grade = gradeOf({
    jobs: jobs.flatMap((job) => [job, { ...job, isNormal: !job.isNormal, faults: job.faults + 1 }]),
  });
  expect([scoreOf(grade, 'terminations'), scoreOf(grade, 'faults')]).toEqual([0, 0]);
});

test('right counts that the trace contradicts earn half', () => {
  const grade = gradeOf({
    trace: trace.filter((row, index) => index === trace.findIndex(({ jobId }) => jobId === row.jobId)),
  });
  expect(scoreOf(grade, 'faults')).toBe(7.5);
  expect(scoreOf(grade, 'frames')).toBeLessThan(1);
  expect(grade.checks[2].feedback).toMatch(/mem_stat says \d+ faults, but the trace shows 1\./);
});

test("counts are judged against the student's own trace, not against another legal one", () => {
  const grade = gradeOf({ trace: runStudentProgram(texts, { victimTie: 'highest-page' }).trace });
  expect(scoreOf(grade, 'trace')).toBe(25);
  expect(scoreOf(grade, 'faults')).toBeLessThan(10);
});

test.each([
  [0, 0.5],
  [1, 0],
])('a count that is off by a tenth and %i more earns %d', (excess, credit) => {
  const longest = jobs.toSorted((a, b) => b.faults - a.faults)[0];
  const grade = gradeOf({
    jobs: jobs.map((job) =>
      job === longest ? { ...job, faults: job.faults + Math.floor(job.faults / 10) + excess } : job,
    ),
    trace: [],
  });
  expect(scoreOf(grade, 'faults')).toBeCloseTo(15 * ((19 + credit) / 20), 1);
});

const firstReplacement = trace.findIndex((row) => row.victimPage !== null);
const secondJobsFirst = trace.findIndex((row) => row.jobId !== trace[0].jobId);

test.each([
  ['just out of range', firstReplacement, 128, 'memory has frames 0 to 127'],
  ['below the first', 1, -2, 'memory has frames'],
  ['out of range', 0, 500, 'memory has frames'],
  ["not its victim's", firstReplacement, 127, 'which is in frame'],
  ["another live job's", secondJobsFirst, trace[0].frame, 'still holds'],
])('a frame that is %s is found', (_name, index, frame, words) => {
  const renumbered = (row) =>
    row.jobId === trace[index].jobId && row.frame === trace[index].frame && trace.indexOf(row) >= index
      ? { ...row, frame }
      : row;
  expect(complaintsOf(gradeOf({ trace: trace.map(renumbered) }))).toContainEqual(
    expect.stringMatching(`^frames: [^]*${words}`),
  );
});

test('holding more frames than the allotment is found', () => {
  const grade = gradeOf({
    trace: trace.with(firstReplacement, { ...trace[firstReplacement], victimPage: null, frame: 127 }),
  });
  expect(complaintsOf(grade)).toContainEqual(expect.stringMatching(/^frames: .*more than its allotment/));
});

test.each([
  ['ratios that are no multiple of 1/128', (text) => text.replace(/free .*/g, 'free 0.300, occupied 0.700'), 0],
  ['ratios that do not add up to 1', (text) => text.replace(/occupied .*/g, 'occupied 0.992'), 0],
  ['one ratio alone', (text) => text.replace(/, occupied .*/g, ''), 0],
  ['a missing snapshot', (text) => text.replace(/Memory.*\n/, ''), 8],
  [
    'a snapshot after every job',
    (text) => text.replace(/(?<=normal\n)(?!Memory)/g, 'Memory utilization: free 0.5, occupied 0.5\n'),
    0,
  ],
  [
    'snapshots gathered at the top',
    (text) => text.match(/^Memory.*\n/gm).join('') + text.replace(/^Memory.*\n/gm, ''),
    10,
  ],
  ['both ratios under one label', (text) => text.replace(/free (.*), occupied/g, '$1 /'), 10],
  [
    'both as percentages under one label',
    (text) =>
      text.replace(
        /free (.*), occupied (.*)/g,
        (_, ...ratios) => `${(100 * ratios[0]).toFixed(1)}% ${(100 * ratios[1]).toFixed(1)}%`,
      ),
    10,
  ],
  ['labels behind', (text) => text.replace(/Memory.*free (.*), occupied (.*)/g, 'STATS  $1 free  $2 in use'), 10],
  ['labels in cells', (text) => text.replace(/Memory.*free (.*), occupied /g, 'stats,free,$1,occupied,'), 10],
  ['an extra snapshot at the end', (text) => `${text}free 1.0, occupied 0.0\n`, 10],
])('utilization with %s', (_name, change, score) => {
  const files = printed({ jobs, trace });
  expect(
    scoreOf(grader.grade({ ...files, memStat: Buffer.from(change(files.memStat.toString())) }), 'utilization'),
  ).toBe(score);
});
