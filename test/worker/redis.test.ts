// What the service and its workers agree on, over a real Redis. Functions stand in for the checks themselves.

import { once } from 'node:events';
import { Redis } from 'ioredis';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { ungradableFor } from '../../src/assignment/ungradable.js';
import { Refusal } from '../../src/store/refusal.js';
import { Connections } from '../../src/worker/redis/connections.js';
import { parseRedisUrl } from '../../src/worker/redis-address.js';
import { attached, downloadOf, makeAssignment, textFile } from '../support/assignments.js';
import { pagelab } from '../support/processes.js';
import { redisServer } from '../support/redis.js';
import { clientOf, own, patiently, startService } from '../support/service.js';
import { standInWorker } from '../support/stand-in-worker.js';
import { hasTools } from '../support/tools.js';

test.each([
  ['redis://host', { host: 'host', port: 6379, db: 0 }],
  ['redis://me:a%40b@[::1]:7000/2', { host: '::1', port: 7000, db: 2, username: 'me', password: 'a@b' }],
  ['rediss://:pw@host/', { host: 'host', port: 6379, db: 0, password: 'pw', tls: { servername: 'host' } }],
])('%s is parsed', (url, address) => {
  expect(parseRedisUrl(url, '--redis')).toEqual(address);
});

test.each([
  '',
  'secret',
  'http://:secret@host',
  'redis://:secret/x@host',
  'redis://:secret%@host',
  'redis://host?secret',
])('the URL "%s" is refused without being repeated', (url) => {
  expect(() => parseRedisUrl(url, '--redis')).toThrow(/^(?!.*secret).*--redis.*must be redis:/s);
});

test('a mistyped option is refused without its password', () => {
  const { status, stderr } = pagelab(['worker', '--redi=redis://:se@cret@127.0.0.1']);
  expect([status, stderr]).toEqual([2, expect.stringContaining("'--redi=redis://…@127.0.0.1'")]);
});

const JAVA = [textFile('Main.java', 'class Main { public static void main(String[] args) {} }')];
const PYTHON = [textFile('main.py', 'print(1)')];
const classOf = (size, files) => Object.fromEntries(Array.from({ length: size }, (_, number) => [`s${number}`, files]));

function scored({ assignment }, score) {
  const grade = { ...ungradableFor(assignment, []), gradable: true, score };
  return { grade, notes: [], outputs: [], digest: null };
}
const untilCancelled = (_job, { signal }) => once(signal, 'abort').then(() => Promise.reject(signal.reason));

