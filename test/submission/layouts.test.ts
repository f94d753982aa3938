import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { gradeSchema } from '../../src/grading/grade-schema.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { textFiles } from '../../src/report/text-files.js';
import { seeded } from '../support/arbitraries.js';
import { readFolder, root } from '../support/course-data.js';
import { complaintsOf, MEM_STAT_LAYOUTS, mistakesOf, printed, scoreOf, TRACE_LAYOUTS } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('layouts', { jobs: 13, maxLength: 400, writes: 0.06 });
const grader = new Grader(workload);
const right = runStudentProgram(texts);
const wrong = runStudentProgram(texts, { mistakes: ['class-order-swapped', 'clean-dirty-swapped'] });
const plain = printed(right);
const wrongScore = grader.grade(printed(wrong)).score;
const withHeader = (file, header) => Buffer.from(file.toString().replace(/^.*/, header));

describe.each([
  ...Object.keys(MEM_STAT_LAYOUTS).map((name) => [`mem_stat: ${name}`, name, 'plain']),
  ...Object.keys(TRACE_LAYOUTS).map((name) => [`trace: ${name}`, 'plain', name]),
])('%s', (_name, memStat, trace) => {
  test('gets full marks when right', () => {
    expect(complaintsOf(grader.grade(printed(right, memStat, trace)))).toEqual([]);
  });

  test('gets the same grade as any other layout when wrong', () => {
    const grade = grader.grade(printed(wrong, memStat, trace));
    expect([grade.score, mistakesOf(grade)]).toEqual([wrongScore, ['class-order-swapped', 'clean-dirty-swapped']]);
  });
});

test('files are decoded as input is', () => {
  const memStat = Buffer.from(`\uFEFF${plain.memStat.toString().replaceAll('\n', '\r\n')}`, 'utf16le');
  const trace = Buffer.from(`${plain.trace.toString().replaceAll('\n', '\r').replaceAll(' ', '\xa0')}\x1a`, 'latin1');
  expect(complaintsOf(grader.grade({ memStat, trace }))).toEqual([]);
});

test('the grade shows which column was taken for what', () => {
  expect(grader.grade(plain).layout.trace).toEqual({
    form: 'table',
    rows: right.trace.length,
    unreadLines: 0,
    columns: [
      { label: 'Job ID', field: 'jobId' },
      { label: 'Placed Page', field: 'placed' },
      { label: 'Replaced Page', field: 'replaced' },
      { label: 'Frame #', field: 'frame' },
      { label: 'Page Status', field: 'status' },
    ],
  });
});

test('ids and sizes name the columns that the header does not', () => {
  const memStat = withHeader(
    plain.memStat,
    'Tâche    Taille     Frames   Frag         Length        Faults        Clean   Dirty   Termination',
  );
  expect(complaintsOf(grader.grade({ ...plain, memStat }))).toEqual([]);
});

test('headers decide, not the best score: columns that are labelled the wrong way round are wrong', () => {
  const trace = withHeader(plain.trace, 'Job ID   Replaced      Placed          Frame #   Page Status');
  expect(scoreOf(grader.grade({ ...plain, trace }), 'trace')).toBeLessThan(5);
});

test('a column that is plainly absent earns nothing, and the rest is graded', () => {
  const lines = plain.memStat.toString().split('\n');
  const memStat = Buffer.from(
    lines.map((line) => (line.startsWith('Memory') ? line : line.slice(0, 29) + line.slice(42))).join('\n'),
  );
  expect(grader.grade({ ...plain, memStat })).toMatchObject({ gradable: true, score: 100 - 15 / 4 });
});

test.each([
  ['memStat', ''],
  ['memStat', 'Job  Size  Frames  Frag  Length  Faults  RepA  RepB  Status'],
  ['trace', ''],
  ['trace', 'CS 4323, 2017\nJob      Page          Page            Frame     Status'],
  ['trace', 'Job      A             B               Frame     Status'],
])('the values alone decide the columns of %s under %j', (file, header) => {
  expect(complaintsOf(grader.grade({ ...plain, [file]: withHeader(plain[file], header) }))).toEqual([]);
});

