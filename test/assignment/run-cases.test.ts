// Cases side by side, and what is spent on a program that hangs. Its hangs are sleeps, which cost no processor time.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { checkWork } from '../../src/assignment/check-work.js';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import type { ProgramGrade } from '../../src/grading/cases/program-grade.js';
import { filesFromTexts } from '../../src/input/bundle-file.js';
import * as studentProgram from '../../src/runner/student-program.js';
import { openSandbox } from '../../src/sandbox/sandbox.js';
import { root } from '../support/course-data.js';
import { hasSandbox, hasTools } from '../support/tools.js';

const usual = readAssignment(newAssignment({ seed: 'rounds' }));
const cases = usual.cases.filter(({ topic }) => topic !== 'whole').slice(0, 6);
const assignment = { ...usual, cases, program: { ...usual.program, timeoutSeconds: 1 } };
const { sandbox, close } = await openSandbox({ privatePaths: [], trustsPrograms: !hasSandbox });
afterAll(close);

const engine = readFileSync(join(root, 'examples', 'program', 'phase2.py'), 'utf8');
/** A right program that first runs `commands[n]` on case n. */
function programWith(commands) {
  const files = filesFromTexts({ engine });
  const lines = Object.entries(commands).map(([index, command]) => {
    const arrivals = cases[Number(index)].files.find(({ name }) => name === 'arrivals');
    files.push({ name: `case${index}`, bytes: arrivals.bytes });
    return `cmp -s arrivals case${index} && ${String(command)}`;
  });
  return { files: [...files, ...filesFromTexts({ 'run.sh': [...lines, 'python3 engine .'].join('\n') })] };
}
const check = async (work, options, given = assignment) =>
  (await checkWork(given, work, sandbox, undefined, options)).grade as ProgramGrade;
const statuses = (grade) => grade.cases.map(({ status }) => status);

describe.skipIf(!hasTools('python3')).concurrent('a program', () => {
  test('that hangs on some cases gets the same grade however many run at once', async () => {
    const work = programWith({ 1: 'sleep 50', 2: 'exit 1', 4: 'sleep 50', 5: 'sleep 50' });
    const hidden = { ...assignment, cases: cases.map((one) => ({ ...one, visibility: 'after_published' as const })) };
    const [inTurn, together] = await Promise.all([1, 4].map((casesAtOnce) => check(work, { casesAtOnce }, hidden)));
    expect(statuses(inTurn)).toEqual(['passed', 'timed-out', 'crashed', 'passed', 'timed-out', 'timed-out']);
    expect(together).toEqual(inTurn);
  });

  test('that is quick on its first case and slow on the rest loses nothing, even in practice', async () => {
    const work = programWith({ 1: 'sleep 1', 2: 'sleep 1', 3: 'sleep 1', 4: 'sleep 1' });
    const progress = [];
    const onProgress = (done, total) => progress.push(`${done}/${total}`);
    const grade = await check(work, { casesAtOnce: 4, givesUpOnHangs: true, onProgress });
    expect(grade.score).toBe(grade.maxScore);
    expect(progress).toEqual(['0/6', '1/6', '2/6', '3/6', '4/6', '5/6', '6/6']);
  });
});

test.each([
  ['grading', false, 16],
  ['practice', true, 10],
])(
  'in %s, the limits of a program that always hangs add up to little, and it is reviewed',
  async (_name, givesUpOnHangs, most) => {
    // Each run is answered at once, as if it had slept until its limit.
    let seconds = 0;
    const runOn = vi.spyOn(studentProgram, 'runOn').mockImplementation(async (_sandbox, _program, _input, bounds) => {
      seconds += bounds.clockSeconds ?? bounds.seconds;
      const silence = { printed: '', complaints: '', outputs: {}, others: [], read: [] };
      return { ...silence, excess: 'time', failure: 'was stopped', seconds: bounds.seconds + 0.01 };
    });
    onTestFinished(() => runOn.mockRestore());
    const grade = await check({ files: filesFromTexts({ 'run.sh': 'sleep 50' }) }, { givesUpOnHangs }, usual);
    expect([new Set(statuses(grade)), grade.review.at(-1).detail]).toEqual([
      new Set(['timed-out']),
      expect.stringContaining('the rest were not run'),
    ]);
    expect(seconds).toBeGreaterThan(usual.program.timeoutSeconds);
    expect(seconds).toBeLessThan(most);
  },
);
