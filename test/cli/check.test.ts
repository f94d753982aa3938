// A term from the command line: init, check, grade-class and autograder.

import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { XMLParser } from 'fast-xml-parser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { parse, stringify } from 'yaml';
import { formatGrade } from '../../src/platforms/formats.js';
import { exampleFolder, root } from '../support/course-data.js';
import { folderWith, pagelab } from '../support/processes.js';
import { makeFolder, removeFolder } from '../support/service.js';
import { hasSandbox, hasTools } from '../support/tools.js';

const folder = makeFolder();
const [assignment, wrong] = [join(folder, 'phase2'), join(folder, 'class', 'wrong')];
const example = join(root, 'examples', 'program');
afterAll(() => removeFolder(folder));

/** Four cases: 40 points for paging, 20 for each of two about replacement, and 20 for the whole run. */
beforeAll(() => {
  pagelab(['init', assignment, '--seed', 'spring', '--input', exampleFolder]);
  const file = join(assignment, 'assignment.yaml');
  const written = parse(readFileSync(file, 'utf8'));
  const cases = written.cases.filter(({ id }) =>
    ['job-statistics', 'victim-status', 'jobs-apart', 'whole-run'].includes(id),
  );
  const students = { 'bo@example.edu': { command: 'echo own command >&2; exit 1' } };
  writeFileSync(file, stringify({ ...written, topics: { paging: 40, replacement: 40, whole: 20 }, cases, students }));
  cpSync(example, join(folder, 'class', 'right'), { recursive: true });
  cpSync(join(root, 'test', 'programs', 'python'), wrong, { recursive: true });
  writeFileSync(join(wrong, 'habits.txt'), 'read-sets-modified\n');
});

test('init does not write over an assignment, and a rubric is not taken beside one', () => {
  expect(pagelab(['init', assignment, '--seed', 'x'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  });
  expect(pagelab(['check', assignment, example, '--set', 'frames=8'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('assignment.yaml'),
  });
});

test('check takes a bundle and a folder of outputs too', () => {
  const { stdout } = pagelab(['check', exampleFolder, join(root, 'examples', 'submissions', 'correct')]);
  expect(stdout).toContain('Score: 100 of 100');
});

describe.skipIf(!hasSandbox || !hasTools('python3', 'unzip'))('with programs', () => {
  test('--fail-under sets the exit code, and work that cannot be graded never passes', () => {
    const statusOf = (work, least) => pagelab(['check', assignment, work, '--fail-under', least]).status;
    expect([statusOf(example, '100'), statusOf(wrong, '61'), statusOf(folderWith({ 'notes.txt': '' }), '0')]).toEqual([
      0, 1, 1,
    ]);
  });

  test('every format has a test for each case, and the same score', () => {
    const { status, stdout } = pagelab(['check', assignment, wrong, '--format', 'json', '--staff']);
    const grade = JSON.parse(stdout);
    expect(grade.cases.map((result) => 'forStaff' in result)).toEqual([false, false, true, false]);
    const scores = [40, 0, 0, grade.cases[3].score];
    expect([status, grade.cases.map(({ score }) => score), grade.diagnoses[0].id]).toEqual([
      0,
      scores,
      'read-sets-modified',
    ]);

    const gradescope = JSON.parse(formatGrade(grade, 'gradescope'));
    expect(gradescope.tests.map(({ score, visibility }) => [score, visibility])).toEqual(
      scores.map((score, index) => [score, index === 2 ? 'hidden' : 'visible']),
    );
    const prairieLearn = JSON.parse(formatGrade(grade, 'prairielearn'));
    expect([prairieLearn.tests.map(({ points }) => points), prairieLearn.score]).toEqual([
      scores,
      expect.closeTo(grade.score / 100),
    ]);
    const { testcase } = new XMLParser({ ignoreAttributes: false }).parse(formatGrade(grade, 'junit')).testsuites
      .testsuite;
    expect(testcase.map((one) => 'failure' in one)).toEqual([false, true, true, true]);
    expect(JSON.parse(formatGrade(grade, 'autolab').trimEnd().split('\n').at(-1))).toEqual({
      scores: { paging: 40, replacement: 0, whole: scores[3] },
    });
    expect(formatGrade(grade, 'text')).toContain('replacement, a hidden case: it costs 20 points.');
  });

  test("an assignment inside the student's repository is no part of their work", () => {
    const repository = folderWith({ 'run.sh': 'ls -R . >&2; exit 1' });
    cpSync(assignment, join(repository, 'tests'), { recursive: true });
    const { stdout } = pagelab(['check', join(repository, 'tests'), repository, '--visible-only']);
    expect(stdout).toMatch(/^(?![^]*(tests|hidden))[^]*Score: 0 of 80[^]*jb01/);
  });

  test('grade-class gives a column for each topic, keeps hidden cases for staff, and does not run an unchanged student again', {
    tags: 'slow',
  }, () => {
    const gradeClass = () =>
      pagelab(['grade-class', assignment, join(folder, 'class'), '--out', join(folder, 'grades')]).stdout;
    expect([gradeClass(), gradeClass()]).toEqual([
      expect.stringContaining('graded 2 of 2'),
      expect.stringContaining('2 unchanged'),
    ]);
    expect(readFileSync(join(folder, 'grades', 'gradebook.csv'), 'utf8')).toMatch(
      /student,gradable,score,maxScore,paging,replacement,whole,.*\r?\nright,true,100,100,40,40,20,.*\r?\nwrong,true,[\d.]+,100,40,0,/,
    );

    // The hidden case is jobs-apart.
    const written = (name) => readFileSync(join(folder, 'grades', name), 'utf8');
    expect(readdirSync(join(folder, 'grades', 'staff-feedback'))).toEqual(['wrong.txt']);
    expect(written('staff-feedback/wrong.txt')).toMatch(/For staff only[^]*jobs-apart/);
    for (const name of ['feedback/wrong.txt', 'html/wrong.html']) expect(written(name)).not.toContain('jobs-apart');
  });

  test("the Gradescope zip gives what check gives, keeps its folder from the program, and uses a student's own command", {
    tags: 'slow',
  }, () => {
    const autograder = folderWith({ 'submission_metadata.json': '{"previous": "SECRET"}', 'results/stdout': '' });
    chmodSync(autograder, 0o755);
    cpSync(wrong, join(autograder, 'submission'), { recursive: true });
    pagelab(['autograder', assignment, '--out', join(folder, 'autograder.zip')]);
    execFileSync('unzip', ['-q', join(folder, 'autograder.zip'), '-d', join(autograder, 'source')]);
    const results = () => {
      spawnSync(join(autograder, 'source', 'run_autograder'), { env: { PATH: process.env.PATH } });
      return readFileSync(join(autograder, 'results', 'results.json'), 'utf8');
    };
    expect(JSON.parse(results())).toEqual(
      JSON.parse(pagelab(['check', assignment, wrong, '--format', 'gradescope']).stdout),
    );

    writeFileSync(join(autograder, 'submission', 'run.sh'), `cat ${autograder}/submission_metadata.json >&2; exit 1`);
    writeFileSync(join(autograder, 'submission', 'main.py'), '');
    expect(results()).toMatch(/^(?![^]*SECRET)[^]*(Permission denied|No such file)/);

    const users = [
      { name: 'Ann', sid: null },
      { name: 'Bo', sid: '2', email: 'bo@example.edu' },
    ];
    writeFileSync(join(autograder, 'submission_metadata.json'), JSON.stringify({ users }));
    expect(results()).toContain('own command');
  });
});
