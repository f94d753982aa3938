// Submissions in the queue, while servers and their processes are killed, stopped and doubled.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { downloadOf, exampleWith, MISTAKEN, makeAssignment, RIGHT, textFile } from '../support/assignments.js';
import { root } from '../support/course-data.js';
import { startServer } from '../support/processes.js';
import { ownService, patiently, queryDatabase, scratchFolder } from '../support/service.js';

const processFile = join(root, 'test', 'support', 'faulty-process.js');
const SIZE = 20;
/** Far fewer slots than students, on any machine, so that a server is stopped in mid-class. */
const env = { PAGELAB_WORKERS: '2' };
const CLASS = downloadOf(Object.fromEntries(Array.from({ length: SIZE }, (_, index) => [`s${index}`, RIGHT])));

const countOf = (dataDir, status) =>
  queryDatabase(dataDir, 'SELECT count(*) FROM submissions WHERE status = ?', status);
const successesIn = (...servers) =>
  servers.flatMap(({ output }) => output.stdout.split('\n').filter((line) => line.includes('submission succeeded')));
const scoresOf = async (server, { links }) =>
  (await server.get(`${links.submissions}?wait=50`)).body.items.map(({ score }) => score);

/** A submission whose grading has started and will not end, and the ids of the processes that it has had. */
async function hanging(assignment, student = 'stuck') {
  const pidFile = join(scratchFolder(), 'pids');
  const { body } = await assignment.handIn(student, [textFile('trace', `hangs ${pidFile}`)], '').expect(202);
  const pids = () => readFileSync(pidFile, 'utf8').trim().split('\n').map(Number);
  await expect.poll(() => pids().length, patiently).toBe(1);
  return { ...body, pids };
}

test.each(['SIGKILL', 'SIGTERM'])('after %s, every acknowledged submission is graded once', async (signal) => {
  const dataDir = scratchFolder();
  const first = await startServer(dataDir, { env });
  const assignment = await makeAssignment(first);
  await assignment.handInClass(CLASS, '').expect(202);
  await expect.poll(() => countOf(dataDir, 'succeeded'), { ...patiently, interval: 5 }).toBeGreaterThan(0);
  await first.stop(signal);
  const left = SIZE - countOf(dataDir, 'succeeded');
  expect(left).toBeGreaterThan(0);

  queryDatabase(dataDir, 'UPDATE submission_attempts SET lease_expires_at = 0');
  const second = await startServer(dataDir, { env });
  expect(await scoresOf(second, assignment)).toEqual(Array(SIZE).fill(100));
  await expect.poll(() => successesIn(second).length, patiently).toBe(left);
  expect(queryDatabase(dataDir, 'SELECT count(*) FROM submission_attempts')).toBe(0);
});

test('two servers share a class, and both see a replaced assignment', async () => {
  const dataDir = scratchFolder();
  const servers = await Promise.all([startServer(dataDir, { env }), startServer(dataDir, { env })]);
  const assignment = await makeAssignment(servers[0]);
  await assignment.handInClass(CLASS).expect(201);
  await expect.poll(() => successesIn(...servers).length, patiently).toBe(SIZE);

  await servers[1].put(assignment.links.self).send(exampleWith('points: {trace: 125}')).expect(200);
  // The second regrade cuts into the first.
  for (const server of servers) await server.post(assignment.links.regrade).expect(202);
  const { changes } = (await servers[0].get(`${assignment.links.regrade}?wait=50`)).body;
  expect(changes.map(({ before, after }) => [before, after])).toEqual(Array(SIZE).fill([100, 200]));
});

test('a grading process that is killed is replaced, and work that keeps killing it fails with no score', async () => {
  const api = await ownService({ workers: 1, processFile });
  const assignment = await makeAssignment(api);
  const stuck = await hanging(assignment);
  await assignment.handIn('next', RIGHT, '');
  for (let death = 1; death <= 3; death++) {
    await expect.poll(() => stuck.pids().length, patiently).toBe(death);
    process.kill(stuck.pids().at(-1), 'SIGKILL');
  }
  expect(await assignment.rows()).toMatchObject([
    { status: 'failed', score: null, needsReview: true, error: expect.stringContaining('SIGKILL') },
    { status: 'succeeded', score: 100 },
  ]);
});

test('newer files, or a delete, end the grading that is under way', async () => {
  const api = await ownService({ workers: 1, processFile });
  const assignment = await makeAssignment(api);
  const { id } = await hanging(assignment, 'a');
  expect((await assignment.handIn('a', RIGHT, '?wait=20')).body).toMatchObject({ id, score: 100 });
  await api.delete((await hanging(assignment, 'b')).links.self).expect(204);
  await assignment.handIn('c', MISTAKEN, '?wait=20').expect(201);
});

test('a student who is still to be graded has a blank score, and a full queue takes no more', async () => {
  const api = await ownService({ workers: 1, processFile, limits: { queuedSubmissions: 1 } });
  const assignment = await makeAssignment(api);
  const stuck = await hanging(assignment);
  const { links } = (await assignment.handIn('waiting', RIGHT, '?wait=0.05').expect(202).expect('retry-after', '1'))
    .body;
  expect((await assignment.handIn('late', RIGHT).expect(503)).body.detail).toContain('PAGELAB_MAX_QUEUED_SUBMISSIONS');

  await api.get(`${links.self}?format=text`).expect(409);
  expect((await api.get(assignment.links.gradebook)).text).toMatch(/\nwaiting,false,,100,.*not been graded yet/);
  expect((await api.get(assignment.links.summary)).body).toMatchObject({ students: 2, pending: 2, review: [] });
  expect((await api.get('/metrics')).text).toContain('pagelab_submissions{status="queued"} 1');
  await api.delete(stuck.links.self);
});
