// Real server processes, killed, stopped, doubled and starved of disk.

import { expect, test } from 'vitest';
import { vector } from '../support/course-data.js';
import { expectEachStoredOnce, expireLeases, hasProgress } from '../support/crashes.js';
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

test('the rows of a killed attempt are never shown, and a run that is always there when its server dies fails', {
  tags: 'slow',
}, async () => {
  const dataDir = scratchFolder();
  const first = await startServer(dataDir);
  const { id, links } = (await first.submit(ENDLESS, {}, '')).body;
  await hasProgress(first, id);
  await first.stop('SIGKILL');
  expect(rowCounts(dataDir).trace_rows).toBeGreaterThan(0);

  queryDatabase(dataDir, 'UPDATE runs SET interruptions = 9');
  expireLeases(dataDir);
  const second = await startServer(dataDir);
  await second.get(links.traceRows).expect(409);
  expect(await second.run(id, '?wait=50')).toMatchObject({
    status: 'failed',
    error: expect.stringContaining('its server died'),
  });
  await expect.poll(() => rowCounts(dataDir).trace_rows, patiently).toBe(0);
});

test('SIGTERM stops intake, lets a short run finish, requeues a long one, and exits with 0', {
  tags: 'slow',
}, async () => {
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
  await Promise.all(Array.from({ length: 6 }, submitTwice));
  expect(await servers[0].stop('SIGTERM')).toBe(0);
  await servers[1].submit(files).expect(201);
  await expectEachStoredOnce(dataDir);
  expect(rowCounts(dataDir).runs).toBe(7);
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
