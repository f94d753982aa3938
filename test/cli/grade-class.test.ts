import { appendFileSync, cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { expectDownloadGraded } from '../support/class-drivers.js';
import { exampleFolder } from '../support/course-data.js';
import { printed } from '../support/layouts.js';
import { folderWith, pagelab } from '../support/processes.js';
import { expectRegradeInto, smallClass, trace } from '../support/small-class.js';
import { assignment, runStudentProgram } from '../support/student.js';

// grade-class.sweep.ts has the other sites, and when a program is run again.
test("Canvas's download gives each student one row, with the right kind of score", () =>
  expectDownloadGraded('canvas'));

test('a regrade grades only what changed, and forgets who left', { tags: 'slow' }, () =>
  expectRegradeInto('class/grades'),
);

test('edits that a spreadsheet saved outlive two regrades, and reach the feedback and the export', () => {
  const { read, grade, edit, column } = smallClass();
  grade();
  edit('students.yaml', (text) => `${text}# Mine.\nbo: { comment: See me. }\n`);
  edit('gradebook.csv', (text) =>
    text
      .replaceAll(',00', ',')
      .replace('cy,false,,', 'cy,FALSE,88.5,')
      .replace('tar.gz."', 'tar.gz. Opened by hand."')
      .replace('bo,true,65', 'bo,TRUE,70')
      .replace(/\n/g, ',-1\r\n')
      .replace('comment,-1', 'comment,extra'),
  );
  const edited = read('gradebook.csv');
  expect(grade().stdout).toContain('kept your score and comment for cy (003)');
  expect(grade().stdout).toContain('no score changed');

  expect(['score', 'computedScore', 'comment', 'extra'].map(column)).toEqual([
    ['100', '70', '88.5'],
    ['100', '65', ''],
    ['', 'See me.', 'Opened by hand.'],
    ['-1', '-1', '-1'],
  ]);
  expect(read('gradebook.edited-1.csv')).toBe(edited);
  expect(read('students.yaml')).toContain('# Mine.');
  expect(read('feedback/bo.txt')).toMatch(/^The course staff set your score to 70 of 100.\nSee me./);
  expect(read('gradebook-canvas.csv')).toContain('cy,003,,88.5');

  edit('students.yaml', () => '003: { score: 1 }\nnobody: { score: 2 }\n');
  expect(grade()).toMatchObject({
    stdout: expect.stringContaining('bo (002): 70 -> 65'),
    stderr: expect.stringContaining('"nobody" is no student'),
  });
  expect(column('score')).toEqual(['100', '65', '1']);
});

test('students.yaml takes quoted numbers and blank keys', () => {
  const yaml =
    'ann:\n  score: "85"\n  comment:\nbo:\n  score:\n  comment: 42\n  layout:\ncy: { score: 8, maxScore: "10" }\n';
  const { grade, column } = smallClass({ contents: { 'out/students.yaml': yaml } });
  grade();
  expect(['score', 'maxScore', 'comment'].map(column)).toEqual([
    ['85', '65', '8'],
    ['100', '100', '10'],
    ['', '42', ''],
  ]);
});

test("an edited score is out of its own row's total", { tags: 'slow' }, () => {
  const contents = {
    'rubric.yaml': 'points: { frames: 0, utilization: 0 }',
    'out/students.yaml': 'bo: { score: 70, maxScore: 100 }',
  };
  const { grade, edit, column } = smallClass({ contents });
  grade('--rubric', 'rubric.yaml');
  edit('gradebook.csv', (text) =>
    `My title\n${text}`.replace('bo,true,70', 'bo,true,75').replace('cy,false,,', 'cy,false,40,'),
  );
  expect(grade().stderr).toContain('The 40 of cy (003) stays out of 80, though the total is now 100.');
  expect(['score', 'maxScore'].map(column)).toEqual([
    ['100', '75', '40'],
    ['100', '100', '80'],
  ]);
});

test('a gradebook from before the last regrade, saved over the new one, overrides no one', { tags: 'slow' }, () => {
  const { cwd, read, grade, edit, column } = smallClass();
  grade();
  const old = read('gradebook.csv');
  writeFileSync(join(cwd, 'class/bo_002_94_trace'), trace);
  grade();
  edit('gradebook.csv', () => old);
  grade();
  expect(column('score')).toEqual(['100', '100', '']);
});

test('a folder from the first release keeps its edited scores, and loses its stale feedback', () => {
  const { path, grade, column } = smallClass({
    contents: {
      'out/gradebook.csv':
        'student,gradable,score,maxScore,trace,frames,diagnoses,notes\nann,true,30,100,20,10,,\nbo,true,77,100,20,10,,\ndi,false,,100,,,,\n',
      'out/feedback/di.txt': '',
    },
  });
  grade();
  expect([column('score'), readdirSync(path('feedback'))]).toEqual([
    ['100', '77', ''],
    ['ann.txt', 'bo.txt', 'cy.txt'],
  ]);
});

test.each([
  ['gradebook.csv', 'student,score\nann,EX\n', 'gradebook.csv:2: The score "EX"'],
  ['gradebook.csv', 'student,score\nann,"1,000"\n', 'gradebook.csv:2: The score "1,000"'],
  ['students.yaml', 'ann:\n  scroe: 5\n', 'students.yaml:2: "ann.scroe": unknown key. Did you mean "score"?'],
  ['students.yaml', 'ann:\n  score: most\n', 'students.yaml:2: "ann.score": must be a number'],
  ['students.yaml', '- '.repeat(30_000), 'students.yaml:1: This is nested more than'],
  ['students.yaml', 'ann: {}\nann: {}\n', 'students.yaml:2: This is not valid YAML'],
])('a bad edit to %s stops the regrade before anything is written (%#)', (name, text, words) => {
  const { path, grade } = smallClass({ contents: { [`out/${name}`]: text } });
  expect(grade()).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(readdirSync(path('.'))).toEqual([name]);
});

test("a student's layout settles their review, and has no one else graded again", { tags: 'slow' }, () => {
  const { texts } = assignment('layout', { jobs: 12 });
  const files = printed(runStudentProgram(texts));
  const cwd = folderWith({
    ...Object.fromEntries(Object.entries(texts).map(([name, text]) => [`input/${name}`, text])),
    'class/ann/mem_stat': files.memStat,
    'class/ann/trace': files.trace,
    'class/bo/trace': files.trace,
    'class/bo/mem_stat': files.memStat.toString().replace('Dirty', 'Clean'),
  });
  const grade = () => pagelab(['grade-class', 'input', 'class', '--out', 'out'], { cwd }).stdout;
  expect(grade()).toContain('graded 1 of 2');
  const columns = 'jobId, size, frames, fragmentation, length, faults, clean, dirty, outcome';
  appendFileSync(join(cwd, 'out', 'students.yaml'), `bo:\n  layout:\n    memStat: [${columns}]\n`);
  expect(grade()).toContain('1 unchanged, and not graded again\n1 score changed:\n  bo: no score -> 100');
});

test("the site's export is filled in, and whoever is not matched is listed", () => {
  const contents = {
    'export.csv': 'Student,ID,Section,P2 (8)\nPoints Possible,,,10\nAnn,001,A,\nBo,002,A,\nDi,004,A,\n',
  };
  const { read, grade } = smallClass({ contents });
  expect(grade('--fill', 'export.csv').stderr).toMatch(
    /No row was matched for: cy \(003\)\n.*No submission was matched for: Di\n/,
  );
  expect(read('gradebook-canvas.csv')).toContain('Ann,001,A,10\nBo,002,A,6.5\nDi,004,A,\n');
  expect(grade('--fill', 'export.csv', '--gradebook', 'moodle').stderr).toContain('This is a Canvas gradebook');
});

test('{student} matches an id or a name, and a student with no input has no score', () => {
  const { cwd, column } = smallClass({ contents: { 'class/di_004_95_trace': trace } });
  for (const name of ['001', 'bo', 'cy']) cpSync(exampleFolder, join(cwd, 'inputs', name), { recursive: true });
  pagelab(['grade-class', 'inputs/{student}', 'class', '--out', 'out'], { cwd });
  expect([column('score'), column('notes')[3]]).toEqual([['100', '65', '', ''], expect.stringContaining('inputs/004')]);
});
