// Time limits and graces that have to be waited out in real time.

import { expect, test } from 'vitest';
import { expectOnlyOneUngraded, faultyGrades, processFile, threadFile } from '../support/faults.js';
import { ownService, patiently, TINY } from '../support/service.js';

test('a task that hangs costs its own request, with the cause', async () => {
  const { grade, alive } = await faultyGrades(await ownService({ processFile, workers: 1, limits: { runSeconds: 3 } }));
  const answer = await grade('hangs');
  expect([answer.status, (await answer.json()).detail]).toEqual([
    422,
    expect.stringContaining('PAGELAB_MAX_RUN_SECONDS'),
  ]);
  await expect.poll(alive, patiently).toEqual([]);
  expect((await grade('healthy')).status).toBe(201);
});

test('in a class, a student whose files hang the grader has no score, and the rest have theirs', () =>
  expectOnlyOneUngraded('hangs', 'PAGELAB_MAX_RUN_SECONDS', { runSeconds: 5 }));

test('a server that stops answers every open grade: with its result, or else with 503', async () => {
  const api = await ownService({ processFile, workers: 2 });
  const { grade, started } = await faultyGrades(api);
  const answers = Promise.all([grade('dawdles'), grade('hangs')]);
  await expect.poll(() => started().length, patiently).toBe(2);
  await api.stop();
  expect((await answers).map(({ status }) => status)).toEqual([201, 503]);
});

test('a run whose thread hangs fails by the name of its time limit, and frees its worker', async () => {
  const api = await ownService({ workers: 1, threadFile, limits: { runSeconds: 2 } });
  const { body } = await api.submit(TINY, { label: 'hangs' }).expect(201);
  expect(body).toMatchObject({ status: 'failed', error: expect.stringContaining('PAGELAB_MAX_RUN_SECONDS') });
  expect((await api.submit(TINY)).body.status).toBe('succeeded');
});

test('an upload that takes too long to validate is refused by the name of the limit', async () => {
  const api = await ownService({ threadFile, limits: { runSeconds: 1 } });
  const { body } = await api.submit({ ...TINY, unused: '#'.repeat(2 ** 21) }, {}, '?label=hangs').expect(422);
  expect(body.detail).toContain('PAGELAB_MAX_RUN_SECONDS');
  await api.submit(TINY).expect(201);
});
