import { expect, test } from 'vitest';
import { expectOnlyOneUngraded, faultyGrades, processFile } from '../support/faults.js';
import { patiently, sharedService, TINY } from '../support/service.js';

const api = sharedService({ processFile, workers: 1, limits: { taskMemoryBytes: 300e6 } });

test.each([
  ['fills-buffers', 422, 'PAGELAB_MAX_TASK_MEMORY_BYTES'],
  ['dies', 500, 'SIGSEGV'],
])('a task that %s costs its own request, with the cause', async (fault, status, cause) => {
  const { grade, alive } = await faultyGrades(api);
  const answer = await grade(fault);
  expect([answer.status, (await answer.json()).detail]).toEqual([status, expect.stringContaining(cause)]);
  await expect.poll(alive, patiently).toEqual([]);
  expect((await grade('healthy')).status).toBe(201);
});

test('quick tasks get past slow ones, and a client that leaves ends its task', async () => {
  const { links, grade, started, alive } = await faultyGrades(api);
  const leaving = new AbortController();
  let ended = 0;
  for (let count = 0; count < 4; count++)
    grade('hangs', leaving.signal).then(
      () => ended++,
      () => {},
    );
  await expect.poll(() => started().length, patiently).toBe(4);

  expect((await grade('healthy')).status).toBe(201);
  await api.get(links.replay).expect(200);
  await api.submit(TINY, {}, '?wait=50&config=policy: lru').expect(201);
  expect(ended).toBe(0);

  leaving.abort();
  await expect.poll(alive, patiently).toEqual([]);
  expect(await api.allItems(links.grades)).toHaveLength(1);
});

test('a task that had to wait for a slow slot is answered, and stored once', { tags: 'slow' }, async () => {
  const { links, grade } = await faultyGrades(api);
  const answers = await Promise.all([grade('dawdles'), grade('dawdles')]);
  expect(answers.map(({ status }) => status)).toEqual([201, 201]);
  expect(await api.allItems(links.grades)).toHaveLength(2);
});

test('a deeply nested config or rubric is refused, however often it is sent', async () => {
  const { links } = await faultyGrades(api);
  const deep = '- '.repeat(30_000);
  for (let round = 0; round < 3; round++) {
    const run = await api
      .post('/v1/runs')
      .field('config', deep)
      .attach('f', Buffer.from('1 9 f'), 'arrivals')
      .expect(422);
    const grade = await api.post(links.grades).field('rubric', deep).field('trace', '').expect(422);
    for (const { body } of [run, grade]) expect(body.detail).toContain('nested more than');
  }
});

test('in a class, a student whose files kill the grader has no score, and the rest have theirs', () =>
  expectOnlyOneUngraded('dies', 'SIGSEGV'));
