// Drafting an assignment from its settings, which the page's preview waits for.

import { join } from 'node:path';
import { newAssignment } from '../src/assignment/new-assignment.js';
import { randomCourse } from '../test/support/courses.js';
import { COMMAND, node } from './command.js';
import { type Figure, median, ms, race, ratioFigure, timed } from './measure.js';
import { newFolder } from './workloads.js';

const COURSES = 20;

export async function* drafting(): AsyncGenerator<Figure> {
  const times: number[] = [];
  for (let number = 0; number < COURSES; number++)
    times.push(await timed(() => newAssignment({ seed: 'bench', config: randomCourse(number) })));
  yield {
    work: `Drafting an assignment, the slowest of ${COURSES} courses`,
    measured: ms(Math.max(...times)),
    baseline: `their median: ${ms(median(times))}`,
    target: 'under 2 s',
    isMet: Math.max(...times) < 2000,
  };

  const folder = newFolder();
  node(COMMAND, 'init', folder, '--seed', 'bench', '--set', 'frames=64');
  const [bare, onCase] = await race(
    15,
    () => [COMMAND, 'run', join(folder, 'cases', 'whole-run'), '--out', newFolder()],
    () => node('-e', '0'),
    (args) => node(...args),
  );
  yield ratioFigure("`pagelab run` on a case, with its assignment's settings", onCase, bare, '`node -e 0`');
}
