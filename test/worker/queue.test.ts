import { afterEach, expect, test } from 'vitest';
import { threadFile } from '../support/faults.js';
import {
  ENDLESS,
  NO_ROWS,
  ownService,
  patiently,
  queryDatabase,
  rowCounts,
  sharedService,
  TINY,
} from '../support/service.js';

const api = sharedService({ workers: 1, threadFile, retentionDays: 7 });
afterEach(async () => {
  for (const { links } of await api.allItems('/v1/runs')) await api.delete(links.self).expect(204);
});

/** Keeps the one worker busy with a run that has stored some rows, and puts a second run behind it. */
async function fillQueue() {
  const running = (await api.submit(ENDLESS, {}, '?wait=0.01').expect(202).expect('retry-after', '1')).body;
  const queued = (await api.submit(TINY, {}, '')).body;
  await expect.poll(async () => (await api.run(running.id)).progress, patiently).toBeGreaterThan(0);
  return { running, queued };
}

test('a run that has not succeeded shows no results, and can be cancelled while queued or running', async () => {
  const { running, queued } = await fillQueue();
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
  const { running, queued } = await fillQueue();
  await api.delete(queued.links.self).expect(204);
  await api.delete(running.links.self).expect(204);
  await api.delete((await api.submit(TINY, { config: { snapshotEvery: 1 } }).expect(201)).body.links.self).expect(204);
  await api.delete(running.links.self).expect(404);
  expect(rowCounts(api.dataDir)).toEqual(NO_ROWS);
});

test('a worker that dies is replaced, and a run that keeps killing it fails without holding up others', async () => {
  const answers = await Promise.all(
    ['always dies', 'dies once', 'healthy'].map((label) => api.submit(TINY, { label }).expect(201)),
  );
  expect(answers.map(({ body }) => body.status)).toEqual(['failed', 'succeeded', 'succeeded']);
  expect(answers[0].body.error).toMatch(/interrupted 3 times.*worker died.*code: 7/);
  expect((await api.get(answers[0].body.links.trace).expect(409)).body.detail).toContain('worker died');
  await api.get('/readyz').expect(200);
});

test('a slow run past its time limit fails by that name, and frees its worker', async () => {
  const own = await ownService({ workers: 1, limits: { runSeconds: 2 } });
  const { body } = await own.submit(ENDLESS).expect(201);
  expect(body).toMatchObject({ status: 'failed', error: expect.stringContaining('PAGELAB_MAX_RUN_SECONDS') });
  expect((await own.submit(TINY)).body.status).toBe('succeeded');
});

test("its server's deaths do not count against a run whose worker then dies", async () => {
  const busy = (await api.submit(ENDLESS, {}, '')).body;
  const { id } = (await api.submit(TINY, { label: 'dies once' }, '')).body;
  queryDatabase(api.dataDir, 'UPDATE runs SET interruptions = 5 WHERE id = ?', id);
  await api.post(busy.links.cancel);
  expect((await api.run(id, '?wait=50')).status).toBe('succeeded');
});

test('a server renews the lease of a run for as long as it works on it', async () => {
  await api.submit(ENDLESS, {}, '');
  const lease = () => queryDatabase(api.dataDir, 'SELECT lease_expires_at FROM attempts WHERE run_key IS NOT NULL');
  await expect.poll(lease, patiently).toBeGreaterThan(0);
  const first = lease();
  await expect.poll(lease, patiently).toBeGreaterThan(first);
});

test('retention deletes the runs that ended long enough ago, and no others', async () => {
  const [old, recent] = [(await api.submit(TINY)).body, (await api.submit(TINY)).body];
  const backdate = (run, days) =>
    queryDatabase(api.dataDir, 'UPDATE runs SET finished_at = finished_at - ? WHERE id = ?', days * 86_400_000, run.id);
  backdate(recent, 6.9);
  backdate(old, 7.1);
  await expect.poll(() => rowCounts(api.dataDir), patiently).toMatchObject({ runs: 1, attempts: 1, trace_rows: 2 });
  expect((await api.run(recent.id)).status).toBe('succeeded');
});
