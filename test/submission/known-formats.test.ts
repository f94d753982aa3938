// The standard format, and pagelab's own text files and JSON.

import { describe, expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { simulate } from '../../src/machine/simulate.js';
import { STANDARD_EXAMPLES, standardFiles } from '../../src/report/standard-format.js';
import { textFiles } from '../../src/report/text-files.js';
import { knownMemStat, knownTrace } from '../../src/submission/known/known-formats.js';
import { vector } from '../support/course-data.js';
import { complaintsOf } from '../support/layouts.js';
import { workloadOf } from '../support/machine.js';
import { assignment } from '../support/student.js';

const { workload } = assignment('known', { jobs: 9, maxLength: 400 });
const standard = standardFiles(simulate(workload));
const asFiles = ({ memStat, trace }) => ({ memStat: Buffer.from(memStat), trace: Buffer.from(trace) });
const isParsed = ({ memStat, trace }, settings = DEFAULT_SETTINGS) => [
  knownMemStat(memStat, settings) !== undefined,
  knownTrace(trace) !== undefined,
];

test("the standard files say what a vector's rows do", () => {
  const { files, expected } = vector('defaults');
  const { memStat, trace } = textFiles(workloadOf(files), DEFAULT_SETTINGS, 'standard');
  const rowsOf = (text) => text.split('\n').filter((line) => /^[^#]/.test(line));
  expect(rowsOf(memStat)).toEqual([
    'pagelab mem_stat',
    ...expected.jobs.flatMap((job, index) => [
      `job ${job.jobId} ${job.outcome} ${job.sizeBytes} ${job.framesAllotted} ${job.fragmentationBytes} ${job.referenceCount} ${job.pageFaults} ${job.cleanReplacements} ${job.dirtyReplacements}`,
      ...expected.snapshots
        .filter(({ delivered }) => delivered === index + 1)
        .map((one) => `snapshot ${(one.freeFrames / 128).toFixed(4)} ${(one.occupiedFrames / 128).toFixed(4)}`),
    ]),
  ]);
  expect(rowsOf(trace)).toEqual([
    'pagelab trace',
    ...expected.trace.map(
      (row) =>
        `${row.jobId} ${row.page} ${row.frame} ${row.victimPage ?? -1} ${row.victimReferenced ? 1 : 0} ${row.victimModified ? 1 : 0}`,
    ),
  ]);
  expect(standardFiles(simulate(workloadOf(files)))).toEqual({ memStat, trace });
});

test('the examples that students are shown parse as they say', () => {
  expect(knownMemStat(STANDARD_EXAMPLES.memStat, DEFAULT_SETTINGS).records).toEqual({
    jobs: [
      {
        line: 3,
        jobId: 1,
        isNormal: true,
        size: 19399,
        frames: 19,
        fragmentation: 57,
        length: 1003,
        faults: 90,
        clean: 68,
        dirty: 3,
      },
    ],
    utilization: [{ line: 5, free: [[104, 104]], isLabelled: true, written: 'free 0.8125, occupied 0.1875' }],
  });
  expect(knownTrace(STANDARD_EXAMPLES.trace).records).toEqual([
    { line: 3, jobId: 2, page: 19, frame: 1, victim: null },
    { line: 4, jobId: 2, page: 8, frame: 1, victim: 19, referenced: true, modified: false },
  ]);
});

describe.each([{}, { frames: 20_000, snapshotEvery: 1 }, { frames: 17, pageSize: 200, policy: 'lru' }])(
  'under %j',
  (config) => {
    const settings = resolveSettings(config);
    const json = JSON.stringify(simulate(workload, settings));

    test.each([
      ['standard', textFiles(workload, settings, 'standard')],
      ['columns', textFiles(workload, settings)],
      ['JSON', { memStat: json, trace: json }],
    ])('%s is parsed strictly, and gets full marks', (_name, texts) => {
      expect(isParsed(texts, settings)).toEqual([true, true]);
      expect(complaintsOf(new Grader(workload, settings).grade(asFiles(texts)))).toEqual([]);
    });
  },
);

test('tabs, padding, CRLF, blank lines and comments are all standard', () => {
  const loose = (text) => `# by A. Student\n\n${text.replaceAll(' ', ' \t').replaceAll('\n', ' # 12 34\r\n\r\n  ')}`;
  const texts = { memStat: loose(standard.memStat), trace: loose(standard.trace) };
  expect(isParsed(texts)).toEqual([true, true]);
  expect(complaintsOf(new Grader(workload).grade(asFiles(texts)))).toEqual([]);
});

describe('a file that departs from the standard format', () => {
  const grader = new Grader(workload);
  const gradeWith = (change, texts = standard) =>
    grader.grade(asFiles({ memStat: change(texts.memStat), trace: change(texts.trace) }));
  const afterRows = (message) => (text) => text.replace(/^(job [25] .*|\d.* 1)\n/gm, `$1\n${message}\n`);
  const DEPARTURES = [
    ['has a stray message', afterRows('Dirty page written to disk')],
    ['has a message with numbers', afterRows('job 2 page 1 swapped out at time 660')],
    ['has no first line', (text) => text.replace(/^.*\n/, '')],
    ['has no first line and no comments', (text) => text.replace(/^(pagelab|#).*\n/gm, '')],
    ['has its key for a header', (text) => text.replace(/^# /gm, '')],
    ['has commas', (text) => text.replace(/^(job \d|snapshot \d|\d).*/gm, (row) => row.replaceAll(' ', ','))],
    [
      'has percentages and a dash',
      (text) => text.replace(/[01]\.\d+/g, (share) => `${(100 * share).toFixed(1)}%`).replaceAll('-1 0 0', '- - -'),
    ],
    [
      'has bare percentages, and 0 for no victim',
      (text) => text.replace(/[01]\.\d+/g, (share) => (100 * share).toFixed(2)).replaceAll('-1 0 0', '0 0 0'),
    ],
  ] as const;

  test.each(DEPARTURES)('and %s gets full marks', (_name, change) => {
    expect(isParsed({ memStat: change(standard.memStat), trace: change(standard.trace) })).toEqual([false, false]);
    expect(complaintsOf(gradeWith(change))).toEqual([]);
  });

  test('gets the same final score when it is wrong', () => {
    const swapped = { ...standard, memStat: standard.memStat.replace(/^(job \d.*) (\d+) (\d+)$/gm, '$1 $3 $2') };
    const { score } = gradeWith((text) => text, swapped);
    expect(score).toBeLessThan(100);
    expect(gradeWith(DEPARTURES[0][1], swapped)).toMatchObject({ score, review: [] });
  });

  test.each(['memStat', 'trace'])('by a last line of %s that is cut short loses no more than that line', (file) => {
    const text = standard[file];
    const start = text.lastIndexOf('\n', text.length - 2) + 1;
    const gradeUpTo = (end) => grader.grade(asFiles({ ...standard, [file]: text.slice(0, end) }));
    const { score } = gradeUpTo(start);
    for (let end = start + 1; end < text.length - 2; end += 2) {
      const grade = gradeUpTo(end);
      expect([end - start, grade.score >= score, grade.review]).toEqual([end - start, true, []]);
    }
  });
});
