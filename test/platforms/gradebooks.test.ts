import { describe, expect, test } from 'vitest';
import { siteGradebook, siteOfExport } from '../../src/platforms/sites/gradebooks.js';
import { entryOf } from '../support/classes.js';

function filled(text, entries, options = {}) {
  const exported = { name: 'export.csv', bytes: Buffer.from(text) };
  return siteGradebook(siteOfExport(exported), entries, { title: 'Phase II', exported, ...options });
}

describe('Canvas', () => {
  const exportWith = (...cells) => `Student,ID,SIS Login ID,Section,Phase I (7),Phase II (8),Current Score
,,,,,Manual Posting,
    Points Possible,,,,10,50,(read only)
"Lee, Ann",1,alee,A,9,${cells[0]},90
"Lee, Ann",2,alee2,A,8,${cells[1]},80
"Roy, Bo",3,broy,A,-1,${cells[2]},70
"Sen, Cy",4,csen,A,EX,${cells[3]},60
`;

  test('only the matched cells change, scaled to the column', () => {
    const override = { score: 30, comment: '' };
    const entries = [
      entryOf('leeann', '2', 91),
      entryOf('leeann', '1', null, { override }),
      entryOf('roybo', '3', null),
      entryOf('sency', '9', 100),
    ];
    expect(filled(exportWith('', '', '12', ''), entries)).toEqual({
      csv: exportWith(15, 45.5, 12, ''),
      unmatched: [{ student: 'sency', id: '9' }],
      absent: ['Sen, Cy'],
      notes: [
        expect.stringContaining('Phase II (8)'),
        expect.stringContaining('50 points'),
        expect.stringContaining('1 student'),
      ],
    });
  });

  test('folders are matched by login or by name, but never to a namesake', () => {
    const { csv, unmatched } = filled(
      exportWith('', '', '', ''),
      ['Ann Lee', 'BROY', 'cy_sen'].map((name) => entryOf(name, null, 100)),
    );
    expect([csv, unmatched]).toEqual([exportWith('', '', 50, 50), [{ student: 'Ann Lee', id: null }]]);
  });

  test("another assignment's column is filled only if it is named", () => {
    const [text, entries] = [
      'Student,ID,Section,Quiz (7),Final Score\nPoints Possible,,,100,\nA,1,S,9,9\n',
      [entryOf('a', '1', 80)],
    ];
    expect(filled(text, entries).csv).toBe(
      'Student,ID,Section,Quiz (7),Phase II,Final Score\nPoints Possible,,,100,100,\nA,1,S,9,80,9\n',
    );
    expect(filled(text, entries, { column: 'quiz' }).csv).toContain('A,1,S,80,9');
    expect(() => filled(text, entries, { column: 'Quizz' })).toThrow('"Quiz (7)"');
  });

  test('semicolons go with decimal commas', () => {
    expect(
      filled('Student;ID;Section;P (1)\nPoints Possible;;;10,00\nA;1;S;\n', [entryOf('a', '1', 85)]).csv,
    ).toContain('A;1;S;"8,5"');
  });
});

test("Moodle's worksheet keeps its dashes, its line breaks and its quotation marks", () => {
  const worksheet = (grade) => `\ufeffIdentifier,Full name,Grade,Maximum Grade,Last modified (grade),Feedback comments
Participant 101,Zoë “Z” Roy,${grade},20.00,-,"One ""line""
and another"
`;
  expect(filled(worksheet('3.00'), [entryOf('Participant', '101', 50)]).csv).toBe(worksheet(10));
});

test("Blackboard's export is read as UTF-16 with tabs, and its totals are no assignment", () => {
  const text =
    '\ufeff"Username"\t"Total [Total Pts: up to 10 Score] |1"\t"P2 [Total Pts: 10 Score] |664617"\r\n"van_one"\t""\t"Needs Grading"\r\n';
  expect(filled(Buffer.from(text, 'utf16le'), [entryOf('Ann', 'van_one', 95)]).csv).toBe(
    'Username,Total [Total Pts: up to 10 Score] |1,P2 [Total Pts: 10 Score] |664617\nvan_one,,9.5\n',
  );
});

describe('Brightspace', () => {
  const exportWith = (
    first,
    second,
  ) => `OrgDefinedId,Last Name,First Name,Phase II Points Grade <Numeric MaxPoints:10 Weight:5>,End-of-Line Indicator
#77,Núñez,José,${first},#
#1001,Roy,Bo,${second},#
`;

  test("is matched by name, since the download's id is not the export's", () => {
    const entries = [entryOf('Jose Nunez', '1001', 100), entryOf('Bo Roy', '1002', 50)];
    expect(filled(Buffer.from(exportWith('', ''), 'latin1'), entries).csv).toBe(`\ufeff${exportWith(10, 5)}`);
  });

  test("an id that is another's by chance gives them nothing", () => {
    expect(filled(exportWith('', ''), [entryOf('Cy Sen', '1001', 100)]).unmatched).toEqual([
      { student: 'Cy Sen', id: '1001' },
    ]);
  });

  test('a new column goes before the end of the line', () => {
    expect(filled('Username,End-of-Line Indicator\n#ann,#\n', [entryOf('ann', null, 7)]).csv).toBe(
      'Username,Phase II Points Grade,End-of-Line Indicator\n#ann,7,#\n',
    );
  });
});

test.each([
  ['canvas', "Student,ID,Section,T\nPoints Possible,,,100\n'=1+1,1,,80\nb,2,,\nc,,,0\n", []],
  ['moodle', "Identifier,Full name,Grade,Last modified (grade)\nParticipant 1,'=1+1,80,-\nParticipant 2,b,,-\n", ['c']],
  ['blackboard', 'Username,T [Total Pts: 100]\n1,80\n2,\nc,0\n', []],
  ['brightspace', 'Username,T Points Grade,End-of-Line Indicator\n1,80,#\n2,,#\nc,0,#\n', []],
])('with no export, %s gets its required columns, a blank for no score, and no formula', (site, csv, unmatched) => {
  const result = siteGradebook(site, [entryOf('=1+1', '1', 80), entryOf('b', '2', null), entryOf('c', null, 0)], {
    title: 'T',
  });
  expect([result.csv, result.unmatched.map(({ student }) => student)]).toEqual([csv, unmatched]);
});

test.each([
  ['Name,Mark\n', 'export.csv:1: This is no gradebook'],
  ['Student,ID\n"Lee,1\n', 'export.csv:2: A quotation mark'],
  ['PK\x03\x04', 'spreadsheet'],
  ['', 'empty'],
])('a bad export is refused with its cause: %#', (text, words) => {
  expect(() => filled(text, [])).toThrow(words);
});

test('a column whose points are not given is not scaled, and says so', () => {
  const { csv, notes } = filled('Student,ID,Section,P (1)\nA,1,S,\n', [entryOf('a', '1', 85)]);
  expect([csv, notes.at(-1)]).toEqual([expect.stringContaining('A,1,S,85'), expect.stringContaining('out of 100')]);
});
