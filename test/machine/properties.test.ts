import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { JobQueue } from '../../src/machine/job-queue.js';
import { System } from '../../src/machine/system.js';
import { bundles, pagingConfigs, boostedConfigs, seeded } from '../support/arbitraries.js';
import { pagingOf, runOf, workloadOf } from '../support/machine.js';

const configs = fc.tuple(pagingConfigs, boostedConfigs).map(([paging, scheduler]) => ({ ...paging, ...scheduler }));
const expectOfEveryRun = (check) => fc.assert(fc.property(bundles, configs, check), seeded(100));

test('frames are conserved and never shared, and neither an allotment nor maxJobs is exceeded', () => {
  expectOfEveryRun((files, config) => {
    const owners = new Map();
    const allotments = new Map();
    const sum = (values) => [...values].reduce((total, value) => total + value, 0);
    const framesOf = (jobId) => [...owners].filter(([, owner]) => owner.jobId === jobId).map(([frame]) => frame);
    new System(workloadOf(files), resolveSettings({ ...config, snapshotEvery: 1 }), {
      jobAdmitted({ jobId, request }) {
        allotments.set(jobId, Math.ceil(Math.ceil(request.sizeBytes / 256) / 4));
        expect(allotments.size).toBeLessThanOrEqual(config.maxJobs);
        expect(sum(allotments.values())).toBeLessThanOrEqual(config.frames);
      },
      pageLoaded({ jobId, page, frame, victimPage }) {
        expect(frame).toBeLessThan(config.frames);
        expect(owners.get(frame)).toEqual(victimPage === null ? undefined : { jobId, page: victimPage });
        owners.set(frame, { jobId, page });
        expect(framesOf(jobId).length).toBeLessThanOrEqual(allotments.get(jobId));
      },
      jobReported({ row }) {
        for (const frame of framesOf(row.jobId)) owners.delete(frame);
        allotments.delete(row.jobId);
      },
      snapshotTaken({ freeFrames, occupiedFrames, reservedFrames }) {
        expect([freeFrames, occupiedFrames, reservedFrames]).toEqual([
          config.frames - owners.size,
          owners.size,
          sum(allotments.values()),
        ]);
      },
    }).run();
    expect(owners.size).toBe(0);
  });
});

test('faults are frames used plus replacements, and the clock is CPU time plus idle time', () => {
  expectOfEveryRun((files, config) => {
    const { jobs, summary } = runOf(files, config);
    for (const job of jobs) expect(job.pageFaults).toBe(job.framesUsed + job.cleanReplacements + job.dirtyReplacements);
    const executed = jobs.reduce((total, job) => total + job.referencesExecuted, 0);
    expect(summary.clock).toBe(executed * config.instructionTime + summary.idleTime);
    expect(summary.meanWaitingTime).toBeGreaterThanOrEqual(0);
  });
});

test('every run ends, within four cycles for each line of input, and reports each job once', () => {
  expectOfEveryRun((files, config) => {
    const reported = [];
    const system = new System(workloadOf(files), resolveSettings(config), {
      jobReported: ({ row }) => reported.push(row.file),
    });
    expect(system.run(4 * Object.values(files).join('').split('\n').length).isFinished).toBe(true);
    expect(reported.toSorted((a, b) => a.localeCompare(b))).toEqual(Object.keys(files).slice(1).toSorted());
  });
});

test("a job's paging is the same under any scheduler setting", () => {
  const property = fc.property(bundles, pagingConfigs, boostedConfigs, (files, paging, scheduler) => {
    const [usual, other] = [runOf(files, paging), runOf(files, { ...paging, ...scheduler })];
    for (const { jobId } of usual.jobs) expect(pagingOf(other.trace, jobId)).toEqual(pagingOf(usual.trace, jobId));
  });
  fc.assert(property, seeded(100));
});

test('the job queue gives what a scan from the oldest job would', () => {
  const steps = fc.array(fc.tuple(fc.boolean(), fc.integer({ min: 1, max: 9 })), { maxLength: 70, size: 'max' });
  const property = fc.property(steps, (operations) => {
    const queue = new JobQueue(operations.length);
    const waiting = [];
    for (const [jobId, [isArrival, frames]] of operations.entries()) {
      if (isArrival) {
        waiting.push({ jobId, frames });
        queue.add(waiting.at(-1), frames);
        continue;
      }
      const index = waiting.findIndex((job) => job.frames <= frames);
      expect(queue.takeOldestFitting(frames)).toBe(index < 0 ? null : waiting.splice(index, 1)[0]);
      expect(queue.isEmpty).toBe(waiting.length === 0);
    }
  });
  fc.assert(property, seeded(100));
});
