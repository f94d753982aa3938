// Real server processes, killed, stopped, doubled and starved of disk.

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SeededRandom } from '../../src/machine/seeded-random.js';
import { vector } from '../support/course-data.js';
import { expectResult } from '../support/machine.js';
import { startServer } from '../support/processes.js';
import {
  ENDLESS,
  faultingBundle,
  patiently,
  queryDatabase,
  rowCounts,
  scratchFolder,
  TINY,
} from '../support/service.js';

const { files, expected } = vector('defaults');
const expireLeases = (dataDir) => queryDatabase(dataDir, 'UPDATE attempts SET lease_expires_at = 0');
const hasProgress = (server, id) =>
  expect.poll(async () => (await server.run(id)).progress, patiently).toBeGreaterThan(0);

/** Every stored run has succeeded, and the tables hold the rows of each exactly once. */
async function expectEachStoredOnce(dataDir) {
  const query = (sql) => queryDatabase(dataDir, sql);
  await expect.poll(() => query(`SELECT count(*) FROM runs WHERE status != 'succeeded'`), patiently).toBe(0);
  await expect
    .poll(() => rowCounts(dataDir), patiently)
    .toMatchObject({
      attempts: query('SELECT count(*) FROM runs'),
      jobs: query(`SELECT sum(summary ->> 'jobs') FROM runs`),
      trace_rows: query(`SELECT sum(summary ->> 'traceRows') FROM runs`),
    });
  expect(query('PRAGMA integrity_check')).toBe('ok');
}

test('after SIGKILL at any moment, every acknowledged run finishes once', async () => {
  const dataDir = scratchFolder();
  const random = new SeededRandom([9]);
  const acknowledged = [];
  for (let round = 0; round < 4; round++) {
    const server = await startServer(dataDir);
    const long = (await server.submit(faultingBundle(60), {}, '').expect(202)).body;
    const killed = sleep(random.below(400)).then(() => server.stop('SIGKILL'));
    for (let count = 0; count < 40; count++) {
      const answer = await server.submit(files, {}, '').catch(() => null);
      if (answer === null) break;
      acknowledged.push(answer.body.id);
    }
    await killed;
    expect(queryDatabase(dataDir, 'SELECT count(*) FROM runs WHERE id = ?', long.id)).toBe(1);
    expireLeases(dataDir);
  }
  const server = await startServer(dataDir);
  await expectEachStoredOnce(dataDir);
  expect(acknowledged.length).toBeGreaterThan(0);
  for (const id of acknowledged) expectResult(await server.resultOf(await server.run(id)), expected);
});

test('the rows of a killed attempt are never shown, and a run that is always there when its server dies fails', async () => {
  const dataDir = scratchFolder();
  const first = await startServer(dataDir);
  const { id, links } = (await first.submit(ENDLESS, {}, '')).body;
  await hasProgress(first, id);
  await first.stop('SIGKILL');
  expect(rowCounts(dataDir).trace_rows).toBeGreaterThan(0);

  queryDatabase(dataDir, 'UPDATE runs SET interruptions = 9');
  const second = await startServer(dataDir);
  await second.get(links.traceRows).expect(409);
  expect(await second.run(id, '?wait=50')).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('its server died'),
  });
  await expect.poll(() => rowCounts(dataDir).trace_rows, patiently).toBe(0);
});

test('SIGTERM stops intake, lets a short run finish, requeues a long one, and exits with 0', async () => {
  const dataDir = scratchFolder();
  const server = await startServer(dataDir);
  const long = (await server.submit(ENDLESS, {}, '')).body;
  const short = (await server.submit(faultingBundle(30), {}, '')).body;
  const waiter = server.run(long.id, '?wait=50');
  await hasProgress(server, short.id);

  const exitCode = server.stop('SIGTERM');
  await expect.poll(async () => (await server.get('/readyz')).status, patiently).toBe(503);
  await server.submit(TINY).expect(503).expect('retry-after', /\d/);
  expect([(await waiter).status, await exitCode]).toEqual(['queued', 0]);
  expect(
    queryDatabase(dataDir, `SELECT group_concat(status || interruptions) FROM (SELECT * FROM runs ORDER BY key)`),
  ).toBe('queued0,succeeded0');
});

test("two servers that start together on one directory store each run once, and answer for each other's", async () => {
  const dataDir = scratchFolder();
  const servers = await Promise.all([startServer(dataDir), startServer(dataDir)]);
  const submitTwice = async (_, index) => {
    const answers = await Promise.all(
      servers.map((server) => server.submit(files).set('Idempotency-Key', `key-${index}`).expect(201)),
    );
    expect(answers[0].body.id).toBe(answers[1].body.id);
    expectResult(await servers[index % 2].resultOf(answers[0].body), expected);
  };
  await Promise.all(Array.from({ length: 20 }, submitTwice));
  expect(await servers[0].stop('SIGTERM')).toBe(0);
  await servers[1].submit(files).expect(201);
  await expectEachStoredOnce(dataDir);
  expect(rowCounts(dataDir).runs).toBe(21);
});

test('a server that is wrongly thought dead cannot store its run a second time', async () => {
  const dataDir = scratchFolder();
  const [first] = await Promise.all([startServer(dataDir), startServer(dataDir)]);
  const { id } = (await first.submit(faultingBundle(600), {}, '')).body;
  await hasProgress(first, id);
  // What the other server does on finding an expired lease.
  queryDatabase(dataDir, 'UPDATE attempts SET run_key = NULL');
  queryDatabase(dataDir, `UPDATE runs SET status = 'queued'`);
  await expectEachStoredOnce(dataDir);
  expect(rowCounts(dataDir).trace_rows).toBe(600_000);
});

test('a full disk gives a clear error, and keeps earlier data', async () => {
  const dataDir = scratchFolder();
  // No file may pass 2,048 blocks, so writes fail as they do on a full disk.
  const cramped = await startServer(dataDir, { before: 'ulimit -f 2048' });
  const earlier = (await cramped.submit(files).expect(201)).body;

  const refused = await cramped.submit({ ...TINY, jb01: 'p0\n'.repeat(1e6) }).expect(507);
  expect(refused.body.detail).toContain('disk is full');
  const tooManyRows = (await cramped.submit(faultingBundle(300)).expect(201)).body;
  expect(tooManyRows).toMatchObject({ status: 'failed', error: expect.stringContaining('disk is full') });
  expectResult(await cramped.resultOf(earlier), expected);

  await cramped.stop('SIGKILL');
  const roomy = await startServer(dataDir);
  expectResult(await roomy.resultOf(earlier), expected);
  await roomy.submit(files).expect(201);
});
