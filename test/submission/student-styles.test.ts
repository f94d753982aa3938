// Output in the manner of C, C++, Java and Python programs, under the settings of 2017 and under others.

import { expect, test } from 'vitest';
import { Grader } from '../../src/assignment/grader.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { simulate } from '../../src/machine/simulate.js';
import { textFiles } from '../../src/report/text-files.js';
import { assignment } from '../support/student.js';
import { NEEDS_REVIEW, STYLES } from '../support/student-styles/index.js';

const { workload } = assignment('styles', { jobs: 13, maxLength: 250 });

/** The machine's results, as the styles take them. */
function recordsUnder(settings) {
  const { jobs, trace, snapshots } = simulate(workload, settings);
  const reports = jobs.map((job, index) => ({
    jobId: job.jobId,
    isNormal: job.outcome === 'normal',
    badReference: 'p200',
    size: job.sizeBytes,
    pages: job.pages,
    frames: job.framesAllotted,
    fragmentation: job.fragmentationBytes,
    length: job.referenceCount,
    faults: job.pageFaults,
    clean: job.cleanReplacements,
    dirty: job.dirtyReplacements,
    free: snapshots.find(({ delivered }) => delivered === index + 1)?.freeFrames ?? null,
  }));
  return { memStat: reports, trace };
}

/** Each file is graded beside the standard form of the other. */
function gradesUnder(config, names) {
  const settings = resolveSettings(config);
  const grader = new Grader(workload, settings);
  const records = recordsUnder(settings);
  const standard = textFiles(workload, settings, 'standard');
  return names.flatMap((name) =>
    ['memStat', 'trace'].map((file) => {
      const texts = { ...standard, [file]: STYLES[name][file](records[file], settings) };
      const { score, review } = grader.grade({ memStat: Buffer.from(texts.memStat), trace: Buffer.from(texts.trace) });
      return { name: `${name}: ${file}`, score, isFinal: review.length === 0 };
    }),
  );
}

const NAMES = Object.keys(STYLES);
const everyThird = (first) => NAMES.filter((_, index) => index % 3 === first);

test.each([
  [{}, NAMES],
  [{ frames: 100, snapshotEvery: 3, policy: 'clock' }, everyThird(0)],
  [{ frames: 1000, pageSize: 200, pageTableEntries: 256, snapshotEvery: 5, policy: 'lru' }, everyThird(1)],
  [{ frames: 48, snapshotEvery: 1, policy: 'fifo' }, everyThird(2)],
])('under %j, every style gets full marks, but for those that are known to need a review', (config, names) => {
  const lacking = gradesUnder(config, names).filter(({ score }) => score < 100);
  expect(lacking.filter(({ name, isFinal }) => isFinal || !NEEDS_REVIEW.includes(name))).toEqual([]);
});
