// What one mistake costs on the cases of the last release's assignment folder, and the cause that feedback gives.

import { describe, expect, test } from 'vitest';
import { caseInputOf } from '../../src/assignment/program/case-input.js';
import { gradeCases } from '../../src/assignment/program/grade-cases.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { FEEDBACK_FORMAT_NAMES } from '../../src/platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../../src/platforms/formats.js';
import { readWork } from '../../src/submission/open-files.js';
import { releasedAssignment } from '../support/last-release.js';
import { mistakesOf, printed } from '../support/layouts.js';
import { runStudentProgram } from '../support/student.js';

function loadReleased() {
  const assignment = readAssignment(readWork(releasedAssignment(), DEFAULT_LIMITS));
  // A visible large case would be shrunk, which needs a program to run.
  const cases = assignment.cases.map((one) =>
    one.id === 'whole-run' ? { ...one, visibility: 'after_published' } : one,
  );
  return { released: assignment, cases, inputs: cases.map(({ files }) => caseInputOf(files, assignment.settings)) };
}
let loaded;

/** @param change Alters the program's results before they are printed. @param hangsOn The id of a case. */
function grade({ habits = {}, change = (result, _id) => result, hangsOn = '', losesTrace = false, rubric = {} }) {
  const { released, cases, inputs } = (loaded ??= loadReleased());
  const answers = inputs.map((input, index) => {
    const { id } = cases[index];
    const texts = Object.fromEntries(input.files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]));
    const { memStat, trace } = printed(change(runStudentProgram(texts, habits), id));
    const files = Object.entries({ memStat, trace: losesTrace ? Buffer.alloc(0) : trace });
    const ending = id === hangsOn ? { failure: 'was stopped', excess: 'time' } : { failure: null, excess: null };
    const outputs = Object.fromEntries(files.map(([name, bytes]) => [name, { name, bytes }]));
    return { input, run: { ...ending, outputs, others: [], printed: '', complaints: '', seconds: 0 } };
  });
  const assignment = { ...released, cases, rubric: { ...released.rubric, ...rubric } };
  const found = { works: true, doubts: [], program: { extraSeconds: 0 } };
  return gradeCases(answers as never, found as never, { assignment, limits: DEFAULT_LIMITS } as never).then(
    (result) => ({ ...result, program: null }),
  );
}

const lostCases = (result) => result.cases.filter(({ status }) => status !== 'passed').map(({ id }) => id);
const caseOf = (result, id) => result.cases.find((one) => one.id === id);
const inEachJob = (change) => (result) => ({ ...result, jobs: result.jobs.map((job) => ({ ...job, ...change(job) })) });
const longer = inEachJob(({ length }) => ({ length: length + 2 }));
const LARGE = ['whole-run', 'second-run'];

describe('a slip in one reported field', () => {
  test('costs one case and its share of the large ones', async () => {
    const result = await grade({ change: longer });
    expect(lostCases(result)).toEqual(['job-statistics', ...LARGE]);
    // One of four paging cases, which share 15 points; and a quarter of the sizes check, in 15 points of large cases.
    expect(result.score).toBeCloseTo(100 - 15 / 4 - 15 * 0.15 * 0.25, 1);
  });

  test.each([
    ['faults', { change: inEachJob(({ faults }) => ({ faults: 2 * faults })) }, 'first-touch'],
    ['clean and dirty', { habits: { mistakes: ['clean-dirty-swapped'] } }, 'victim-status'],
    ['ratios', { habits: { mistakes: ['ratios-swapped'] } }, 'frames-in-use'],
  ])('such as the %s, is charged to a visible case', async (_name, how, id) => {
    expect(lostCases(await grade(how))).toEqual([id, ...LARGE]);
  });

  test('excuses no mistake in paging, and is not excused by one', async () => {
    const habits = { mistakes: ['class-order-swapped'] };
    const alone = lostCases(await grade({ habits }));
    expect(alone.filter((id) => !LARGE.includes(id)).length).toBeGreaterThan(1);
    expect(lostCases(await grade({ habits, change: longer }))).toEqual(['job-statistics', ...alone]);
  });
});

test('a trace that is never flushed costs one case, which is not about memory, and is named', async () => {
  const bufferedRows = 150;
  const flushed = ({ jobs, trace }) => ({ jobs, trace: trace.slice(0, trace.length - (trace.length % bufferedRows)) });
  const result = await grade({ change: flushed });
  expect([lostCases(result), mistakesOf(result)]).toEqual([['first-touch', ...LARGE], ['output-cut-short']]);
});

test('nor is memory charged when none of the trace reaches its file', async () => {
  const result = await grade({ losesTrace: true });
  const lost = result.topics.filter(({ score, maxScore }) => score < maxScore).map(({ id }) => id);
  expect([lost, mistakesOf(result)]).toEqual([['paging', 'replacement', 'errors', 'whole'], ['output-cut-short']]);
});

test('jobs that run one at a time are the cause, even where the frame numbers do not show it', async () => {
  const scattered = ({ jobs, trace }) => ({
    jobs,
    trace: trace.map((row) => ({ ...row, frame: (row.frame * 37) % 128 })),
  });
  const result = await grade({ habits: { mistakes: ['no-multiprogramming'] }, change: scattered });
  expect(mistakesOf(result)).toEqual(['no-multiprogramming']);
});

test('frames that never come back are the cause, though they make the snapshots all the same', async () => {
  expect(mistakesOf(await grade({ habits: { mistakes: ['frames-not-released'] } }))).toEqual(['frames-not-released']);
});

test('a hang names the jobs that had not ended', async () => {
  const withoutLast = (result, id) =>
    id === 'job-queue' ? { ...result, jobs: result.jobs.filter(({ jobId }) => jobId !== 6 && jobId !== 13) } : result;
  const result = await grade({ change: withoutLast, hangsOn: 'job-queue' });
  expect(caseOf(result, 'job-queue').feedback).toContain('jobs 6, 13 had not ended');
});

test('a rubric that withholds expected values also withholds the right order and the schedule', async () => {
  const habits = { mistakes: ['no-lift'] };
  expect(caseOf(await grade({ habits }), 'moving-up').feedback).toMatch(
    /Job 10 should end first[^]*deciding step: at \d+, job 10 asks for I\/O in the last subqueue/,
  );
  const { details } = caseOf(await grade({ habits, rubric: { showExpected: false } }), 'moving-up');
  expect(JSON.stringify(details)).toContain('Your jobs ended in the order');
  expect(JSON.stringify(details)).not.toMatch(/should end|subqueue/);
});

test('staff see why a hidden case failed, and no format for students does', async () => {
  const spoil = inEachJob(() => ({ length: 987654 }));
  const result = await grade({ change: (own, id) => (id === 'full-share' ? spoil(own) : own) });
  expect(caseOf(result, 'full-share')).toMatchObject({ status: 'failed', feedback: '', details: [] });
  const showing = (isForStaff) =>
    FEEDBACK_FORMAT_NAMES.filter((name) =>
      FEEDBACK_FORMATS[name].write({ grade: result, isForStaff }).includes('987654'),
    );
  expect([showing(false), showing(true)]).toEqual([[], ['text', 'json', 'html']]);
});