describe('the model-written layouts', () => {
  const folder = join(root, 'test', 'fixtures', 'layouts');
  const own = new Grader(readBundle(readFolder(join(folder, 'input'))).workload);
  const gradeOf = (kind, name) => {
    const [memStat, trace] = ['mem_stat', 'trace'].map((file) => readFileSync(join(folder, kind, name, file)));
    return own.grade({ memStat, trace });
  };

  const { score } = gradeOf('wrong', 'csv');

  test.each(readdirSync(join(folder, 'right')))('%s gets full marks when right, and one score when wrong', (name) => {
    expect(complaintsOf(gradeOf('right', name))).toEqual([]);
    expect(gradeOf('wrong', name)).toMatchObject({ score, review: [], diagnoses: [] });
    expect(score).toBeLessThan(100);
  });
});

test("pagelab's own files have no line left out", () => {
  const { memStat, trace } = textFiles(workload);
  const { layout } = grader.grade({ memStat: Buffer.from(memStat), trace: Buffer.from(trace) });
  expect([layout.memStat.unreadLines, layout.trace.unreadLines]).toEqual([0, 0]);
});

test('a long line is read whole, or else counted as left out', () => {
  const padded = (width) =>
    grader.grade({
      ...plain,
      trace: Buffer.from(plain.trace.toString().replace(/^(\d+) /gm, `$1${' '.repeat(width)}`)),
    });
  expect(complaintsOf(padded(1500))).toEqual([]);
  expect(padded(5000)).toMatchObject({
    review: [{ file: 'trace', line: 2 }],
    layout: { trace: { unreadLines: right.trace.length } },
  });
});

test('a binary file is not gradable', () => {
  expect(grader.grade({ ...plain, trace: Buffer.from('%PDF-1.4') })).toMatchObject({
    gradable: false,
    errors: [{ file: 'trace' }],
  });
});

test('any damage to any layout still gives a well-formed grade', { tags: 'slow' }, () => {
  const small = assignment('fuzz', { jobs: 4, minLength: 60, maxLength: 80, maxSize: 3000 });
  const [fuzzGrader, result] = [new Grader(small.workload), runStudentProgram(small.texts)];
  const pieces = fc.constantFrom(
    '',
    '\n',
    '|',
    ',',
    '\t',
    ' ',
    '-',
    '/0',
    '.5',
    '%',
    ':',
    '"',
    '9'.repeat(400),
    ' job ',
    ' frame ',
    ' free ',
    '{"',
    'abnormal',
  );
  const edits = fc.array(fc.tuple(fc.nat(3000), fc.nat(30), pieces), { maxLength: 12 });
  const damaged = (file, changes) =>
    Buffer.from(
      changes.reduce(
        (text, [at, length, piece]) =>
          text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + length),
        file.toString(),
      ),
    );
  const layouts = [MEM_STAT_LAYOUTS, TRACE_LAYOUTS].map((all) => fc.constantFrom(...Object.keys(all)));

  const property = fc.property(layouts[0], layouts[1], edits, (memStat, trace, changes) => {
    const files = printed(result, memStat, trace);
    const grade = gradeSchema.parse(
      fuzzGrader.grade({ memStat: damaged(files.memStat, changes), trace: damaged(files.trace, changes) }),
    );
    expect(grade.checks.filter(({ score, maxScore }) => score < 0 || score > maxScore)).toEqual([]);
    expect(formatGrade(grade, 'text')).not.toMatch(/undefined|NaN/);
  });
  fc.assert(property, seeded(200));
});

test("a trace that names one page a row, the victim where there is one, gets full marks: those are the 2017 handout's words", () => {
  const rows = right.trace.map(({ jobId, page, frame, victimPage, victimReferenced, victimModified }) =>
    victimPage === null
      ? `${jobId} | Placed | ${page} | ${frame} |`
      : `${jobId} | Replaced | ${victimPage} | ${frame} | ${victimReferenced ? '' : 'not '}referenced and ${victimModified ? '' : 'not '}modified`,
  );
  const trace = Buffer.from(['Job ID | Placed/Replaced | Page | Frame | Status', ...rows].join('\n'));
  expect(complaintsOf(grader.grade({ ...plain, trace }))).toEqual([]);
});
