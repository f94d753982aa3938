import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBundle } from '../../src/bundle/read-bundle.js';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { simulate } from '../../src/machine/simulate.js';
import { courseExpected, courseFiles, hasCourseData, sharedPath, vector, vectorNames } from '../support/course-data.js';
import { expectResult, pagingOf, runOf } from '../support/machine.js';

test.each(vectorNames)('the vector %s gives its exact result', (name) => {
  const { files, config, expected } = vector(name);
  expectResult(runOf(files, config), expected);
});

test('the summary of the worked example follows from its two jobs', () => {
  // Job 1 is in memory for 52: CPU 10, three faults 30, one write 12. Job 2 for 16: CPU 2, one fault 10, ready 4.
  expect(runOf(vector('worked-example').files).summary).toEqual({
    clock: 52,
    idleTime: 40,
    cpuTime: 12,
    cpuUtilization: 12 / 52,
    jobs: 2,
    normalJobs: 1,
    abnormalJobs: 1,
    rejectedJobs: 0,
    referencesExecuted: 6,
    pageFaults: 4,
    cleanReplacements: 1,
    dirtyReplacements: 0,
    traceRows: 4,
    meanTurnaroundTime: 34,
    meanWaitingTime: 2,
  });
});

test.each([
  ['x500', 'illegal-code', 1],
  ['p-1', 'address-out-of-range', 2],
  ['p128', 'address-out-of-range', 2],
  ['p99999999999999999999', 'address-out-of-range', 2],
  ['p4294967296', 'address-out-of-range', 2],
  ['p127', 'invalid-page', 2],
])('%s ends a job as %s, with %i faults when bad page numbers count', (reference, reason, pageFaults) => {
  const { jobs } = runOf({ arrivals: '1 256 a', a: `p0\n${reference}\np0\n` }, { invalidReferenceIsFault: true });
  expect(jobs[0]).toMatchObject({ outcome: 'abnormal', reason, pageFaults, referencesExecuted: 1, finishedAt: 12 });
});

test('a run of rejected jobs alone has a summary of zeros, not of NaN', () => {
  const { summary } = runOf({ arrivals: '1 999999 a', a: 'p0' });
  expect(summary).toMatchObject({
    clock: 0,
    rejectedJobs: 1,
    cpuUtilization: 0,
    meanTurnaroundTime: 0,
    meanWaitingTime: 0,
  });
});

describe.skipIf(!hasCourseData)('the course data', () => {
  test.each(['input', 'input-as-published'])('%s gives the expected result', (folder) => {
    expectResult(simulate(readBundle(courseFiles(folder)).workload), courseExpected());
  });

  test("submission-a's reading reproduces its 23 job rows and each job's trace", () => {
    const rowsOf = (name) =>
      readFileSync(sharedPath('sp17', 'submission-a', name), 'utf8')
        .split('\n')
        .map((line) => line.split('|').map((cell) => cell.trim()));
    const jobs = rowsOf('MEM_STAT').filter(([normal]) => normal === 'true' || normal === 'false');
    const trace = rowsOf('TRACE').filter(([jobId]) => /^\d+$/.test(jobId));
    const settings = resolveSettings({ reloadedPage: 'keeps-modified', invalidReferenceIsFault: true });
    const result = simulate(readBundle(courseFiles()).workload, settings);

    expect([jobs.length, trace.length]).toEqual([23, 1396]);
    for (const [normal, ...cells] of jobs) {
      const job = result.jobs.find(({ jobId }) => jobId === Number(cells[0]));
      expect(job.outcome === 'normal').toBe(normal === 'true');
      expect([job.sizeBytes, job.framesAllotted, job.fragmentationBytes, job.referenceCount]).toEqual(
        cells.slice(1, 5).map(Number),
      );
      expect([job.pageFaults, job.cleanReplacements, job.dirtyReplacements]).toEqual(cells.slice(5, 8).map(Number));
      const theirs = trace
        .filter(([jobId]) => jobId === cells[0])
        .map(([, page, victim, , referenced, modified]) =>
          victim === '-'
            ? [Number(page), null, null, null]
            : [Number(page), Number(victim), referenced === 'true', modified === 'true'],
        );
      expect(pagingOf(result.trace, job.jobId)).toEqual(theirs);
    }
  });
});
