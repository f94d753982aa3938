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
