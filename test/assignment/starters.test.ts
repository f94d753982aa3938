import { afterAll, expect, test } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { starterFiles } from '../../src/assignment/kit/starters.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { hasSandbox, hasTools } from '../support/tools.js';

const usual = readAssignment(newAssignment({ seed: 'starters' }));
const { sandbox, close } = await openSandbox({ privatePaths: [], trustsPrograms: !hasSandbox });
afterAll(close);

const starterIn = (language) => starterFiles(usual).filter(({ name }) => name.startsWith(`${language}/`));

test.skipIf(!hasTools('gcc'))('a starter gets a low final score, and is told what is missing', async () => {
  const { grade } = await checkWork(usual, { files: starterIn('c') }, sandbox);
  expect(grade).toMatchObject({ gradable: true, review: [] });
  expect(grade.score).toBeLessThan(20);
  expect(formatGrade(grade, 'text')).toMatch(/fragmentation/i);
});

test.for([
  ['java', 'javac'],
  ['python', 'python3'],
])('the starter in %s writes what the one in C does', { tags: 'slow' }, async ([language, tool], { skip }) => {
  skip(!hasTools(tool, 'gcc'));
  const assignment = { ...usual, cases: usual.cases.filter(({ id }) => id === 'whole-run') };
  const written = async (from) =>
    (await checkWork(assignment, { files: starterIn(from) }, sandbox)).outputs.map(({ bytes }) =>
      Buffer.from(bytes).toString(),
    );
  const [memStat, trace] = await written(language);
  expect(memStat).toMatch(/^pagelab mem_stat\n(job \d+ normal \d+ 0 0 \d+ 0 0 0\n)+$/);
  expect([memStat, trace]).toEqual(await written('c'));
});

test("a starter has the instructor's numbers", () => {
  const settings = { ...usual.settings, frames: 61, framesPerJob: 3, quanta: [7, 21], turns: [2] };
  const text = starterFiles({ settings })
    .map(({ bytes }) => Buffer.from(bytes).toString())
    .join('');
  for (const line of ['#define FRAMES 61', 'int[] QUANTA = {7, 21};', 'TURNS = [2]', 'FRAMES_PER_JOB = 3'])
    expect(text).toContain(line);
  expect(text).not.toContain('ALLOCATION_DIVISOR');
});
