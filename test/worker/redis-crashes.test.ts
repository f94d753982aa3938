// `pagelab serve --redis` and `pagelab worker` as real processes, while workers and Redis are killed.

import { readFileSync } from 'node:fs';
import { Redis } from 'ioredis';
import { describe, expect, test } from 'vitest';
import { downloadOf, MISTAKEN, makeAssignment, RIGHT } from '../support/assignments.js';
import { pagelab, startServer } from '../support/processes.js';
import { PASSWORD, redisServer, SECRET, workerProcess } from '../support/redis.js';
import { clientOf, own, ownService, patiently, queryDatabase, scratchFolder } from '../support/service.js';
import { hasSandbox, hasTools, isRoot } from '../support/tools.js';

const SIZE = 12;
const CLASS = downloadOf(
  Object.fromEntries(Array.from({ length: SIZE }, (_, at) => [`s${at}`, at % 2 ? MISTAKEN : RIGHT])),
);

describe.skipIf(!hasTools('redis-server') || !hasSandbox)('with Redis and a sandbox', () => {
  test('a class outlives a killed worker and an emptied Redis, and gets the grades that the service alone gives', async () => {
    const redis = await own(redisServer());
    const dataDir = scratchFolder();
    // A service with Redis needs no sandbox, and so does not mind that this one is no kind of sandbox.
    const env = { PAGELAB_TOKEN: 't', PAGELAB_SANDBOX: 'none' };
    const [server, doomed, survivor] = await Promise.all([
      startServer(dataDir, { args: ['--redis', redis.url], env }),
      ...[1, 2].map(() => own(workerProcess(redis.url, { PAGELAB_WORKERS: '1' }))),
    ]);
    expect(readFileSync(`/proc/${server.pid}/cmdline`, 'utf8')).not.toContain(SECRET);
    const staff = clientOf(server.url, 't');
    const assignment = await makeAssignment(staff);
    const graded = () => queryDatabase(dataDir, "SELECT count(*) FROM submissions WHERE status = 'succeeded'");

    // The first job goes to the worker that is then killed. Its lock is removed in place of waiting for it to lapse.
    process.kill(survivor.pid, 'SIGSTOP');
    const client = new Redis(redis.address);
    await assignment.handInClass(CLASS, '').expect(202);
    await expect.poll(() => client.keys('*:lock'), { ...patiently, interval: 2 }).toHaveLength(1);
    await doomed.stop('SIGKILL');
    const [lock] = await client.keys('*:lock');
    await client.del(lock);
    client.disconnect();
    process.kill(survivor.pid, 'SIGCONT');
    await expect.poll(graded, patiently).toBe(SIZE);
    expect(survivor.output()).toContain(lock.split(':').at(-2));

    await staff.post(assignment.links.regrade).expect(202);
    await expect.poll(graded, { ...patiently, interval: 2 }).toBeGreaterThan(0);
    await redis.stop();
    expect(graded()).toBeLessThan(SIZE);
    await assignment.handIn('meanwhile', MISTAKEN, '').expect(202);
    await expect
      .poll(async () => (await server.get('/readyz')).body.detail, patiently)
      .toContain('Redis cannot be used');
    await redis.start();
    const rows = await assignment.rows();
    expect(rows.map(({ status }) => status)).toEqual(Array(SIZE + 1).fill('succeeded'));

    const alone = await ownService({ workers: 1 });
    const local = (await (await makeAssignment(alone)).handIn('meanwhile', MISTAKEN)).body;
    for (const format of ['json', 'text'].map((name) => `?format=${name}`)) {
      const gradeOf = async (api, { links }) => {
        const { text, body } = await api.get(links.self + format).expect(200);
        return body.checks ?? text;
      };
      expect(await gradeOf(staff, rows.at(-1))).toEqual(await gradeOf(alone, local));
    }
    expect(rows.map(({ score }) => score).toSorted()).toEqual([
      ...Array(SIZE / 2).fill(100),
      ...Array(SIZE / 2 + 1).fill(local.score),
    ]);

    // Both stop in good order though Redis is gone.
    await redis.stop();
    expect(await Promise.all([server.stop('SIGTERM'), survivor.stop('SIGTERM')])).toEqual([0, 0]);
    expect(server.output.stdout.match(/submission succeeded/g)).toHaveLength(2 * SIZE + 1);
    expect(server.output.stdout + server.output.stderr + survivor.output()).not.toMatch(
      new RegExp(`${SECRET}|redis://`),
    );
  });

  test.skipIf(!isRoot)(
    'with a spare user, a worker refuses a Redis that needs no password, and a password on its command line',
    { tags: 'slow' },
    async () => {
      const [open, closed] = await Promise.all([own(redisServer({ password: '' })), own(redisServer())]);
      const refusal = (args, url) => {
        const { status, stderr } = pagelab(['worker', ...args], {
          env: { PAGELAB_SANDBOX: 'spare-user', PAGELAB_REDIS_URL: url },
        });
        expect([status, stderr.includes(SECRET)]).toEqual([2, false]);
        return stderr;
      };
      expect(refusal([], open.url)).toContain('Give Redis a password');
      expect(refusal([], open.url.replace('//', `//:${encodeURIComponent(PASSWORD)}@`))).toContain(
        'Give Redis a password',
      );
      expect(refusal(['--redis', closed.url], '')).toContain('PAGELAB_REDIS_URL');
      expect(refusal([], closed.url.replace('@127', 'x@127'))).toContain('not have the right one');
    },
  );
});
