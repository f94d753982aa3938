// Students often hand in the whole kit, with the starter code of every language and the input of every case.

import { expect, test } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { kitFiles } from '../../src/assignment/kit/kit.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { PROGRAM } from '../support/assignments.js';
import { hasTools } from '../support/tools.js';
import { filesOf, sandbox } from './try-shape.js';

const assignment = readAssignment(newAssignment({ seed: 'kit' }));
const kit = kitFiles(assignment);
const short = { ...assignment, cases: assignment.cases.slice(0, 2) };
const finished = PROGRAM[0].bytes.toString();

test.skipIf(!hasTools('python3')).each([
  ['in place of a starter', { 'starter/python/main.py': finished }],
  [
    'beside the kit, reading its own copy of the input',
    {
      'mine.py': finished.replace('import sys', 'import sys\nsys.argv = ["", "data"]'),
      'data/arrivals': '1 300 jb01\n',
    },
  ],
])('a program %s is the one that is graded', async (_name, texts) => {
  const files = [...kit.filter(({ name }) => !(name in texts)), ...filesOf(texts)];
  const { grade } = await checkWork(short, { files }, sandbox);
  expect(grade).toMatchObject({ score: grade.maxScore, review: [] });
});

test.skipIf(!hasTools('python3'))('a syntax error is reported, and no starter is graded in its place', async () => {
  const files = [...kit, ...filesOf({ 'sim.py': `if True\n${finished}` })];
  const { grade } = await checkWork(short, { files }, sandbox);
  expect([grade.gradable, grade.errors[0]]).toMatchObject([false, { file: 'sim.py', line: 1 }]);
});
