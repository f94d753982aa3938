import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { expectDownloadGraded } from '../support/class-drivers.js';
import { recordsIn } from '../support/classes.js';
import { exampleFolder, root } from '../support/course-data.js';
import { printed } from '../support/layouts.js';
import { folderWith, pagelab } from '../support/processes.js';
import { assignment, runStudentProgram } from '../support/student.js';

// grade-class.sweep.ts has the other sites.
test("Canvas's download gives each student one row, with the right kind of score", () =>
  expectDownloadGraded('canvas'));

const [memStat, trace] = ['mem_stat', 'trace'].map((file) =>
  readFileSync(join(root, 'examples/submissions/correct', file), 'utf8'),
);

/** Ann is right, Bo has no trace, and Cy's work cannot be opened. */
function smallClass({ out = 'out', contents = {} } = {}) {
  const cwd = folderWith({
    'class/ann_001_90_mem_stat': memStat,
    'class/ann_001_91_trace': trace,
    'class/bo_002_92_mem_stat': memStat,
    'class/cy_003_93_work.rar': '',
    ...contents,
  });
  const path = (name) => join(cwd, out, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  return {
    cwd,
    path,
    read,
    grade: (...flags) => pagelab(['grade-class', exampleFolder, 'class', '--out', out, ...flags], { cwd }),
    edit: (name, change) => writeFileSync(path(name), change(read(name))),
    column: (name) => recordsIn(path('gradebook.csv')).map((row) => row[name]),
  };
}

test.each(['class/grades', 'class'])('a regrade into %s grades only what changed, and forgets who left', (out) => {
  const { cwd, path, grade, column } = smallClass({ out });
  expect(grade().stdout).toMatch(/3 students in a download from Canvas\ngraded 2 of 3 submissions\n/);
  writeFileSync(join(cwd, 'class/bo_002_94_trace'), trace);
  rmSync(join(cwd, 'class/cy_003_93_work.rar'));
  writeFileSync(path('feedback/mine.txt'), '');

  const { stdout, stderr } = grade('--format', 'json');
  expect(stdout).toContain(
    '1 unchanged, and not graded again\n2 scores changed:\n  bo (002): 65 -> 100\n  cy (003): gone',
  );
  expect([stderr, column('student')]).toEqual([expect.not.stringContaining('warning'), ['ann', 'bo']]);
  expect(readdirSync(path('feedback'))).toEqual(['ann.json', 'bo.json', 'mine.txt']);
  expect(readdirSync(path('html'))).toEqual(['ann.html', 'bo.html']);
  expect(grade('--again').stdout).toContain('graded 2 of 2 submissions\nno score changed');
});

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

test("an edited score is out of its own row's total", () => {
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

test('a gradebook from before the last regrade, saved over the new one, overrides no one', () => {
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
  ['students.yaml', 'ann:\n  scroe: 5\n', 'students.yaml:2: "ann.scroe": unknown key. Did you mean "score"?'],
  ['students.yaml', 'ann:\n  score: most\n', 'students.yaml:2: "ann.score": must be a number'],
  ['students.yaml', '- '.repeat(30_000), 'students.yaml:1: This is nested more than'],
  ['students.yaml', 'ann: {}\nann: {}\n', 'students.yaml:2: This is not valid YAML'],
])('a bad edit to %s stops the regrade before anything is written (%#)', (name, text, words) => {
  const { path, grade } = smallClass({ contents: { [`out/${name}`]: text } });
  expect(grade()).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
  expect(readdirSync(path('.'))).toEqual([name]);
});

test("a student's layout settles their review, and has no one else graded again", () => {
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

test('a program is run again only when its files, its command, the cases or its interpreter change', () => {
  const cwd = folderWith({ 'class/ann/phase2.txt': readFileSync(join(root, 'examples/program/phase2.py')) });
  const [runs, settings] = [join(cwd, 'runs'), join(cwd, 'p2', 'assignment.yaml')];
  const command = `echo >> '${runs}'; python3 phase2.txt "$INPUT_DIR"`;
  pagelab(['init', 'p2', '--seed', 'one'], { cwd });
  const written = parse(readFileSync(settings, 'utf8'));
  const isRunWith = (changes, env = {}) => {
    writeFileSync(runs, '');
    writeFileSync(settings, stringify(Object.assign(written, changes)));
    expect(pagelab(['grade-class', 'p2', 'class', '--out', 'out', '--trust-programs'], { cwd, env }).stdout).toContain(
      'graded 1 of 1',
    );
    return readFileSync(runs).length > 0;
  };

  expect(isRunWith({ topics: { paging: 10 }, cases: written.cases.slice(0, 2), students: { ann: { command } } })).toBe(
    true,
  );
  expect(isRunWith({ title: 'Renamed' })).toBe(false);
  expect(isRunWith({ students: { ann: { command: `:; ${command}` } } })).toBe(true);
  expect(isRunWith({ cases: written.cases.slice(0, 1) })).toBe(true);
  appendFileSync(join(cwd, 'class/ann/phase2.txt'), '\n');
  expect(isRunWith({})).toBe(true);

  const python = execFileSync('sh', ['-c', 'command -v python3'], { encoding: 'utf8' }).trim();
  const newer = `#!/bin/sh\nif [ "$1" = --version ]; then echo Python 3.99.0; else exec ${python} "$@"; fi\n`;
  writeFileSync(join(cwd, 'python3'), newer, { mode: 0o755 });
  expect(isRunWith({}, { PATH: `${cwd}:${process.env.PATH}` })).toBe(true);
});
