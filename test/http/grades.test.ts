import { afterAll, beforeAll, expect, test } from 'vitest';
import { printed } from '../support/layouts.js';
import { ENDLESS, queryDatabase, startService } from '../support/service.js';
import { assignment, runStudentProgram } from '../support/student.js';

const { texts } = assignment('http', { jobs: 8 });
const files = printed(runStudentProgram(texts, { mistakes: ['read-sets-modified'] }));

let api;
let run;
beforeAll(async () => {
  api = await startService({ limits: { studentFileBytes: 100_000 } });
  run = (await api.submit(texts)).body;
});
afterAll(() => api.stop());

const send = (ofRun, query = '') =>
  api
    .post(ofRun.links.grades + query)
    .attach('mem_stat', files.memStat, 'm')
    .attach('trace', files.trace, 't');

test('a grade is stored, and comes back in every format', async () => {
  const { body, headers } = await send(run).field('label', 'A123').field('rubric', 'points: {trace: 125}').expect(201);
  expect(body).toMatchObject({
    runId: run.id,
    label: 'A123',
    gradable: true,
    maxScore: 200,
    diagnoses: [{ id: 'read-sets-modified' }],
  });
  await api.get(headers.location).expect(200, body);
  expect((await api.get(`${headers.location}?format=text`)).text).toContain(`Score: ${body.score} of 200`);
  expect((await api.get(`${headers.location}?format=prairielearn`)).body.score).toBeCloseTo(body.score / 200, 6);
  await api.get(`${headers.location}?format=junit`).expect('content-type', /xml/);
  expect((await send(run, '?format=gradescope').expect(201)).body.tests[4].max_score).toBe(25);
});

test("a run's grades are listed newest first, and go when it does", async () => {
  const own = (await api.submit(texts)).body;
  const ids = [];
  for (const label of ['a', 'b', 'a']) ids.unshift((await send(own).field('label', label)).body.id);
  expect((await api.allItems(own.links.grades, 2)).map(({ id }) => id)).toEqual(ids);
  expect((await api.allItems(`${own.links.grades}?label=b`)).map(({ id }) => id)).toEqual([ids[1]]);
  await api.delete(own.links.self);
  await api.get(`/v1/grades/${ids[0]}`).expect(404);
  expect(queryDatabase(api.dataDir, `SELECT count(*) FROM grades WHERE label = 'b'`)).toBe(0);
});

test('a missing or an unreadable file is a grade, not an error', async () => {
  expect(
    (await api.post(run.links.grades).attach('mem_stat', files.memStat, 'm').expect(201)).body.checks[4].score,
  ).toBe(0);
  expect((await api.post(run.links.grades).field('trace', '%PDF-').expect(201)).body.gradable).toBe(false);
});

test.each([
  [
    'a bad rubric',
    () => send(run).attach('rubric', Buffer.from('points:\n  trase: 5'), 'r'),
    422,
    'rubric:2: "points.trase"',
  ],
  ['a rubric past the limits', () => send(run).field('rubric', 'settings: {frames: 99999}'), 422, 'PAGELAB_MAX_FRAMES'],
  ['an unknown part', () => send(run).field('memstat', 'x'), 422, '"memstat" is unknown'],
  ['two traces', () => send(run).field('trace', 'x'), 422, 'more than one trace'],
  ['no parts', () => api.post(run.links.grades), 422, 'nothing to grade'],
  [
    'too large a file',
    () => api.post(run.links.grades).attach('trace', Buffer.alloc(100_001), 't'),
    413,
    'PAGELAB_MAX_STUDENT_FILE_BYTES',
  ],
])('%s is refused', async (_name, request, status, words) => {
  expect((await request().expect(status)).body.detail).toContain(words);
});

test('a run must have succeeded to be graded against', async () => {
  const endless = (await api.submit(ENDLESS, {}, '')).body;
  await api.post(endless.links.cancel);
  expect((await send(endless).expect(409)).body.detail).toContain('cancelled');
});
