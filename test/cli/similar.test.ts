import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PROGRAM, RIGHT } from '../support/assignments.js';
import { recordsIn } from '../support/classes.js';
import { root } from '../support/course-data.js';
import { disguised, programIn } from '../support/disguise.js';
import { folderWith, pagelab } from '../support/processes.js';

const under = (folder, files) => Object.fromEntries(files.map(({ name, bytes }) => [`${folder}/${name}`, bytes]));

test('grade-class reports similar programs to staff alone, and --against adds solutions that are not graded', () => {
  const java = programIn('test', 'programs', 'java');
  const folder = folderWith({
    ...under('class/ann', [...RIGHT, ...PROGRAM]),
    ...under('class/bo', [...RIGHT, ...disguised(PROGRAM)]),
    ...under('class/cy', [...RIGHT, ...disguised(java)]),
    'class/cy/junk.py': '))) (((',
    ...under('class/public/repo-2017', java),
  });
  const grade = (...flags) =>
    pagelab(['grade-class', join(root, 'examples', 'bundle'), 'class', '--out', 'out', ...flags], { cwd: folder });
  const read = (name) => readFileSync(join(folder, 'out', name), 'utf8');

  expect(grade('--against', 'nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('nowhere') });
  expect(grade('--against', 'class/public').stdout).toContain('found 2 pairs of similar programs');
  const summary = JSON.parse(read('summary.json'));
  expect(summary.similar).toEqual([
    { students: ['ann', 'bo'], similarity: expect.closeTo(1, 1) },
    { students: ['cy', 'repo-2017'], similarity: expect.closeTo(1, 1), against: true },
  ]);
  expect(summary.similarSkipped).toMatchObject([{ student: 'cy', file: 'junk.py' }]);
  expect(read('summary.txt')).toMatch(/ann and bo\n.*cy and the earlier solution repo-2017\n[^]*cy: junk\.py/);
  expect(recordsIn(join(folder, 'out', 'gradebook.csv')).map(({ score }) => score)).toEqual(['100', '100', '100']);
  for (const forStudents of ['feedback', 'html'])
    for (const name of readdirSync(join(folder, 'out', forStudents)))
      expect(read(join(forStudents, name))).not.toMatch(/similar|repo-2017/i);

  grade('--against', 'class/public');
  expect(JSON.parse(read('summary.json'))).toEqual(summary);
});

test("Gradescope's runner carries no parser", () => {
  expect(readFileSync(join(root, 'dist', 'gradescope-runner.cjs'), 'utf8')).not.toMatch(/tree-sitter|WinnowFilter/);
});
