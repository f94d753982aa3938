import { expect, test } from 'vitest';
import { gradebookCsv } from '../../src/course/gradebook.js';
import { fileStems } from '../../src/course/file-names.js';
import { checkWork } from '../../src/assignment/check-work.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { classSummary, classSummarySchema } from '../../src/course/summary.js';
import { classSummaryText } from '../../src/course/summary-text.js';
import { feedbackPage } from '../../src/platforms/feedback-page.js';
import { zipOf } from '../support/archives.js';
import { entryOf } from '../support/classes.js';
import { filesOf } from '../support/machine.js';

const diagnosed = (...ids) => ({ grade: { diagnoses: ids.map((id) => ({ id, message: `${id}!` })) } });

test('the summary counts overrides, and leaves out those with no score', () => {
  const summary = classSummary([
    entryOf('a', null, 100, { digest: 'x', late: true }),
    entryOf('b', null, 70, { digest: 'x', ...diagnosed('rare', 'common') }),
    entryOf('c', null, 9, { digest: 'y', ...diagnosed('common') }),
    entryOf('d', null, null, { override: { score: 21, comment: '' } }),
    entryOf('e', '5', null),
  ]);
  expect(classSummarySchema.parse(summary)).toMatchObject({
    students: 5,
    scored: 4,
    late: 1,
    overridden: 1,
    scores: { min: 9, median: 45.5, mean: 50, max: 100 },
    bands: [1, 0, 1, 0, 0, 0, 0, 1, 0, 1].map((count) => ({ count })),
    mistakes: [
      { id: 'common', count: 2 },
      { id: 'rare', count: 1 },
    ],
    review: [{ student: 'e', id: '5', cause: 'a.rar: It cannot be opened.' }],
    identical: [[{ student: 'a' }, { student: 'b' }]],
  });
  expect(classSummaryText(summary)).toContain('common (2 students): common!');
  expect(classSummaryText(classSummary([]))).toBe('0 students: 0 with a score, 0 to review, 0 late, 0 overridden\n');
});

test('identical work is found however it is named and packed', async () => {
  const digest = async (contents, handIn: 'output' | 'program' = 'output') =>
    (await checkWork(readAssignment(newAssignment({ seed: 's', handIn })), { files: filesOf(contents) }, null)).digest;
  const plain = await digest({ mem_stat: 'M', trace: 'T' });
  expect(await digest({ 'a.zip': zipOf({ 'x/MEM_STAT.txt': 'M', 'x/my_trace': 'T', 'a.pdf': '' }) })).toBe(plain);
  expect(await digest({ mem_stat: 'M', trace: 'U' })).not.toBe(plain);
  expect(await digest({ 'a.c': 'C', notes: '1' }, 'program')).toBe(
    await digest({ 'src/b.c': 'C', 'b.o': '2' }, 'program'),
  );
  expect([await digest({ 'a.rar': '' }), await digest({ trace: '' })]).toEqual([null, null]);
});

test('a gradebook has a byte-order mark just when Excel needs one', () => {
  expect(gradebookCsv([entryOf('Zoë', null, 1)])).toMatch(/^\ufeffstudent,/);
  expect(gradebookCsv([entryOf('Zoe', null, 1)])).toMatch(/^student,/);
});

test("students' file names are apart in any case, and stay in their folder", () => {
  const students = [
    ['lee', '1'],
    ['lee', '2'],
    ['Bo', null],
    ['bo', null],
    ['../x', null],
    ['cy', '3'],
  ];
  expect(fileStems(students.map(([student, id]) => ({ student, id })))).toEqual([
    'lee_1',
    'lee_2',
    'Bo',
    'bo_2',
    '_._x',
    'cy',
  ]);
});

test("a feedback page keeps users' text as text, loads nothing, and shows nothing hidden", () => {
  const markup = '<img src=x>';
  const check = { id: 'trace', name: 'Trace', score: 0, maxScore: 25 };
  const checks = [
    { ...check, feedback: `shown ${markup}`, visibility: 'visible' },
    { ...check, feedback: 'secret', visibility: 'after_due_date' },
  ];
  const entry = entryOf(markup, markup, 50, {
    grade: { checks },
    notes: [markup],
    override: { score: 60, comment: markup },
  });
  const page = feedbackPage(entry, markup);
  expect(page).not.toMatch(/<(img|script|link)|url\(|secret/);
  expect(page).toMatch(/60 of 100[^]*replaces the 50[^]*shown &lt;img/);
});

test("a failed case's rule is not given as a mistake", () => {
  const cases = ['passed', 'crashed'].map((status) => ({ id: status, topic: 'paging', rule: 'The rule.', status }));
  const summary = classSummary([entryOf('a', null, 5, { grade: { cases, topics: [] } })]);
  expect(summary.mistakes).toEqual([
    {
      id: 'case crashed',
      message: 'The program failed the paging case crashed.',
      failedCase: { id: 'crashed', rule: 'The rule.' },
      count: 1,
    },
  ]);
  expect(classSummaryText(summary)).toMatch(
    /Cases failed most often\s+crashed \(1 student\) checks this rule: The rule./,
  );
  expect(classSummaryText(summary)).not.toContain('mistakes');
});

test('scores that were given under another total are scaled to the present one', () => {
  const entries = [
    entryOf('outdated', null, 50),
    entryOf('overridden', null, 10, { grade: { maxScore: 80 }, override: { score: 75, maxScore: 100, comment: '' } }),
    entryOf('regraded', null, 80, { grade: { maxScore: 80 } }),
  ];
  expect(classSummary(entries, 80)).toMatchObject({ maxScore: 80, scores: { min: 40, median: 60, max: 80 } });
});

test.each([
  ['a<b>c:d"e|f?g*h\\i\tj', 'a_b_c_d_e_f_g_h_i_j'],
  ['Lee, Ann Jr.', 'Lee, Ann Jr_'],
  ['ann ', 'ann_'],
  ['Con', 'Con_'],
  ['nul.ann', 'nul_.ann'],
  ['COM1', 'COM1_'],
  ['Connie', 'Connie'],
  ['é'.repeat(200), 'é'.repeat(60)],
])('the student %j gets a file name that Windows takes', (student, stem) => {
  expect(fileStems([{ student, id: null }])).toEqual([stem]);
});
