// Failures of Redis and of workers that have to be waited out in real time.

import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { attached, makeAssignment, RIGHT, textFile } from '../support/assignments.js';
import { startServer } from '../support/processes.js';
import { redisServer, workerProcess } from '../support/redis.js';
import { clientOf, own, patiently, scratchFolder } from '../support/service.js';
import { hasSandbox, hasTools } from '../support/tools.js';

/** Longer than BullMQ's blocking reads, after which it resets their connections. */
const LONG_OUTAGE_MS = 15_000;

async function course() {
  const redis = await own(redisServer());
  const server = await startServer(scratchFolder(), { env: { PAGELAB_REDIS_URL: redis.url, PAGELAB_TOKEN: 't' } });
  const staff = clientOf(server.url, 't');
  const startWorker = () => own(workerProcess(redis.url, { PAGELAB_WORKERS: '1' }));
  return { redis, staff, startWorker, status: async () => (await staff.get('/v1/workers')).body };
}

describe.skipIf(!hasTools('redis-server', 'python3') || !hasSandbox)('with Redis and a sandbox', () => {
  test('grading goes on after a long outage, by a worker that was there and by one that started meanwhile', async () => {
    const { redis, staff, startWorker } = await course();
    const earlier = await startWorker();
    const assignment = await makeAssignment(staff);
    await assignment.handIn('before', RIGHT).expect(201);

    await redis.stop();
    const starting = startWorker();
    await assignment.handIn('during', RIGHT, '').expect(202);
    const held = attached(clientOf(staff.url, assignment.practiceKey).post('/v1/practice/check'), RIGHT).expect(503);
    const [refused] = await Promise.all([held, sleep(LONG_OUTAGE_MS)]);
    expect(refused.body.detail).toContain('Redis cannot be used');
    await redis.start();

    const later = await starting;
    expect(await assignment.rows()).toMatchObject([{ score: 100 }, { score: 100 }]);
    expect(await later.stop('SIGTERM')).toBe(0);
    expect((await assignment.handIn('after', RIGHT).expect(201)).body.score).toBe(100);
    expect(await earlier.stop('SIGTERM')).toBe(0);
  });

  test('a slow job is handed back on SIGTERM, and is queued again when its only worker is killed', async () => {
    const { staff, startWorker, status } = await course();
    const assignment = await makeAssignment(staff, { seed: 'slow' });
    const { links } = (await assignment.handIn('a', [textFile('main.py', 'import time\ntime.sleep(600)\n')], '')).body;
    const startBusyWorker = async () => {
      const worker = await startWorker();
      await expect.poll(status, patiently).toMatchObject({ workers: [{ busy: 1 }] });
      return worker;
    };
    const waiting = { workers: [], queues: { grading: { length: 1 } } };

    const stopped = await startBusyWorker();
    expect([await stopped.stop('SIGTERM'), stopped.output()]).toEqual([0, expect.stringContaining('handed back')]);
    await expect.poll(status, patiently).toMatchObject(waiting);

    await (await startBusyWorker()).stop('SIGKILL');
    await expect.poll(status, patiently).toMatchObject(waiting);
    await startBusyWorker();
    expect((await staff.get(links.self)).body.status).toBe('running');
  });
});