describe.skipIf(!hasTools('redis-server'))('with Redis', () => {
  let server;
  let redis;
  let api;
  beforeAll(async () => {
    server = await redisServer();
    redis = new Redis(server.address);
    api = await startService({ workers: 1, remote: { address: server.address, hasToken: false } });
  });
  afterAll(async () => {
    await api.stop();
    redis.disconnect();
    await server.stop();
  });

  const status = async () => (await api.get('/v1/workers').expect(200)).body;
  const keys = (kind) => redis.keys(`pagelab:${kind}:*`);
  const workers = [];
  async function workerThat(check, options = {}) {
    workers.push(await standInWorker(server.address, check, options));
    return workers.at(-1);
  }
  afterEach(async () => {
    await Promise.all(workers.splice(0).map((worker) => worker.stop()));
    await vi.waitUntil(async () => (await status()).workers.length === 0, patiently);
  });

  test('a class waits in SQLite, and Redis holds only what workers are about to run, with the assignment once', async () => {
    const assignment = await makeAssignment(api);
    await assignment.handInClass(downloadOf(classOf(40, [textFile('trace', '')])), '').expect(202);
    expect(await status()).toMatchObject({
      problem: expect.stringContaining('no worker'),
      queues: { grading: { length: 40 } },
    });
    expect((await api.get('/readyz').expect(503)).body.detail).toContain('no worker');
    expect((await api.get('/metrics')).text).toMatch(
      /pagelab_workers 0\n[^]*pagelab_queue_length{queue="grading"} 40\n[^]*wait_seconds{queue="grading"} \d+\.\d/,
    );

    const monitor = await redis.monitor();
    const written = [];
    monitor.on('monitor', (_time, [command, key]) => command === 'set' && written.push(key));
    let release;
    const released = new Promise((resolve) => (release = resolve));
    await workerThat((job) => released.then(() => scored(job, 50)), { slots: 4 });
    await expect.poll(() => keys('work'), patiently).toHaveLength(5);
    expect((await status()).queues.grading.length).toBe(35);
    await api.get('/readyz').expect(200);

    release();
    expect((await assignment.rows()).map(({ score }) => score)).toEqual(Array(40).fill(50));
    monitor.disconnect();
    expect(written.filter((key) => key.includes(':assignment:'))).toHaveLength(1);
    await expect
      .poll(() => redis.keys('*-*-*-*-*').then((all) => all.filter((key) => !key.includes(':worker:'))), patiently)
      .toEqual([]);
    for (const pattern of ['*:assignment:*', '*:events'])
      expect(await redis.ttl((await redis.keys(pattern))[0])).toBeGreaterThan(0);
  });

  test('work goes only to a worker that has its language, and does not hold up other work meanwhile', {
    tags: 'slow',
  }, async () => {
    const assignment = await makeAssignment(api, { seed: 'languages' });
    await workerThat(async (job) => scored(job, 1), { languages: ['Python'] });
    await assignment.handInClass(downloadOf(classOf(6, JAVA)), '').expect(202);
    expect((await assignment.handIn('python', PYTHON).expect(201)).body.score).toBe(1);
    await expect
      .poll(status, patiently)
      .toMatchObject({ problem: expect.stringContaining('has Java'), queues: { grading: { length: 6 } } });
    const sent = clientOf(api.url, assignment.practiceKey).post('/v1/practice/check').set('prefer', 'respond-async');
    const { self } = (await attached(sent, JAVA).expect(202)).body.links;
    await expect.poll(async () => (await api.get(self)).body.message, patiently).toContain('has Java');
    expect((await assignment.handIn('s0', PYTHON).expect(201)).body.score).toBe(1);

    await workerThat(async (job) => scored(job, 2), { languages: ['Java'] });
    expect((await assignment.rows()).map(({ score }) => score)).toEqual([1, 2, 2, 2, 2, 2, 1]);
    expect((await api.get(`${self}?wait=50`)).body.feedback.score).toBe(2);
    expect((await status()).problem).toBeNull();
    const { text } = await api.post('/v1/assignments/preview').send({ seed: 'languages' }).expect(200);
    expect(text).toMatch(/The grader has \w+ \W+stand-in 1.0\W+ and \w+ \W+stand-in 1.0/);
  });

  test('a worker of another release is given nothing, nor is one whose programs could use an API with no token', async () => {
    await workerThat(async (job) => scored(job, 1), { programsHaveNetwork: true });
    await workerThat(async (job) => scored(job, 1), { name: 'old', version: '0.1.9', graderDigest: 'abc' });
    const assignment = await makeAssignment(api);
    await expect
      .poll(async () => (await status()).workers.map(({ problem }) => problem), patiently)
      .toEqual([expect.stringContaining('0.1.9'), expect.stringContaining('token')]);
    const { body } = await assignment.handIn('a', PYTHON, '?wait=1').expect(202);
    expect([body.status, await keys('work')]).toEqual(['queued', []]);
    await api.delete(assignment.links.self).expect(204);
  });

  test('a result that is no grade of the assignment is never stored', async () => {
    const results = {
      shapeless: () => ({ grade: 'A+' }),
      generous: (job) => scored(job, 1000),
      climbing: (job) => ({ ...scored(job, 1), outputs: [textFile('../trace', '')] }),
    };
    await workerThat(async (job) => results[job.work.files[0].name](job));
    const assignment = await makeAssignment(api);
    for (const name of Object.keys(results)) await assignment.handIn(name, [textFile(name, '')], '');
    const failed = { status: 'failed', score: null, error: expect.stringContaining('not valid') };
    expect(await assignment.rows()).toMatchObject([failed, failed, failed]);
  });

  test('a late result never replaces that of newer files', async () => {
    let finishOld;
    const check = (job) =>
      job.work.files[0].name === 'old'
        ? new Promise((resolve) => (finishOld = () => resolve(scored(job, 1))))
        : scored(job, 2);
    const worker = await workerThat(check, { slots: 2 });
    const assignment = await makeAssignment(api);
    await assignment.handIn('a', [textFile('old', '')], '');
    await expect.poll(() => finishOld, patiently).toBeDefined();
    expect((await assignment.handIn('a', [textFile('new', '')])).body.score).toBe(2);
    finishOld();
    await worker.stop(50_000);
    await expect.poll(() => keys('work'), patiently).toEqual([]);
    expect(await assignment.rows()).toMatchObject([{ score: 2 }]);
  });

  test('a check whose process is stopped along with its worker is handed back, and costs the student nothing', async () => {
    const assignment = await makeAssignment(api);
    let die;
    const first = await workerThat(
      () => new Promise((_, reject) => (die = () => reject(new Refusal('died', 'SIGTERM')))),
    );
    const sent = clientOf(api.url, assignment.practiceKey).post('/v1/practice/check').set('prefer', 'respond-async');
    const { self } = (await attached(sent, PYTHON).expect(202)).body.links;
    await expect.poll(() => die, patiently).toBeDefined();
    const stopped = first.stop(50_000);
    die();
    await stopped;
    await workerThat(async (job) => scored(job, 2));
    expect((await api.get(`${self}?wait=50`)).body.feedback.score).toBe(2);
  });

  test('a Redis that quotes a login which it does not know gives away no password', async () => {
    const args = (port) => ['--port', String(port), '--rename-command', 'HELLO', '', '--rename-command', 'AUTH', ''];
    const connections = new Connections((await own(redisServer({ args }))).address);
    const cause = await new Promise((resolve) => connections.open(resolve));
    connections.close();
    expect(cause).toMatch(/^ERR unknown command \W\w+\W$/);
  });

  test('a worker that stops finishes one job and hands back another, and practice shows its cases meanwhile', {
    tags: 'slow',
  }, async () => {
    const assignment = await makeAssignment(api, { seed: 'stopping' });
    let finish;
    const check = (job, hooks) => {
      if (job.purpose !== 'practice') return new Promise((resolve) => (finish = () => resolve(scored(job, 1))));
      hooks.onProgress(3);
      return untilCancelled(job, hooks);
    };
    const first = await workerThat(check, { slots: 2, languages: ['Python'] });
    await assignment.handIn('a', PYTHON, '');
    const sent = clientOf(api.url, assignment.practiceKey).post('/v1/practice/check').set('prefer', 'respond-async');
    const { self } = (await attached(sent, PYTHON).expect(202)).body.links;
    await expect
      .poll(async () => finish && (await api.get(self)).body, patiently)
      .toMatchObject({ status: 'running', casesDone: 3 });

    const stopped = first.stop(1000);
    finish();
    await stopped;
    expect(await redis.keys('*:lock')).toEqual([]);
    await workerThat(async (job) => scored(job, 2), { languages: ['Python'] });
    expect((await api.get(`${self}?wait=50`)).body.feedback.score).toBe(2);
    expect(await assignment.rows()).toMatchObject([{ score: 1 }]);
  });
});
