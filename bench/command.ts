// The command, as whole processes.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MISTAKE_IDS } from '../src/grading/model/mistakes.js';
import { courseFiles, hasCourseData, root } from '../test/support/course-data.js';
import { MEM_STAT_LAYOUTS, printed, TRACE_LAYOUTS } from '../test/support/layouts.js';
import { runStudentProgram } from '../test/support/student.js';
import { type Figure, mb, ms, race, ratioFigure, timed } from './measure.js';
import { bundleOf, courseSized, newFolder, saved } from './workloads.js';

export const COMMAND = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).bin.pagelab);

/** With a bare environment: extra CA certificates, for one, would triple the baseline. */
const node = (...args: string[]) => execFileSync(process.execPath, args, { env: {}, encoding: 'utf8', stdio: 'pipe' });

function peakMemoryOf(...args: string[]): number {
  const probe = `process.on('exit', () => console.log(/VmHWM:\\s*(\\d+)/.exec(require('fs').readFileSync('/proc/self/status', 'utf8'))[1]))`;
  const folder = saved([{ name: 'probe.cjs', bytes: probe }]);
  return (
    1024 *
    Number(
      node('--require', join(folder, 'probe.cjs'), ...args)
        .trim()
        .split('\n')
        .at(-1),
    )
  );
}

export async function* command(): AsyncGenerator<Figure> {
  const runArgs = (files) => [COMMAND, 'run', saved(files), '--out', newFolder()];
  const contenders = [() => node('-e', '0'), (args: string[]) => node(...args)];

  const [bare, small] = await race(31, (round) => runArgs(courseSized(`run ${round}`)), ...contenders);
  yield ratioFigure('`pagelab run`, course size', small, bare, '`node -e 0`', 2.5);
  const [bareAgain, large] = await race(15, (round) => runArgs(bundleOf(1e6, `run ${round}`)), ...contenders);
  yield ratioFigure('`pagelab run`, a million references, files written', large, bareAgain, '`node -e 0`', 4);
  const memory = peakMemoryOf(...runArgs(bundleOf(1e6, 'memory')));
  yield {
    work: 'Its peak memory',
    measured: mb(memory),
    baseline: `\`node -e 0\`: ${mb(peakMemoryOf('-e', '0'))}`,
    target: 'under 150 MB',
    isMet: memory < 150e6,
  };

  const [million, tenMillion] = await race(
    5,
    (round) => [1e6, 1e7].map((references) => runArgs(bundleOf(references, `sizes ${round}`))),
    ([args]) => node(...args),
    ([, args]) => node(...args),
  );
  yield ratioFigure('10× the references, as `pagelab run`', tenMillion, million, '1 million', 11);
}

/** Half of the class has a mistake, and they use every layout and tie-break that the tests do. */
export async function* grading(): AsyncGenerator<Figure> {
  const files = hasCourseData ? courseFiles() : courseSized('class');
  const texts = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()]));
  const [bundle, submissions] = [saved(files), newFolder()];
  for (let student = 0; student < 300; student++) {
    const pick = (choices) => choices[student % choices.length];
    const mistakes = student % 2 === 0 ? [] : [MISTAKE_IDS[(student >> 1) % MISTAKE_IDS.length]];
    const habits = {
      mistakes,
      victimTie: pick([
        'lowest-page',
        'highest-page',
        'oldest',
        'lowest-frame',
        'lowest-page',
        'oldest',
        'lowest-page',
      ]),
    };
    const { memStat, trace } = printed(
      runStudentProgram(texts, habits),
      pick(Object.keys(MEM_STAT_LAYOUTS)),
      pick(Object.keys(TRACE_LAYOUTS)),
    );
    saved(
      [
        { name: 'mem_stat', bytes: memStat },
        { name: 'trace', bytes: trace },
      ],
      join(submissions, `s${student}`),
    );
  }

  const [time] = await race(3, newFolder, (out) => {
    if (!node(COMMAND, 'grade-class', bundle, submissions, '--out', out).includes('graded 300 of 300'))
      throw new Error('Not all were graded.');
  });
  const work = `\`pagelab grade-class\`, 300 submissions of ${hasCourseData ? 'the course data' : 'a course-sized bundle'}`;
  yield { work, measured: `${(time / 1000).toFixed(1)} s`, baseline: '', target: 'under 15 s', isMet: time < 15_000 };

  const oneStudent = [
    COMMAND,
    'grade',
    bundle,
    '--mem-stat',
    join(submissions, 's1', 'mem_stat'),
    '--trace',
    join(submissions, 's1', 'trace'),
  ];
  const measured = `${ms(await timed(() => node(...oneStudent)))}, ${mb(peakMemoryOf(...oneStudent))}`;
  yield { work: '`pagelab grade`, one submission with a mistake', measured, baseline: '', target: '', isMet: null };
}
