// More ways in which real server processes are killed, stopped and doubled. crashes.test.ts has one of each.

import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { SeededRandom } from '../../src/machine/seeded-random.js';
import { exampleWith, makeAssignment } from '../support/assignments.js';
import { vector } from '../support/course-data.js';
import {
  CLASS,
  CLASS_SIZE,
  expectClassToOutlive,
  expectEachStoredOnce,
  expireLeases,
  FEW_SLOTS,
  hasProgress,
  successesIn,
} from '../support/crashes.js';
import { expectResult } from '../support/machine.js';
import { startServer } from '../support/processes.js';
import { faultingBundle, patiently, queryDatabase, rowCounts, scratchFolder } from '../support/service.js';

const { files, expected } = vector('defaults');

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

test('after SIGTERM, every acknowledged submission is graded once', () => expectClassToOutlive('SIGTERM'));

test('two servers share a class, and both see a replaced assignment', async () => {
  const dataDir = scratchFolder();
  const servers = await Promise.all([startServer(dataDir, FEW_SLOTS), startServer(dataDir, FEW_SLOTS)]);
  const assignment = await makeAssignment(servers[0]);
  await assignment.handInClass(CLASS).expect(201);
  await expect.poll(() => successesIn(...servers).length, patiently).toBe(CLASS_SIZE);

  await servers[1].put(assignment.links.self).send(exampleWith('points: {trace: 125}')).expect(200);
  // The second regrade cuts into the first.
  for (const server of servers) await server.post(assignment.links.regrade).expect(202);
  const { changes } = (await servers[0].get(`${assignment.links.regrade}?wait=50`)).body;
  expect(changes.map(({ before, after }) => [before, after])).toEqual(Array(CLASS_SIZE).fill([100, 200]));
});
