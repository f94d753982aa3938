// A class of three for grade-class, in a scratch folder.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { recordsIn } from './classes.js';
import { exampleFolder, root } from './course-data.js';
import { folderWith, pagelab } from './processes.js';

export const [memStat, trace] = ['mem_stat', 'trace'].map((file) =>
  readFileSync(join(root, 'examples/submissions/correct', file), 'utf8'),
);

/** Ann is right, Bo has no trace, and Cy's work cannot be opened. */
export function smallClass({ out = 'out', contents = {} } = {}) {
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

/** Bo hands in his trace, and Cy leaves. */
export function expectRegradeInto(out) {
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
}
