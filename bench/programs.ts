// Checking students' programs: what pagelab adds to their own time, how a class scales, and what a hang costs.

import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { root } from '../test/support/course-data.js';
import { COMMAND } from './command.js';
import { type Figure, ms, race, ratioFigure, timed } from './measure.js';
import { newFolder, saved } from './workloads.js';

const SMALL_CLASS = 6;
const LARGE_CLASS = 60;
const ROUNDS = 3;
/** Half of what release 0.1 added to each program, in milliseconds of one core. */
const ADDED_TARGET_MS = 1750 / 2;
const HANG_TARGET_MS = 20_000;

/** How a student would build each test program and run it in a case's folder. `$0` is where it was built. */
const LANGUAGES = {
  Java: { build: 'javac -d . src/phase2/*.java', run: 'java -cp "$0" phase2.SYSTEM ./ arrivals', timesBare: 1 },
  C: { build: 'make -B', run: '"$0/tracer"', timesBare: 3 },
};
type Language = keyof typeof LANGUAGES;

const HANGS = { spins: 'while True: pass\n', sleeps: 'import time\ntime.sleep(1000)\n' };

const env = { PATH: '/usr/local/bin:/usr/bin:/bin' };
const pagelab = (...args: string[]) =>
  execFileSync(process.execPath, [COMMAND, ...args], { env, encoding: 'utf8', stdio: 'pipe' });

/** A right program. Its README makes it differ from every other copy. */
function student(language: Language, folder = newFolder()): string {
  cpSync(join(root, 'test', 'programs', language.toLowerCase()), folder, { recursive: true });
  writeFileSync(join(folder, 'README'), folder);
  return folder;
}

/** In C, which is the quickest, so that our share is the largest. */
function classOf(size: number): string {
  const folder = newFolder();
  for (let number = 0; number < size; number++) student('C', join(folder, `s${number}`));
  return folder;
}

/** Gives a function that builds the program and runs it on each case in turn, with no sandbox and no grading. */
function bareRuns(language: Language, assignment: string): () => unknown {
  const cwd = student(language);
  const folders = readdirSync(join(assignment, 'cases')).map((id) => {
    const folder = student(language);
    cpSync(join(assignment, 'cases', id), folder, { recursive: true });
    return folder;
  });
  const { build, run } = LANGUAGES[language];
  const script = `set -e; ${build}; for folder; do cd "$folder"; ${run}; done`;
  return () => execFileSync('bash', ['-c', script, cwd, ...folders], { cwd, env, stdio: 'pipe' });
}

async function loneCheck(language: Language, assignment: string): Promise<Figure> {
  const work = student(language);
  const check = () => pagelab('check', assignment, work, '--fail-under', '100');
  const [checked, bare] = await race(ROUNDS, () => null, check, bareRuns(language, assignment));
  const baseline = 'its build and runs, bare and in turn';
  return ratioFigure(
    `\`pagelab check\` of a program in ${language}`,
    checked,
    bare,
    baseline,
    LANGUAGES[language].timesBare,
  );
}

async function* classes(assignment: string): AsyncGenerator<Figure> {
  const gradeClass = (submissions: string, out: string) =>
    timed(() => {
      if (!/graded (\d+) of \1 /.test(pagelab('grade-class', assignment, submissions, '--out', out)))
        throw new Error('Not all were graded.');
    });
  const largeClass = classOf(LARGE_CLASS);
  const out = newFolder();
  const small = await gradeClass(classOf(SMALL_CLASS), newFolder());
  const large = await gradeClass(largeClass, out);
  const [bare] = await race(ROUNDS, () => null, bareRuns('C', assignment));
  const added = (large / LARGE_CLASS) * availableParallelism() - bare;
  yield {
    work: `What pagelab adds to each of a class's ${LARGE_CLASS} programs in C`,
    measured: `${ms(added)} of one core`,
    baseline: `its build and runs, on one core: ${ms(bare)}`,
    target: `at most ${ms(ADDED_TARGET_MS)}`,
    isMet: added <= ADDED_TARGET_MS,
  };
  yield ratioFigure(`10× the programs (${LARGE_CLASS})`, large, small, String(SMALL_CLASS), 11);
  yield {
    work: 'The same class again, unchanged',
    measured: ms(await gradeClass(largeClass, out)),
    baseline: '',
    target: '',
    isMet: null,
  };
}

async function hang(how: string, source: string, assignment: string): Promise<Figure> {
  const work = saved([{ name: 'main.py', bytes: source }]);
  const time = await timed(() => pagelab('check', assignment, work));
  return {
    work: `A program that ${how} for ever on every case`,
    measured: `${(time / 1000).toFixed(1)} s`,
    baseline: '',
    target: `at most ${HANG_TARGET_MS / 1000} s`,
    isMet: time <= HANG_TARGET_MS,
  };
}

export async function* programs(): AsyncGenerator<Figure> {
  const assignment = join(newFolder(), 'phase2');
  pagelab('init', assignment, '--seed', 'bench');
  yield await loneCheck('Java', assignment);
  yield await loneCheck('C', assignment);
  yield* classes(assignment);
  for (const [how, source] of Object.entries(HANGS)) yield await hang(how, source, assignment);
}
