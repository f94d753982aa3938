// A test program with any habits, graded on the usual cases. It runs outside the sandbox, which has tests of its own.

import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { newAssignment } from '../../src/assignment/new-assignment.js';
import { caseInputOf } from '../../src/assignment/program/case-input.js';
import { gradeCases } from '../../src/assignment/program/grade-cases.js';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { findTool, systemPath } from '../../src/sandbox/places.js';

const programs = join(process.cwd(), 'test', 'programs');
export const HABITS = JSON.parse(readFileSync(join(programs, 'python', 'habits.json'), 'utf8'));

const ENDINGS = {
  ended: { failure: null, excess: null },
  crashed: { failure: 'exited with status 1', excess: null },
  hung: { failure: 'was stopped', excess: 'time' },
};

export function suiteFor(seed) {
  const files = newAssignment({ seed });
  const read = readAssignment(files);
  // With no visible case, nothing is shrunk.
  const assignment = { ...read, cases: read.cases.map((one) => ({ ...one, visibility: 'after_published' as const })) };
  const inputs = assignment.cases.map((one) => caseInputOf(one.files, assignment.settings));
  const root = mkdtempSync(join(tmpdir(), 'pagelab-suite-'));
  for (const { name, bytes } of files) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
  }

  const gradeRuns = (runs) =>
    gradeCases(
      runs.map((run, index) => ({
        input: inputs[index],
        run: { printed: '', complaints: '', seconds: 0, others: [], ...run },
      })),
      { works: true, program: { extraSeconds: 0 } } as never,
      { assignment, limits: DEFAULT_LIMITS } as never,
    );
  const outputsOf = (texts) =>
    Object.fromEntries(Object.entries<string>(texts).map(([name, text]) => [name, { name, bytes: Buffer.from(text) }]));

  /** @param print Gives the two texts for a case's files. */
  const gradePrinted = (print) =>
    gradeRuns(
      inputs.map((input) => ({
        ...ENDINGS.ended,
        outputs: outputsOf(
          print(Object.fromEntries(input.files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]))),
        ),
      })),
    );

  /** The Python program. @param rewrite Changes each file's text before it is graded. */
  async function grade(habits, rewrite = (text, _key) => text) {
    const cwd = mkdtempSync(join(root, 'run-'));
    writeFileSync(join(cwd, 'habits.txt'), habits.map((habit) => `${habit}\n`).join(''));
    const folders = assignment.cases.map(({ id }) => join(root, 'cases', id));
    const python = findTool('python3', systemPath()) ?? 'python3';
    const { stdout } = await promisify(execFile)(python, [join(programs, 'run-on-cases.py'), ...folders], { cwd });
    const endings = stdout.split('\n').filter((line) => line in ENDINGS);
    const runs = inputs.map((_, index) => {
      const texts = Object.entries({ memStat: 'mem_stat.txt', trace: 'trace.txt' }).flatMap(([key, name]) => {
        const path = join(cwd, String(index), name);
        return existsSync(path) ? [[key, rewrite(readFileSync(path, 'utf8'), key)]] : [];
      });
      return { ...ENDINGS[endings[index]], outputs: outputsOf(Object.fromEntries(texts)) };
    });
    rmSync(cwd, { recursive: true });
    return gradeRuns(runs);
  }
  return { grade, gradePrinted, remove: () => rmSync(root, { recursive: true }) };
}

export const lostIn = ({ topics }) => topics.filter(({ score, maxScore }) => score < maxScore).map(({ id }) => id);
