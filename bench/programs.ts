// Checking students' programs: what pagelab adds to their own time, how a class scales, and what a hang costs.

import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { root } from '../test/support/course-data.js';
import { COMMAND } from './command.js';
import { type Figure, median, ms, ratioFigure, timed } from './measure.js';
import { newFolder, saved } from './workloads.js';

const [FEW, MANY] = [6, 60];
const env = { PATH: '/usr/local/bin:/usr/bin:/bin' };
const pagelab = (...args: string[]) =>
  execFileSync(process.execPath, [COMMAND, ...args], { env, encoding: 'utf8', stdio: 'pipe' });

/** The program in C, which is the quickest, so that our share is the largest. */
function student(folder: string): string {
  cpSync(join(root, 'test', 'programs', 'c'), folder, { recursive: true });
  writeFileSync(join(folder, 'README'), folder);
  return folder;
}

function classOf(size: number): string {
  const folder = newFolder();
  for (let number = 0; number < size; number++) student(join(folder, `s${number}`));
  return folder;
}

/** Its build and its runs, with no sandbox and no grading. */
function bareTime(assignment: string): Promise<number> {
  const cwd = student(newFolder());
  const folders = readdirSync(join(assignment, 'cases')).map((id) => {
    const folder = student(newFolder());
    cpSync(join(assignment, 'cases', id), folder, { recursive: true });
    return folder;
  });
  const script = 'make -B && for folder; do cd "$folder" && "$0/tracer"; done';
  return timed(() => execFileSync('bash', ['-c', script, cwd, ...folders], { cwd, env, stdio: 'pipe' }));
}

export async function* programs(): AsyncGenerator<Figure> {
  const assignment = join(newFolder(), 'phase2');
  pagelab('init', assignment, '--seed', 'bench');
  const gradeClass = (submissions: string, out: string) =>
    timed(() => {
      if (!/graded (\d+) of \1 /.test(pagelab('grade-class', assignment, submissions, '--out', out)))
        throw new Error('Not all were graded.');
    });

  const [large, out] = [classOf(MANY), newFolder()];
  const [few, many] = [await gradeClass(classOf(FEW), newFolder()), await gradeClass(large, out)];
  const bare = median([await bareTime(assignment), await bareTime(assignment), await bareTime(assignment)]);
  const added = many / MANY - bare / availableParallelism();
  yield {
    work: `What pagelab adds to a class's time for each of ${MANY} programs in C`,
    measured: `${ms(added)}, which is ${ms(added * availableParallelism())} of one core`,
    baseline: `its build and 24 runs, on one core: ${ms(bare)}`,
    target: 'at most 1 s',
    isMet: added <= 1000,
  };
  yield ratioFigure(`10× the programs (${MANY})`, many, few, String(FEW), 11);
  yield {
    work: 'The same class again, unchanged',
    measured: ms(await gradeClass(large, out)),
    baseline: '',
    target: '',
    isMet: null,
  };

  const hanging = saved([{ name: 'main.py', bytes: 'while True: pass\n' }]);
  const hang = await timed(() => pagelab('check', assignment, hanging));
  yield {
    work: 'A program that hangs on every case',
    measured: `${(hang / 1000).toFixed(0)} s`,
    baseline: '',
    target: 'at most a minute',
    isMet: hang <= 60_000,
  };
}
