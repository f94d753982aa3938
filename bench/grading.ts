// Grading students' files: a class, one student, and the costliest files that the limits allow.

import { join } from 'node:path';
import { MISTAKE_IDS } from '../src/grading/model/mistakes.js';
import { courseFiles, hasCourseData } from '../test/support/course-data.js';
import { MEM_STAT_LAYOUTS, printed, TRACE_LAYOUTS } from '../test/support/layouts.js';
import { runStudentProgram } from '../test/support/student.js';
import { COMMAND, node, peakMemoryOf } from './command.js';
import { type Figure, mb, race, ratioFigure, timed } from './measure.js';
import { courseSized, newFolder, saved } from './workloads.js';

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

  let finalScores = 0;
  const [time] = await race(3, newFolder, (out) => {
    finalScores = Number(
      /graded (\d+) of 300/.exec(node(COMMAND, 'grade-class', bundle, submissions, '--out', out))![1],
    );
  });
  const work = `\`pagelab grade-class\`, 300 submissions of ${hasCourseData ? 'the course data' : 'a course-sized bundle'}`;
  yield { work, measured: `${(time / 1000).toFixed(1)} s`, baseline: '', target: 'under 10 s', isMet: time < 10_000 };
  yield {
    work: 'Of those, the scores that are final',
    measured: String(finalScores),
    baseline: '',
    target: 'at least 285: all 150 that are right, and nine in ten of the rest',
    isMet: finalScores >= 285,
  };

  const oneStudent = [
    COMMAND,
    'grade',
    bundle,
    '--mem-stat',
    join(submissions, 's1', 'mem_stat'),
    '--trace',
    join(submissions, 's1', 'trace'),
  ];
  const [bare, one] = await race(
    11,
    () => oneStudent,
    () => node('-e', '0'),
    (args) => node(...args),
  );
  yield ratioFigure(
    `\`pagelab grade\`, one submission with a mistake (${mb(peakMemoryOf(...oneStudent))})`,
    one,
    bare,
    '`node -e 0`',
    12,
  );
}

const lines = (count: number, lineOf: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => `${lineOf(index)}\n`).join('');
const hash = (value: number) => Math.imul(value + 1, 0x9e3779b1) >>> 12;
const rowOf = (index: number) =>
  `${(index % 400) + 1} ${Math.floor(index / 400) % 2} ${index < 400 ? '-' : 1 - (Math.floor(index / 400) % 2)} ${index % 128} R:M`;
const HEADER = 'job in out frame status\n';

/** Each makes files of about this share of the largest size. */
const COSTLY_FILES = {
  'A CSV trace of 48 columns with scattered blanks': (share) => ({
    trace: `job,in,out,frame${',x'.repeat(44)}\n${lines(170_000 * share, (index) => rowOf(index).split(' ', 4).join() + Array.from({ length: 44 }, (_, cell) => (hash(44 * index + cell) % 2 ? ',1' : ',')).join(''))}`,
  }),
  'A trace with 128 bits after each row': (share) => ({
    trace:
      HEADER +
      lines(
        56_000 * share,
        (index) => `${rowOf(index)}\n${Array.from({ length: 128 }, (_, bit) => hash(128 * index + bit) % 2).join(' ')}`,
      ),
  }),
  'A trace of 399,000 rows': (share) => ({ trace: HEADER + lines(399_000 * share, rowOf) }),
  'A mem_stat of 399,000 jobs': (share) => ({
    mem_stat: `job size frames frag length faults clean dirty end\n${lines(399_000 * share, (index) => `${(index % 2500) + 1} 512 1 0 1000 ${hash(index) % 999} 500 499 normal`)}`,
  }),
};

/** Against a 35 KB bundle that has 2.5 million faults. */
export async function* costlyFiles(): AsyncGenerator<Figure> {
  const bundle = saved([
    { name: 'arrivals', bytes: lines(2500, (index) => `${index + 1} 512 jb`) },
    { name: 'jb', bytes: 'p0\nw1\n'.repeat(500) },
  ]);
  const argsFor = ({ mem_stat = '', trace = '' }) => {
    const folder = saved(Object.entries({ mem_stat, trace }).map(([name, bytes]) => ({ name, bytes })));
    return [COMMAND, 'grade', bundle, '--mem-stat', join(folder, 'mem_stat'), '--trace', join(folder, 'trace')];
  };
  const small = peakMemoryOf(...argsFor({ trace: HEADER + lines(800, rowOf) }));
  yield {
    work: 'A small submission for 2.5 million faults',
    measured: mb(small),
    baseline: '',
    target: 'under 400 MB',
    isMet: small < 400e6,
  };

  for (const [work, filesOf] of Object.entries(COSTLY_FILES)) {
    const [large, tenth] = [argsFor(filesOf(1)), argsFor(filesOf(0.1))];
    let memory = 0;
    const [time, tenthTime] = [await timed(() => (memory = peakMemoryOf(...large))), await timed(() => node(...tenth))];
    const figure = ratioFigure(
      `${work} (${mb(Object.values<string>(filesOf(1))[0].length)})`,
      time,
      tenthTime,
      'a tenth of it',
      13,
    );
    yield {
      ...figure,
      measured: `${figure.measured}; ${mb(memory)}`,
      target: `${figure.target}; under 400 MB`,
      isMet: figure.isMet && memory < 400e6,
    };
  }
}
