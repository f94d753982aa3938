import { join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../support/course-data.js';
import { ENDLESS, NO_ROWS, ownService, patiently, queryDatabase, rowCounts, TINY } from '../support/service.js';

const threadFile = join(root, 'test', 'support', 'faulty-thread.js');

/** One worker, busy with a run that has stored some rows, and a second run behind it. */
async function busyService() {
  const api = await ownService({ workers: 1 });
  const running = (await api.submit(ENDLESS, {}, '?wait=0.01').expect(202).expect('retry-after', '1')).body;
  const queued = (await api.submit(TINY, {}, '')).body;
  await expect.poll(async () => (await api.run(running.id)).progress, patiently).toBeGreaterThan(0);
  return { api, running, queued };
}

test('a run that has not succeeded shows no results, and can be cancelled while queued or running', async () => {
  const { api, running, queued } = await busyService();
  for (const link of ['memStat', 'trace', 'jobs', 'traceRows', 'snapshots', 'comparison', 'replay', 'timeline']) {
    expect((await api.get(running.links[link]).expect(409)).body.detail).toContain('running');
  }
  expect((await api.get(queued.links.jobs).expect(409)).body.detail).toContain('queued');

  const waiter = api.run(running.id, '?wait=50');
  for (const { links } of [queued, running, running])
    expect((await api.post(links.cancel).expect(200)).body.status).toBe('cancelled');
  expect((await waiter).status).toBe('cancelled');
  await expect.poll(() => rowCounts(api.dataDir), patiently).toEqual({ ...NO_ROWS, runs: 2, input_files: 4 });

  const next = (await api.submit(TINY).expect(201)).body;
  expect((await api.post(next.links.cancel).expect(409)).body.detail).toContain('succeeded');
});

test('deleting a queued, a running or a finished run leaves no row', async () => {
  const { api, running, queued } = await busyService();
  await api.delete(queued.links.self).expect(204);
  await api.delete(running.links.self).expect(204);
  await api.delete((await api.submit(TINY, { config: { snapshotEvery: 1 } }).expect(201)).body.links.self).expect(204);
  await api.delete(running.links.self).expect(404);
  expect(rowCounts(api.dataDir)).toEqual(NO_ROWS);
});

test('a worker that dies is replaced, and a run that keeps killing it fails without holding up others', async () => {
  const api = await ownService({ workers: 1, threadFile });
  const answers = await Promise.all(
    ['always dies', 'dies once', 'healthy'].map((label) => api.submit(TINY, { label }).expect(201)),
  );
  expect(answers.map(({ body }) => body.status)).toEqual(['failed', 'succeeded', 'succeeded']);
  expect(answers[0].body.error).toMatch(/interrupted 3 times.*worker died.*code: 7/);
  expect((await api.get(answers[0].body.links.trace).expect(409)).body.detail).toContain('worker died');
  await api.get('/readyz').expect(200);
});

test.each([
  ['slow', ENDLESS],
  ['hangs', TINY],
])('a run past its time limit (%s) fails by that name, and frees its worker', async (label, files) => {
  const api = await ownService({ workers: 1, threadFile, limits: { runSeconds: 2 } });
  const { body } = await api.submit(files, { label }).expect(201);
  expect(body).toMatchObject({ status: 'failed', error: expect.stringContaining('PAGELAB_MAX_RUN_SECONDS') });
  expect((await api.submit(TINY)).body.status).toBe('succeeded');
});

test("its server's deaths do not count against a run whose worker then dies", async () => {
  const api = await ownService({ workers: 1, threadFile });
  const busy = (await api.submit(ENDLESS, {}, '')).body;
  const { id } = (await api.submit(TINY, { label: 'dies once' }, '')).body;
  queryDatabase(api.dataDir, 'UPDATE runs SET interruptions = 5 WHERE id = ?', id);
  await api.post(busy.links.cancel);
  expect((await api.run(id, '?wait=50')).status).toBe('succeeded');
});

test('a server renews the lease of a run for as long as it works on it', async () => {
  const api = await ownService({ workers: 1, threadFile, limits: { runSeconds: 4 } });
  await api.submit(TINY, { label: 'hangs' }, '');
  const lease = () => queryDatabase(api.dataDir, 'SELECT lease_expires_at FROM attempts WHERE key = 1');
  await expect.poll(lease, patiently).toBeGreaterThan(0);
  const first = lease();
  await expect.poll(lease, patiently).toBeGreaterThan(first);
});

test('an upload that takes too long to validate is refused by the name of the limit', async () => {
  const api = await ownService({ threadFile, limits: { runSeconds: 1 } });
  const { body } = await api.submit({ ...TINY, unused: '#'.repeat(2 ** 21) }, {}, '?label=hangs').expect(422);
  expect(body.detail).toContain('PAGELAB_MAX_RUN_SECONDS');
  await api.submit(TINY).expect(201);
});

test('retention deletes the runs that ended long enough ago, and no others', async () => {
  const api = await ownService({ retentionDays: 7 });
  const [old, recent] = [(await api.submit(TINY)).body, (await api.submit(TINY)).body];
  const backdate = (run, days) =>
    queryDatabase(api.dataDir, 'UPDATE runs SET finished_at = finished_at - ? WHERE id = ?', days * 86_400_000, run.id);
  backdate(recent, 6.9);
  backdate(old, 7.1);
  await expect.poll(() => rowCounts(api.dataDir), patiently).toMatchObject({ runs: 1, attempts: 1, trace_rows: 2 });
  expect((await api.run(recent.id)).status).toBe('succeeded');
});
