import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { textFiles } from '../../src/report/text-files.js';
import { vector } from '../support/course-data.js';
import { workloadOf } from '../support/machine.js';

const EVERY_ENDING = {
  arrivals: '1 2000 a\n2 300 b\n3 300 c\n4 300 d\n5 40000 a\n6 20000 a\n',
  a: 'w0 w1 p2 p3 p2 p4 p4 p3',
  b: 'p1 p2',
  c: 'w500',
  d: 'x1',
};

test('the layout of both files, with every kind of line', async () => {
  const { memStat, trace } = textFiles(workloadOf(EVERY_ENDING), resolveSettings({ frames: 16 }));
  await expect(memStat).toMatchFileSnapshot('../fixtures/layout/mem_stat');
  await expect(trace).toMatchFileSnapshot('../fixtures/layout/trace');
});

test("the files say what a vector's rows do", () => {
  const { files, expected } = vector('defaults');
  const { memStat, trace } = textFiles(workloadOf(files));
  const numbersIn = (line) => line.match(/\d+(\.\d+)?/g).map(Number);
  const lines = memStat.split('\n').filter((line) => /termination|utilization/.test(line));

  const wanted = expected.jobs.flatMap((job, index) => {
    const counts = [job.referenceCount, job.pageFaults, job.cleanReplacements, job.dirtyReplacements];
    const snapshots = expected.snapshots.filter(({ delivered }) => delivered === index + 1);
    const share = (frames) => [frames, 128, Number((frames / 128).toFixed(3))];
    return [
      [job.outcome, job.jobId, job.sizeBytes, job.framesAllotted, job.fragmentationBytes, ...counts],
      ...snapshots.map((snapshot) => [
        'memory',
        snapshot.delivered,
        ...share(snapshot.freeFrames),
        ...share(snapshot.occupiedFrames),
      ]),
    ];
  });
  expect(lines.map((line) => [line.trim().split(' ')[0], ...numbersIn(line)])).toEqual(wanted);

  const rows = trace.trimEnd().split('\n').slice(2);
  expect(
    rows.map((line) => [numbersIn(line), / {2}referenced/.test(line), /, modified .* written to disk$/.test(line)]),
  ).toEqual(
    expected.trace.map((row) => [
      [row.jobId, row.page, row.victimPage, row.frame].filter((value) => value !== null),
      !!row.victimReferenced,
      !!row.victimModified,
    ]),
  );
});

test('the largest numbers stay aligned, within 120 columns', () => {
  const workload = workloadOf({ arrivals: '999999999999 999999999999 a\n1 1 a', a: `w0 w${'9'.repeat(99)}` });
  const { memStat, trace } = textFiles(
    workload,
    resolveSettings({ pageSize: 2 ** 30, pageTableEntries: 65_536, frames: 65_536, snapshotEvery: 1 }),
  );
  expect(Math.max(...(memStat + trace).split('\n').map((line) => line.length))).toBeLessThanOrEqual(120);
  expect(new Set(memStat.match(/^(Outcome|abnormal).*/gm).map((line) => line.length)).size).toBe(1);
});
