import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { resolveSettings } from '../../src/bundle/read-settings.js';
import { replayFaults } from '../../src/report/replay.js';
import { buildTimeline } from '../../src/report/timeline.js';
import { bundles, boostedConfigs, seeded } from '../support/arbitraries.js';
import { courseFiles, hasCourseData, vector } from '../support/course-data.js';
import { runOf, workloadOf } from '../support/machine.js';
import { folderWith, pagelab } from '../support/processes.js';
import { startService } from '../support/service.js';

const BELADY = { arrivals: '1 2048 a\n2 256 b\n3 99999 b', a: 'p1 p2 p3 p4 p1 p2 p5 p1 p2 p3 p4 p5', b: 'w0' };
const sum = (values) => values.reduce((total, value) => total + value, 0);

let api;
beforeAll(async () => {
  api = await startService();
});
afterAll(() => api.stop());

describe('the comparison', () => {
  test.skipIf(!hasCourseData)('gives the known totals for the course data', async () => {
    const { policies } = (await api.get((await api.submitParts(courseFiles())).body.links.comparison).expect(200)).body;
    expect(
      policies
        .slice(0, 6)
        .map(({ policy, pageFaults, writeBacks, faultsAboveOpt }) => [policy, pageFaults, writeBacks, faultsAboveOpt]),
    ).toEqual([
      ['nru', 1398, 85, 381],
      ['fifo', 1416, 274, 399],
      ['lru', 1412, 256, 395],
      ['mru', 1420, 254, 403],
      ['clock', 1423, 268, 406],
      ['opt', 1017, 212, 0],
    ]);
  });

  test("has the textbook's curve, with Belady's anomaly flagged for fifo and not for lru", async () => {
    const { links } = (await api.submit(BELADY, { config: { framesPerJob: 3 } })).body;
    const { policies, curve } = (await api.get(links.comparison).expect(200)).body;
    expect(policies[1].jobs).toEqual([
      { jobId: 1, pageFaults: 9, writeBacks: 0, faultsAboveOpt: 2 },
      { jobId: 2, pageFaults: 1, writeBacks: 0, faultsAboveOpt: 0 },
    ]);
    expect(curve).toMatchObject({ jobId: 1, allotment: 3, frames: [1, 2, 3, 4, 5] });
    expect(curve.policies.slice(1, 3)).toEqual([
      { policy: 'fifo', pageFaults: [12, 12, 9, 10, 5], beladyAnomalies: [4] },
      { policy: 'lru', pageFaults: [12, 12, 10, 8, 5], beladyAnomalies: [] },
    ]);
    expect((await api.get(`${links.comparison}?jobId=2`)).body.curve.frames).toEqual([1]);
    await api.get(`${links.comparison}?jobId=3`).expect(422);
    expect(pagelab(['compare', folderWith(BELADY)]).stdout).toMatch(/Belady's anomaly.*fifo with 4 frames/);
  });
});

describe('the replay', () => {
  test("shows the worked example's last fault as it is by hand", async () => {
    const { links } = (await api.submit(vector('worked-example').files)).body;
    const { body } = await api.get(`${links.replay}?cursor=3`).expect(200);
    expect(body).toMatchObject({ next: null, items: [{ reference: 'p2', pages: 8, allotment: 2, row: { seq: 4 } }] });
    const [{ residentBefore, residentAfter, frames, explanation }] = body.items;
    expect([residentBefore, residentAfter].map((pages) => pages.map(Object.values))).toEqual([
      [
        [0, 0, true, true],
        [1, 2, true, false],
      ],
      [
        [0, 0, false, true],
        [2, 2, false, false],
      ],
    ]);
    expect(frames).toEqual([{ jobId: 1, page: 0 }, null, { jobId: 1, page: 2 }, ...Array(125).fill(null)]);
    expect(explanation).toBe(
      'Page 1 goes because it is the only page in the best class present (referenced, not modified).',
    );
  });

  test("pages through exactly a vector's trace", async () => {
    const { files, expected } = vector('defaults');
    const steps = await api.allItems((await api.submit(files)).body.links.replay, 37);
    expect(steps.map((step) => step.row)).toEqual(expected.trace);
  });

  test("pages through one job's rows, from any position in its string", async () => {
    const { files, expected } = vector('defaults');
    const { replay } = (await api.submit(files)).body.links;
    const { jobId } = expected.jobs.toSorted((a, b) => b.pageFaults - a.pageFaults)[0];
    const rows = expected.trace.filter((row) => row.jobId === jobId).map((row, index) => [index + 1, row]);
    const stepsOf = async (query) =>
      (await api.allItems(`${replay}?jobId=${jobId}${query}`, 7)).map(({ faultOfJob, row }) => [faultOfJob, row]);
    expect(await stepsOf('')).toEqual(rows);
    expect(await stepsOf(`&reference=${rows[4][1].reference + 1}`)).toEqual(rows.slice(5));
    await api.get(`${replay}?reference=1`).expect(422);
  });

  test.each([
    ['fifo', 'Page 0 goes because it was loaded earliest, at reference 1, and is written to disk first.'],
    ['lru', 'Page 1 goes because it was used least recently, at reference 2.'],
    ['mru', 'Page 0 goes because it was used most recently, at reference 3'],
    ['clock', 'Page 0 goes because every page was referenced'],
    ['opt', 'Page 1 goes because its next use, at reference 6, is the furthest away.'],
    ['random', 'drawn at random from 2 resident pages'],
  ])('says why %s chose its victim', (policy, words) => {
    const workload = workloadOf({ arrivals: '1 2048 a', a: 'w0 p1 p0 p2 p0 p1' });
    expect(replayFaults(workload, resolveSettings({ policy }), { after: 2, limit: 1 }).items[0].explanation).toContain(
      words,
    );
  });
});

describe('the timeline', () => {
  test('shows the worked example as it is by hand', async () => {
    const { links } = (await api.submit(vector('worked-example').files)).body;
    const { body } = await api.get(`${links.timeline}?from=8&to=18&buckets=5`).expect(200);
    expect(body).toMatchObject({ bucketTime: 2, occupiedFrames: [2, 2, 2, 2, 1], reservedFrames: [3, 3, 3, 3, 2] });
    expect(body.lanes.map(({ jobId, running, blocked, ready }) => [jobId, running[0], blocked, ready])).toEqual([
      [1, [0, 2, 2, 0, 0], [2, 0, 0, 2, 2], [0, 0, 0, 0, 0]],
      [2, [0, 0, 0, 2, 0], [2, 0, 0, 0, 0], [0, 2, 2, 0, 0]],
    ]);
    await api.get(`${links.timeline}?from=99`).expect(422);
  });

  test("shows a job's subqueue, and the boost that lifts it while it is blocked", () => {
    // Job 1's only turn in subqueue 1 ends at 12. Job 2 runs to 14, and then job 1 reads and blocks at 16, which is
    // the first time that a cycle finds the clock past 15.
    const workload = workloadOf({ arrivals: '1 256 a\n2 2048 b', a: 'p0 r0 p0', b: 'p0 p1' });
    const subqueuesWith = (boostEvery) => {
      const settings = resolveSettings({ quanta: [2, 4, 8], turns: [1, 5], boostEvery });
      return buildTimeline(workload, settings, { from: 0, to: 26, buckets: 1 }).lanes[0].inSubqueue.flat();
    };
    expect([subqueuesWith(null), subqueuesWith(15)]).toEqual([
      [12, 14, 0],
      [22, 4, 0],
    ]);
  });

  test("accounts for every moment of each job's time in any window", () => {
    const property = fc.property(bundles, boostedConfigs, fc.nat(300), fc.nat(3000), (files, config, from, length) => {
      const to = from + length;
      const { lanes } = buildTimeline(workloadOf(files), resolveSettings(config), { from, to, buckets: 17 });
      for (const job of runOf(files, config).jobs) {
        const lane = lanes.find(({ jobId }) => jobId === job.jobId);
        const time = lane === undefined ? 0 : sum([...lane.running.flat(), ...lane.blocked, ...lane.ready]);
        expect(sum(lane?.inSubqueue.flat() ?? [])).toBe(time);
        expect(time).toBe(Math.max(0, Math.min(to, job.finishedAt) - Math.max(from, job.admittedAt)));
      }
    });
    fc.assert(property, seeded(100));
  });
});
