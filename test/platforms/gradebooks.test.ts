import { describe, expect, test } from 'vitest';
import { readTable } from '../../src/input/read-table.js';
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

describe("a column's points", () => {
  const canvas = (points, other = '') =>
    `Student,ID,Section,Q (2),Phase II (1)\nPoints Possible,,,"${other}","${points}"\nA,1,S,,\n`;
  const blackboard = (points) => `Username,"Phase II [Total Pts: ${points} Score] |1"\n1,\n`;
  const brightspace = (points) =>
    `Username,"Phase II Points Grade <Numeric MaxPoints:${points} Weight:2,5>",End-of-Line Indicator\n#1,,#\n`;
  const moodle = (points) => `Identifier,Grade,Maximum Grade,Last modified (grade)\nParticipant 1,,"${points}",-\n`;
  const scoreIn = (text) => {
    const { header, rows } = readTable({ name: 'out', bytes: Buffer.from(filled(text, [entryOf('1', '1', 85)]).csv) });
    return rows.at(-1).cells[header.findIndex((heading) => /^(Phase II|Grade$)/.test(heading))];
  };

  test.each([
    [canvas('1,000.00'), '850'],
    [canvas('1.000,00'), '850'],
    [canvas('1\u202f000,00'), '850'],
    [canvas("1'000.00"), '850'],
    [canvas('1,000,000'), '850000'],
    [canvas('1,000', '10.00'), '850'],
    [canvas('10,00'), '8.5'],
    [blackboard('1,000'), '850'],
    [blackboard('1,200.5'), '1020.43'],
    [blackboard('33.333'), '28.33'],
    [brightspace('1,000'), '850'],
    [moodle('1000.00'), '850'],
    [moodle('10,00'), '8.5'],
    [moodle('').replace('\n', '\nParticipant 2,,20,-\n'), '17'],
  ])('are parsed as the site wrote them: %j', (text, score) => {
    expect(scoreIn(text)).toBe(score);
  });

  test.each([
    [canvas('1,000'), 'export.csv:2: The points "1,000" in the column "Phase II (1)" could be 1 or 1000.'],
    [canvas('1.000', '10.00'), 'could be 1 or 1000'],
    [canvas('1,00,0'), 'export.csv:2: The points "1,00,0" in the column "Phase II (1)" are not a number.'],
    [canvas('ten'), '"ten"'],
    [canvas('-5'), '"-5"'],
    [blackboard('1.000'), 'export.csv:1: The points "1.000" in the column "Phase II [Total'],
    [brightspace('1e3'), '"1e3"'],
    [moodle('20 pts'), 'export.csv:2: The points "20 pts" in the column "Maximum Grade"'],
    ['Identifier,Grade,Scale\nParticipant 1,,"Poor\nGood"\n', 'in the column "Scale" are not a number'],
  ])('are an error that names the cell, before anyone is graded, unless they are certain: %j', (text, message) => {
    expect(() => filled(text, [])).toThrow(message);
  });

  test('each score is scaled by the total that it was given under', () => {
    const entries = [
      entryOf('a', '1', 40, { grade: { maxScore: 80 }, override: { score: 71.68, maxScore: 100, comment: '' } }),
      entryOf('b', '2', 40, { grade: { maxScore: 80 } }),
    ];
    const text = 'Student,ID,Section,P (1)\nPoints Possible,,,50\nA,1,S,\nB,2,S,\n';
    expect(filled(text, entries).csv).toContain('A,1,S,35.84\nB,2,S,25\n');
    expect(siteGradebook('blackboard', entries, { title: 'T', maxScore: 80 }).csv).toBe(
      'Username,T [Total Pts: 80]\n1,57.34\n2,40\n',
    );
  });
});

test.each(['EX', 'ex', 'N/A', 'Exempt'])('a cell that says %s is kept, and the student is named', (mark) => {
  const text = `Student,ID,Section,P (1)\nPoints Possible,,,100\nA,1,S,${mark}\n`;
  const { csv, notes } = filled(text, [entryOf('a', '1', 85)]);
  expect([csv, notes.at(-1)]).toEqual([text, expect.stringMatching(/excused.*a \(1\)/)]);
});

