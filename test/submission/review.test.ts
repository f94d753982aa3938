// What cannot be read is never taken for wrong, and an instructor can say how to read it.

import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { FORMAT_NAMES } from '../../src/platforms/format-names.js';
import { formatGrade } from '../../src/platforms/formats.js';
import { complaintsOf, mistakesOf, printed } from '../support/layouts.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { workload, texts } = assignment('review', { jobs: 12 });
const grader = new Grader(workload);
const right = runStudentProgram(texts);
const plain = printed(right);
const changed = (file, change, files = plain) => ({ ...files, [file]: Buffer.from(change(files[file].toString())) });
const inHex = (line) => line.replace(/\d+/g, (digits) => `${Number(digits) + 5000}h`);

test.each([
  ['numbers that give no rows', changed('trace', (text) => text.replace(/^\d.*/gm, inHex).replace(/^.*/, '')), 'trace'],
  [
    'many lines left out',
    changed('trace', (text) => text.replace(/^\d.*not referenced, modified/gm, (line) => `?? ${inHex(line)}`)),
    'trace',
  ],
  [
    'one job that is not read',
    changed('memStat', (text) => text.replace(/^\d+ +(\d+) .*/m, 'the last of $1 was fine')),
    'mem_stat',
  ],
  [
    'a field that is absent beside numbers that are not understood',
    changed(
      'memStat',
      (text) => text.replace('Int. Frag.', 'Verschnitt'),
      printed({ ...right, jobs: right.jobs.map((job) => ({ ...job, fragmentation: 900 + job.jobId })) }),
    ),
    'mem_stat',
  ],
  [
    'snapshots that cannot be read',
    changed('memStat', (text) => text.replace(/Memory.*/g, 'Memory 3 to 5')),
    'mem_stat',
  ],
  [
    'a status in unknown words',
    changed('trace', (text) =>
      text.replace(/(not )?referenced, .*/g, (status) => `zustand ${'abc'[status.length % 3]}q`),
    ),
    'trace',
  ],
])('%s: the score is provisional, and nothing is diagnosed', (_name, files, file) => {
  const grade = grader.grade(files);
  expect([grade.review[0], grade.diagnoses]).toEqual([
    { file, line: expect.any(Number), detail: expect.any(String) },
    [],
  ]);
});

test.each([
  ['no trace', { memStat: plain.memStat }],
  ['no snapshots', changed('memStat', (text) => text.replace(/Memory.*\n/g, ''))],
  ['no status', changed('trace', (text) => text.replace(/Page Status|n\/a|(not )?referenced, .*/g, ''))],
  ['a missing job', changed('memStat', (text) => text.replace(/^\d.*\n/m, ''))],
])('%s is simply marked down', (_name, files) => {
  const { score, review } = grader.grade(files);
  expect([score < 100, review]).toEqual([true, []]);
});

test('a mistake is still named from the part that is not in doubt', () => {
  const wrong = printed(runStudentProgram(texts, { mistakes: ['fragmentation-is-remainder'] }));
  expect(mistakesOf(grader.grade({ ...wrong, trace: Buffer.from('7001 7002 7003\n'.repeat(9)) }))).toEqual([
    'fragmentation-is-remainder',
  ]);
});

test.each(FORMAT_NAMES)('the format %s says so before it gives any points', (format) => {
  const text = formatGrade(grader.grade({ ...plain, trace: Buffer.from('7001 7002 7003\n'.repeat(9)) }), format);
  expect(text.search(/review/)).toBeGreaterThan(0);
  expect(text.search(/review/)).toBeLessThan(text.indexOf('Terminations'));
});

describe('a given layout', () => {
  const coded = {
    memStat: Buffer.from(
      right.jobs
        .map(
          (job) =>
            `${job.isNormal ? 'fine' : 'abnormal'} <${job.dirty}~${job.clean}~${job.faults}> ${job.jobId}:${job.length}:${job.fragmentation}:${job.frames}:${job.size}\n${job.free === null ? '' : `gauge ${128 - job.free} then ${job.free}\n`}`,
        )
        .join(''),
    ),
    trace: Buffer.from(
      right.trace
        .map(
          (row) =>
            `Slot ${row.frame} got ${row.page} for ${row.jobId}${row.victimPage === null ? '' : ` over ${row.victimPage} [${Number(row.victimModified)}${Number(row.victimReferenced)}]`}\n`,
        )
        .join(''),
    ),
  };
  const layout = {
    memStat: '{outcome} <{dirty}~{clean}~{faults}> {jobId}:{length}:{fragmentation}:{frames}:{size}',
    utilization: 'gauge {occupied} then {free}',
    trace: [
      'Slot {frame} got {placed} for {jobId}',
      'Slot {frame} got {placed} for {jobId} over {replaced} [{status}]',
    ],
  };

  test('of templates reads both files and the snapshots', () => {
    const grade = new Grader(workload, undefined, { layout }).grade(coded);
    expect(complaintsOf(grade)).toEqual([]);
    expect(grade.layout.trace.columns).toContainEqual({ label: '{replaced}', field: 'replaced' });
  });

  test('of columns settles labels that mislead', () => {
    const files = changed('memStat', (text) => text.replace('Dirty', 'Clean'));
    const memStat = ['jobId', 'size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty', 'outcome'];
    expect(grader.grade(files).review).not.toEqual([]);
    expect(complaintsOf(new Grader(workload, undefined, { layout: { memStat } }).grade(files))).toEqual([]);
  });

  test.each([
    layout,
    { trace: ['jobId', 'replaced', 'placed', 'frame', 'status'], memStat: ['jobId', 'frames', 'size', 'faults'] },
  ])('leaves alone the files that it does not fit', (given) => {
    expect(complaintsOf(new Grader(workload, undefined, { layout: given }).grade(plain))).toEqual([]);
  });

  test('with an unknown field is refused', () => {
    expect(() => new Grader(workload, undefined, { layout: { trace: 'Job {job} put {placed}' } })).toThrow(
      '"job" is none of jobId',
    );
  });
});

test("two neighbours with each other's outcomes are reviewed, and one wrong outcome is final", () => {
  const first = right.jobs.findIndex((job, index) => job.isNormal !== right.jobs[index + 1].isNormal);
  const flipping = (...positions) => {
    const jobs = right.jobs.map((job, index) => ({ ...job, isNormal: job.isNormal !== positions.includes(index) }));
    return grader.grade(printed({ ...right, jobs }));
  };
  expect(flipping(first, first + 1).review).toMatchObject([{ detail: expect.stringContaining('the job beside it') }]);
  expect(flipping(first)).toMatchObject({ review: [], score: expect.toSatisfy((score) => score < 100) });
});
