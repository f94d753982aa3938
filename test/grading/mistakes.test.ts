import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { messageOf, pagingMistakesUnder } from '../../src/grading/model/mistakes.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { textFiles } from '../../src/report/text-files.js';
import { mistakesOf, printed } from '../support/layouts.js';
import { workloadOf } from '../support/machine.js';
import {
  expectNamedUnderAnotherReading,
  expectNoiseUndiagnosed,
  gradeOf,
  grader,
  OF_POLICY,
  texts,
  UNDER_NRU,
  workload,
} from '../support/named-mistakes.js';
import { assignment, runStudentProgram } from '../support/student.js';

// mistakes.sweep.ts tries every mistake on other bundles too, and under another reading.

test.each(['read-sets-modified', 'class-order-swapped', 'no-address-check'])(
  '%s is named under another reading, with a tie-break of its own',
  (id) => expectNamedUnderAnotherReading(id),
);

test.each([
  ['allotment-rounded-down', 'read-sets-modified'],
  ['class-order-swapped', 'data-references-never-fault'],
  ['modified-bits-cleared', 'no-address-check'],
  ['address-check-off-by-one', 'wrong-policy'],
  ['faulting-reference-skipped', 'pages-rounded-down'],
  [
    'clean-dirty-swapped',
    'fragmentation-of-full-page',
    'placements-not-traced',
    'read-sets-modified',
    'reference-bits-never-cleared',
  ],
])('%s is named together with %s', (...mistakes) => {
  expect(mistakesOf(gradeOf({ mistakes, victimTie: 'highest-page' }))).toEqual(mistakes);
});

test('where the input cannot tell two mistakes apart, the message gives both', () => {
  // Each w is followed by a p on the same page, so the page is loaded either way and only the write is lost.
  const small = { arrivals: '1 1024 a', a: 'w0\np0\nw1\np1\n'.repeat(3) };
  const files = printed(runStudentProgram(small, { mistakes: ['faulting-reference-skipped'] }));
  expect(new Grader(workloadOf(small)).grade(files).diagnoses).toMatchObject([
    { message: expect.stringMatching(/Only p references.*cannot tell apart: A w never/) },
  ]);
});

test('a mistake is named from mem_stat alone', () => {
  const { memStat } = printed(runStudentProgram(texts, { mistakes: ['read-sets-modified'] }));
  expect(mistakesOf(grader.grade({ memStat }))).toEqual(['read-sets-modified']);
});

test.each(['fifo', 'lru', 'mru', 'clock', 'opt', 'random'])('wrong-policy names %s', (policy) => {
  const { memStat, trace } = textFiles(workload, resolveSettings({ policy }));
  const { diagnoses } = grader.grade({ memStat: Buffer.from(memStat), trace: Buffer.from(trace) });
  expect(diagnoses).toMatchObject([{ id: 'wrong-policy', message: expect.stringContaining(`"${policy}"`) }]);
});

test('a fault that is none of ours gets no diagnosis', () => expectNoiseUndiagnosed(2));

test.each([
  'victim-left-resident',
  'one-digit-pages',
  'write-sets-no-reference-bit',
  'bits-cleared-for-all-jobs',
  'leaked-frame',
  'last-job-dropped',
  'zero-line-ends-input',
])('%s, which has no name, loses points and is given no other name', (mistake) => {
  const { score, diagnoses, review } = gradeOf({ mistakes: [mistake] });
  expect([score < 100, diagnoses, review]).toEqual([true, [], []]);
});

test('bits that are cleared on a placement are never said to be printed too late', () => {
  for (const victimTie of ['lowest-page', 'oldest', 'newest']) {
    const { score, diagnoses } = gradeOf({ mistakes: ['bits-cleared-on-placement'], victimTie });
    expect([score < 100, diagnoses.filter(({ message }) => !message.includes('when a free frame is filled'))]).toEqual([
      true,
      [],
    ]);
  }
});

test('the reading is chosen with the mistake, and the expected counts are those of the mended program', () => {
  const grade = gradeOf({ mistakes: ['read-sets-modified'] });
  const [, jobId, dirty] = /Job (\d+): line \d+ gives dirty replacements as \d+; expected (\d+)/.exec(
    grade.checks[3].feedback,
  );
  expect(grade.reading.reloadedPage).toBe('clean');
  expect(runStudentProgram(texts).jobs.find((job) => job.jobId === Number(jobId)).dirty).toBe(Number(dirty));
});

test.each(UNDER_NRU)('%s alone accounts for all that is lost, with an example, in a screenful', (id) => {
  const grade = gradeOf({ mistakes: [id] });
  expect(grade.diagnoses).toMatchObject([
    { id, cost: expect.closeTo(100 - grade.score, 1), example: expect.stringMatching(/\d/) },
  ]);
  expect(formatGrade(grade, 'text').split('\n').length).toBeLessThanOrEqual(40);
});

test("a job's first wrong row is its first, even if only its status is wrong", () => {
  const { jobs, trace } = runStudentProgram(texts);
  const [first, second] = trace.filter((row) => row.jobId === 1 && row.victimPage !== null);
  const wrong = trace.map((row) =>
    row === first ? { ...row, victimModified: !row.victimModified } : row === second ? { ...row, page: 127 } : row,
  );
  expect(grader.grade(printed({ jobs, trace: wrong })).divergences).toMatchObject([
    { jobId: 1, line: trace.indexOf(first) + 2 },
  ]);
});

test('a mistake is still named beside two that have no name of their own', () => {
  const { workload, texts } = assignment('three at once', { writes: 0.08 });
  const mistakes = ['data-references-never-fault', 'write-sets-no-reference-bit', 'bits-cleared-on-placement'];
  const grade = new Grader(workload).grade(printed(runStudentProgram(texts, { mistakes })));
  expect(mistakesOf(grade)).toContain('data-references-never-fault');
});

describe.each(Object.entries(OF_POLICY))('under %s', (policy, ownMistakes) => {
  const ownGrader = new Grader(workload, resolveSettings({ policy }));
  const gradeWith = (...mistakes) =>
    ownGrader.grade(printed(runStudentProgram(texts, { settings: { policy }, mistakes })));

  test.each([...ownMistakes, 'wrong-policy', 'modified-bits-cleared'])('%s is named alone', (id) => {
    expect(mistakesOf(gradeWith(id))).toEqual([id]);
  });

  test("no message speaks of another policy's rules", () => {
    const foreign =
      policy === 'clock'
        ? /class|a clean one goes|Only a replacement|reset|afterwards/
        : /class|a clean one goes|hand\b/;
    expect(
      pagingMistakesUnder(policy as never)
        .map(messageOf)
        .filter((message) => foreign.test(message)),
    ).toEqual([]);
  });
});
