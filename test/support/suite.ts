// A test program with any habits, graded on the cases of a course. It runs outside the sandbox, which has tests of its own.

import { execFile, execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { draftAssignment } from '../../src/assignment/new-assignment.js';
import { caseInputOf } from '../../src/assignment/program/case-input.js';
import { gradeCases } from '../../src/assignment/program/grade-cases.js';
import { Draws } from '../../src/bundle/generator/draws.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { findTool, systemPath } from '../../src/sandbox/system-paths.js';

const programs = join(process.cwd(), 'test', 'programs');
export const HABITS = JSON.parse(readFileSync(join(programs, 'python', 'habits.json'), 'utf8'));

export const FULL_MARKS = { score: 100, review: [], diagnoses: [] };

/** The planted bugs that a program of this policy can have. */
export const bugsUnder = (policy) => HABITS.bugs.filter(({ policies }) => policies?.includes(policy) ?? true);

const ENDINGS = {
  ended: { failure: null, excess: null },
  crashed: { failure: 'exited with status 1', excess: null },
  hung: { failure: 'was stopped', excess: 'time' },
};

/** As the test programs read it from settings.txt. */
export const settingsText = (config) =>
  Object.entries<number | number[] | string | null>(config)
    .map(([name, value]) => `${[name, value ?? []].flat().join(' ')}\n`)
    .join('');

/** @param config The course's settings, where they differ from those of 2017. */
export function suiteFor(seed, config = {}) {
  const { files, assignment: read } = draftAssignment({ seed, config }, DEFAULT_LIMITS);
  // With no visible case, nothing is shrunk.
  const allCases = read.cases.map((one) => ({
    ...one,
    visibility: 'after_published' as const,
    input: caseInputOf(one.files, read.settings),
  }));
  const root = mkdtempSync(join(tmpdir(), 'pagelab-suite-'));
  for (const { name, bytes } of files) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), bytes);
  }

  const gradeRuns = (cases, runs) =>
    gradeCases(
      runs.map((run, index) => ({
        input: cases[index].input,
        run: { printed: '', complaints: '', seconds: 0, others: [], ...run },
      })),
      { works: true, doubts: [], program: { extraSeconds: 0 } } as never,
      { assignment: { ...read, cases }, limits: DEFAULT_LIMITS } as never,
    );
  const outputsOf = (texts) =>
    Object.fromEntries(Object.entries<string>(texts).map(([name, text]) => [name, { name, bytes: Buffer.from(text) }]));

  /** @param print Gives the two texts for a case's files. */
  const gradePrinted = (print) =>
    gradeRuns(
      allCases,
      allCases.map(({ input }) => ({
        ...ENDINGS.ended,
        outputs: outputsOf(
          print(Object.fromEntries(input.files.map(({ name, bytes }) => [name, Buffer.from(bytes).toString()]))),
        ),
      })),
    );

  /**
   * The Python program. `rewrite` changes each file's text before it is graded, `settings` are those that the program
   * runs by, and `topic` leaves out the cases of all other topics.
   */
  async function grade(habits, { rewrite = (text, _key) => text, settings = config, topic = '' } = {}) {
    const cases = allCases.filter((one) => topic === '' || one.topic === topic);
    const cwd = mkdtempSync(join(root, 'run-'));
    writeFileSync(join(cwd, 'habits.txt'), habits.map((habit) => `${habit}\n`).join(''));
    writeFileSync(join(cwd, 'settings.txt'), settingsText(settings));
    const folders = cases.map(({ id }) => join(root, 'cases', id));
    const python = findTool('python3', systemPath()) ?? 'python3';
    // Compiling the program afresh each time would take longer than running it.
    const flags = ['-S', '-X', `pycache_prefix=${join(root, 'compiled')}`];
    const { stdout } = await promisify(execFile)(python, [...flags, join(programs, 'run-on-cases.py'), ...folders], {
      cwd,
    });
    const endings = stdout.split('\n').filter((line) => line in ENDINGS);
    const runs = cases.map((_, index) => {
      const texts = Object.entries({ memStat: 'mem_stat.txt', trace: 'trace.txt' }).flatMap(([key, name]) => {
        const path = join(cwd, String(index), name);
        return existsSync(path) ? [[key, rewrite(readFileSync(path, 'utf8'), key)]] : [];
      });
      return { ...ENDINGS[endings[index]], outputs: outputsOf(Object.fromEntries(texts)) };
    });
    rmSync(cwd, { recursive: true });
    return gradeRuns(cases, runs);
  }

  /** A program that takes its input from the working folder. It must end well on every case. */
  function gradeCommand(command) {
    const runs = allCases.map(({ id }) => {
      const cwd = mkdtempSync(join(root, 'run-'));
      cpSync(join(root, 'cases', id), cwd, { recursive: true });
      writeFileSync(join(cwd, 'settings.txt'), settingsText(config));
      execSync(command, { cwd, timeout: 60_000 });
      const textOf = (name) => readFileSync(join(cwd, existsSync(join(cwd, name)) ? name : name.toUpperCase()), 'utf8');
      return { ...ENDINGS.ended, outputs: outputsOf({ memStat: textOf('mem_stat'), trace: textOf('trace') }) };
    });
    return gradeRuns(allCases, runs);
  }
  return { gradeCommand, assignment: read, grade, gradePrinted, remove: () => rmSync(root, { recursive: true }) };
}

/** Seeded mixes of the Python program's fair readings. Between them they have every reading. */
export function mixesOfReadings(count, seed) {
  const draws = new Draws(Buffer.from(`mixes ${seed}`));
  const mixes = Array.from({ length: count }, () => []);
  for (const { name, excludes } of HABITS.fair) {
    const open = mixes.filter((mix) => !excludes.some((other) => mix.includes(other)));
    // One mix is kept from it, in case a reading that it excludes comes later.
    const [first, , ...others] = draws.shuffled(open.length);
    for (const index of [first, ...others.filter(() => draws.below(2) === 0)]) open[index].push(name);
  }
  return mixes;
}

export const lossesOf = ({ cases }) =>
  cases.filter(({ status }) => status !== 'passed').map(({ id, feedback }) => `${id}: ${feedback}`);

export const lostIn = ({ topics }) => topics.filter(({ score, maxScore }) => score < maxScore).map(({ id }) => id);
