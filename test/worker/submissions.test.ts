// Submissions in the queue, while servers and their processes are killed.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MISTAKEN, makeAssignment, RIGHT, textFile } from '../support/assignments.js';
import { expectClassToOutlive } from '../support/crashes.js';
import { processFile } from '../support/faults.js';
import { patiently, scratchFolder, sharedService } from '../support/service.js';

const api = sharedService({ workers: 1, processFile, limits: { queuedSubmissions: 2 } });

/** A submission whose grading has started and will not end, and the ids of the processes that it has had. */
async function hanging(assignment, student = 'stuck') {
  const pidFile = join(scratchFolder(), 'pids');
  const { body } = await assignment.handIn(student, [textFile('trace', `hangs ${pidFile}`)], '').expect(202);
  const pids = () => readFileSync(pidFile, 'utf8').trim().split('\n').map(Number);
  await expect.poll(() => pids().length, patiently).toBe(1);
  return { ...body, pids };
}

test('after SIGKILL, every acknowledged submission is graded once', { tags: 'slow' }, () =>
  expectClassToOutlive('SIGKILL'),
);

test('a grading process that is killed is replaced, and work that keeps killing it fails with no score', async () => {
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
  const assignment = await makeAssignment(api);
  const { id } = await hanging(assignment, 'a');
  expect((await assignment.handIn('a', RIGHT, '?wait=20')).body).toMatchObject({ id, score: 100 });
  await api.delete((await hanging(assignment, 'b')).links.self).expect(204);
  await assignment.handIn('c', MISTAKEN, '?wait=20').expect(201);
});

test('a student who is still to be graded has a blank score, and a full queue takes no more', async () => {
  const assignment = await makeAssignment(api);
  await hanging(assignment);
  const { links } = (await assignment.handIn('waiting', RIGHT, '?wait=0.05').expect(202).expect('retry-after', '1'))
    .body;
  await assignment.handIn('last', RIGHT, '').expect(202);
  expect((await assignment.handIn('late', RIGHT).expect(503)).body.detail).toContain('PAGELAB_MAX_QUEUED_SUBMISSIONS');

  await api.get(`${links.self}?format=text`).expect(409);
  expect((await api.get(assignment.links.gradebook)).text).toMatch(/\nwaiting,false,,100,.*not been graded yet/);
  expect((await api.get(assignment.links.summary)).body).toMatchObject({ students: 3, pending: 3, review: [] });
  expect((await api.get('/metrics')).text).toContain('pagelab_submissions{status="queued"} 2');
  await api.delete(assignment.links.self).expect(204);
});