test.each([
  ['Username,Phase II [Total Pts: up to 100 Score] |1\n1,\n', 'Phase II', '1,,85\n'],
  ['Username,Labs [Total Pts: up to 100 Score] |1\n1,\n', 'Labs', '1,,85\n'],
  ['Student,ID,Section,Final Score (2026)\nPoints Possible,,,(read only)\nA,1,S,\n', 'Final Score', 'A,1,S,,85\n'],
])('a calculated column is never filled: %j', (text, column, row) => {
  const entries = [entryOf('a', '1', 85)];
  expect(filled(text, entries).csv.endsWith(row)).toBe(true);
  expect(() => filled(text, entries, { column })).toThrow('is calculated by the site');
});

test("Canvas's LastName and FirstName stand for Student", () => {
  const text = (first, second) =>
    `LastName,FirstName,ID,Section,P (1)\n    Points Possible,,,,10.00\nLee,Ann,1,S,${first}\nRoy,Bo,2,S,${second}\n`;
  expect(filled(text('', ''), [entryOf('leeann', '1', 80), entryOf('roybo', null, 50)])).toMatchObject({
    csv: text(8, 5),
    absent: [],
  });
});

test.each([
  'Grades, fall 2026\n\nStudent,ID,Section,P (1)\nA,1,S,\n',
  'OS, section 1, fall, 2026, final\r\n;;;\r\nStudent\tID\tSection\tP (1)\r\nA\t1\tS\t\r\n',
  'sep=,\r,Title,,,,\r, student ,id,SECTION,P (1),\r,A,1,S,,\r',
])('what a spreadsheet added to an export is left out, since the site would refuse it: %j', (text) => {
  expect(filled(text, [entryOf('a', '1', 85)]).csv).toBe('Student,ID,Section,P (1)\nA,1,S,85\n');
});

test('a row whose cells have shifted is refused, by the line on which it starts', () => {
  const text = 'Student,ID,Section,P (1)\r\nA,1,"S\r\nT",\r\n\r\nLee, Ann,2,S,7\r\n';
  expect(() => filled(text, [])).toThrow('export.csv:5: This row has more cells than the header');
});

describe('Moodle', () => {
  test('gets commas, decimal points and the column that its import needs, and keeps its comments', () => {
    const text =
      'identifier;Full name;Grade;Maximum grade;Feedback comments\nParticipant 1;A;;10,00;- good\nParticipant 2;B;7,50;10,00;\n';
    expect(filled(text, [entryOf('A', '1', 85)]).csv).toBe(
      'Identifier,Full name,Grade,Maximum grade,Feedback comments,Last modified (grade)\nParticipant 1,A,8.5,"10,00",- good,-\nParticipant 2,B,7.5,"10,00",,-\n',
    );
  });

  const teams = (...grades) => `Identifier,Full name,Group,Grade,Last modified (grade)
Participant 1,Ann Lee,Lee fans,${grades[0]},-
Participant 2,Bo Roy,Red,${grades[1]},-
Participant 3,Cy Sen,Red,${grades[2]},-
`;

  test("a team's score goes to its members, and not to the participant who has its number", () => {
    const { csv, unmatched } = filled(teams('', '', ''), [entryOf('Red', '1', 80), entryOf('Roy fans', '2', 50)]);
    expect([csv, unmatched]).toEqual([teams('', 80, 80), [{ student: 'Roy fans', id: '2' }]]);
    expect(filled('Identifier,Full name,Grade\nParticipant 1,Ann Lee,\n', [entryOf('Red', '1', 80)]).absent).toEqual([
      'Ann Lee',
    ]);
    expect(siteGradebook('moodle', [entryOf('Group A', '1', 80)], { title: 'T' }).unmatched).toHaveLength(1);
  });

  test('a folder for each member of a team is matched by its number', () => {
    expect(filled(teams('', '', ''), [entryOf('Red-Bo Roy', '2', 80)]).csv).toBe(teams('', 80, ''));
  });
});

test('an id in the name part of a Brightspace folder tells namesakes apart', () => {
  const text = (...grades) => `OrgDefinedId,Username,Last Name,First Name,P Points Grade,End-of-Line Indicator
#N0123,#alee,Lee,Ann,${grades[0]},#
#N0456,#annl,Lee,Ann,${grades[1]},#
#N0789,#broy,Roy,Bo,${grades[2]},#
`;
  const entries = [
    entryOf('N0456 - Ann Lee', '1', 20),
    entryOf('alee Ann Lee', '2', 10),
    entryOf('Bo Roy (N0999)', '3', 30),
  ];
  expect(filled(text('', '', ''), entries).csv).toBe(text(10, 20, ''));
});
