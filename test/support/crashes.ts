// What must hold after a server process is killed or stopped.

import { expect } from 'vitest';
import { downloadOf, makeAssignment, RIGHT } from './assignments.js';
import { startServer } from './processes.js';
import { patiently, queryDatabase, rowCounts, scratchFolder } from './service.js';

export const CLASS_SIZE = 12;
export const CLASS = downloadOf(Object.fromEntries(Array.from({ length: CLASS_SIZE }, (_, at) => [`s${at}`, RIGHT])));
/** Far fewer slots than students, on any machine, so that a server is stopped in mid-class. */
export const FEW_SLOTS = { env: { PAGELAB_WORKERS: '1' } };

export const expireLeases = (dataDir) => queryDatabase(dataDir, 'UPDATE attempts SET lease_expires_at = 0');
export const hasProgress = (server, id) =>
  expect.poll(async () => (await server.run(id)).progress, patiently).toBeGreaterThan(0);
export const successesIn = (...servers) =>
  servers.flatMap(({ output }) => output.stdout.split('\n').filter((line) => line.includes('submission succeeded')));

/** Every stored run has succeeded, and the tables hold the rows of each exactly once. */
export async function expectEachStoredOnce(dataDir) {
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

/** A server gets the signal in mid-class, and the next one grades exactly the students who were left. */
export async function expectClassToOutlive(signal) {
  const dataDir = scratchFolder();
  const graded = () => queryDatabase(dataDir, "SELECT count(*) FROM submissions WHERE status = 'succeeded'");
  const first = await startServer(dataDir, FEW_SLOTS);
  const assignment = await makeAssignment(first);
  await assignment.handInClass(CLASS, '').expect(202);
  await expect.poll(graded, { ...patiently, interval: 5 }).toBeGreaterThan(0);
  await first.stop(signal);
  const left = CLASS_SIZE - graded();
  expect(left).toBeGreaterThan(0);

  queryDatabase(dataDir, 'UPDATE submission_attempts SET lease_expires_at = 0');
  const second = await startServer(dataDir, FEW_SLOTS);
  const { items } = (await second.get(`${assignment.links.submissions}?wait=50`)).body;
  expect(items.map(({ score }) => score)).toEqual(Array(CLASS_SIZE).fill(100));
  await expect.poll(() => successesIn(second).length, patiently).toBe(left);
  expect(queryDatabase(dataDir, 'SELECT count(*) FROM submission_attempts')).toBe(0);
}
