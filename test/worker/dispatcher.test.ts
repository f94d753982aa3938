// The dispatcher and the waiters, on a real database and real threads. Leases are backdated, never waited for.

import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { Database } from '../../src/store/database.js';
import { migrate } from '../../src/store/migrate.js';
import { RUN_QUEUE } from '../../src/store/queue.js';
import { cancelRun, getRun, insertRun } from '../../src/store/runs.js';
import { Dispatcher } from '../../src/worker/dispatcher.js';
import { RunWorker } from '../../src/worker/run-worker.js';
import { ThreadPool } from '../../src/worker/thread-pool.js';
import { Waiters } from '../../src/worker/waiters.js';
import { threadFile } from '../support/faults.js';
import { filesOf } from '../support/machine.js';
import { patiently, scratchFolder, TINY } from '../support/service.js';

function openQueue() {
  const db = new Database(migrate(scratchFolder()));
  onTestFinished(() => db.close());
  const run = { settings: DEFAULT_SETTINGS, warnings: [], referencesTotal: 2, idempotency: null };
  return {
    db,
    add: (label = null, files = TINY) => insertRun(db, { ...run, label, files: filesOf(files) }, DEFAULT_LIMITS),
    statusOf: (id) => getRun(db, id).status,
    expireLeases: () => db.statement('UPDATE attempts SET lease_expires_at = 0').run(),
  };
}

/** With one thread. */
function dispatcherOf(db) {
  const log = pino({ enabled: false });
  const pool = new ThreadPool(1, threadFile, { databasePath: db.path, limits: DEFAULT_LIMITS }, log);
  const ended = [];
  const dispatcher = new Dispatcher(db, new RunWorker(db, pool, DEFAULT_LIMITS), log, (id) => ended.push(id));
  onTestFinished(async () => {
    await Promise.all([dispatcher.stop(0), pool.close()]);
  });
  return { dispatcher, ended };
}

test('one wake works through the queue in order, and a run that cannot be simulated fails with the cause', async () => {
  const { db, add, statusOf } = openQueue();
  const ids = [await add(), await add(null, { arrivals: '1 300 missing' }), await add()];
  const { dispatcher, ended } = dispatcherOf(db);
  dispatcher.wake();
  await expect.poll(() => ended, patiently).toEqual(ids);
  expect(ids.map(statusOf)).toEqual(['succeeded', 'failed', 'succeeded']);
  expect(getRun(db, ids[1]).error).toMatch(/^The simulation failed: .*missing/s);
});

test('a server claims no more runs than it has threads, and keeps their leases', async () => {
  const { db, add, statusOf, expireLeases } = openQueue();
  const ids = [await add('hangs'), await add()];
  const { dispatcher } = dispatcherOf(db);
  await dispatcher.keepLeases();
  await expect.poll(() => statusOf(ids[0]), patiently).toBe('running');
  expireLeases();
  await dispatcher.keepLeases();
  expect(ids.map(statusOf)).toEqual(['running', 'queued']);
  expect(db.statement('SELECT sum(interruptions) FROM runs').pluck().get()).toBe(0);
});

test("a dead server's run is taken back nine times, and fails at the tenth", async () => {
  const { db, add, statusOf, expireLeases } = openQueue();
  const id = await add();
  const { dispatcher } = dispatcherOf(db);
  await dispatcher.stop(0);
  const statuses = [];
  for (let death = 1; death <= 10; death++) {
    await RUN_QUEUE.claim(db);
    await dispatcher.keepLeases();
    expect(statusOf(id)).toBe('running');
    expireLeases();
    await dispatcher.keepLeases();
    statuses.push(statusOf(id));
  }
  expect(statuses).toEqual([...Array(9).fill('queued'), 'failed']);
  expect(getRun(db, id).error).toMatch(/10 times.*its server died/);
});

test.each([
  ['finishes its run within the grace', null, 50_000, 'succeeded'],
  ['requeues its run after the grace', 'hangs', 0, 'queued'],
])('a server that stops %s, and starts no other', async (_name, label, graceMs, status) => {
  const { db, add, statusOf } = openQueue();
  const ids = [await add(label), await add()];
  const { dispatcher } = dispatcherOf(db);
  dispatcher.wake();
  await dispatcher.stop(graceMs);
  expect(ids.map(statusOf)).toEqual([status, 'queued']);
});

test('a wait ends when another server ends the run, and not before', async () => {
  const { db, add, statusOf } = openQueue();
  const id = await add();
  const waiters = new Waiters();
  const statusAfter = (seconds) =>
    waiters.waitUntil(() => statusOf(id) !== 'queued', id, seconds).then(() => statusOf(id));
  const waiting = statusAfter(3600);
  expect(await statusAfter(0.02)).toBe('queued');
  await cancelRun(db, getRun(db, id).key);
  expect(await waiting).toBe('cancelled');
});

test('a wait ends when the server closes', async () => {
  const waiters = new Waiters();
  const waiting = waiters.waitUntil(() => false, 'id', 3600);
  waiters.close();
  await expect(waiting).resolves.toBeUndefined();
});
