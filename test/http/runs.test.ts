import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { gatherFiles } from '../../src/bundle/gather-files.js';
import { writeZip } from '../../src/input/archive/write-zip.js';
import { DEFAULT_SETTINGS } from '../../src/machine/default-settings.js';
import { inFolder, tarOf } from '../support/archives.js';
import { courseExpected, courseFiles, hasCourseData, vector } from '../support/course-data.js';
import { expectResult, filesOf } from '../support/machine.js';
import { queryDatabase, startService, TINY } from '../support/service.js';

let api;
beforeAll(async () => {
  api = await startService();
});
afterAll(() => api.stop());

const raw = (bytes, type, query = '') =>
  api
    .post(`/v1/runs?wait=50${query}`)
    .type(type)
    .serialize((body) => body)
    .send(bytes);
const configQuery = (config) => `&config=${encodeURIComponent(JSON.stringify(config))}`;

const FORMS = {
  parts: (files, config) => api.submitParts(files).field('config', JSON.stringify(config)),
  'a zip part, with a config file': (files, config) =>
    api
      .post('/v1/runs?wait=50')
      .attach('bundle', writeZip(inFolder('wrapper', files)), 'x')
      .attach('config', Buffer.from(JSON.stringify(config)), 'c.json'),
  'a raw tar': async (files, config) => raw(await tarOf(files), 'text/plain', configQuery(config)),
  'a raw tar.gz, as curl labels it': async (files, config) =>
    raw(gzipSync(await tarOf(files)), 'form', configQuery(config)),
  JSON: (files, config) =>
    api.submit(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes.toString()])), { config }),
};

describe.each(Object.entries(FORMS))('a bundle sent as %s', (_form, send) => {
  test('gives the rows of its vector', async () => {
    const { files, config, expected } = vector('victimTie-oldest');
    const { status, body } = await send(filesOf(files), config);
    expect([status, body.config]).toEqual([201, { ...DEFAULT_SETTINGS, ...config }]);
    expectResult(await api.resultOf(body), expected);
  });

  test.skipIf(!hasCourseData).each(['input', 'input-as-published'])(
    'gives the expected rows for the course data in %s',
    async (folder) => {
      expectResult(await api.resultOf((await send(courseFiles(folder), {})).body), courseExpected());
    },
  );

  test('has all its problems reported at once, and is not stored', async () => {
    const runsBefore = queryDatabase(api.dataDir, 'SELECT count(*) FROM runs');
    const { status, body } = await send(filesOf({ arrivals: '1 9 a\n2 9 b', a: 'p0\np?' }), { polcy: 'lru' });
    expect(status).toBe(422);
    expect(body.errors).toMatchObject([
      { detail: expect.stringContaining('polcy') },
      { file: expect.stringMatching(/a$/), line: 2 },
      { line: 2 },
    ]);
    expect(queryDatabase(api.dataDir, 'SELECT count(*) FROM runs')).toBe(runsBefore);
  });
});

test('a small archive that unpacks to a large bundle is taken too', async () => {
  const { body } = await raw(writeZip(filesOf({ arrivals: '1 9 a', a: 'p0\n'.repeat(1e6) })), 'zip').expect(201);
  expect(body.summary.referencesExecuted).toBe(1e6);
});

test('without a wait the answer is 202 with a Location, and polling it finds the run succeeded', async () => {
  const { body, headers } = await api.submit(TINY, { label: 'first' }, '').expect(202);
  expect(headers.location).toBe(`/v1/runs/${body.id}`);
  const polled = await api.get(headers.location).set('Prefer', 'respond-async, wait=600').expect(200);
  expect(polled.body).toMatchObject({
    status: 'succeeded',
    label: 'first',
    progress: 1,
    error: null,
    summary: { pageFaults: 2 },
  });
  expect(polled.headers).not.toHaveProperty('retry-after');
  expect(polled.body.createdAt <= polled.body.startedAt && polled.body.startedAt <= polled.body.finishedAt).toBe(true);
  expect(api.logLines.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ reqId: headers['x-request-id'], runId: body.id }),
  );
});

test('rows come in pages, and can be narrowed to a job', async () => {
  const { files, expected } = vector('defaults');
  const { links } = (await api.submit(files)).body;
  expect(await api.allItems(links.jobs, 10)).toEqual(expected.jobs);
  expect(await api.allItems(links.snapshots, 2)).toMatchObject(expected.snapshots);
  expect(await api.allItems(`${links.traceRows}?jobId=4`, 3)).toEqual(expected.trace.filter((row) => row.jobId === 4));
  expect((await api.get(`${links.jobs}?jobId=4&limit=1`)).body).toEqual({
    items: expected.jobs.filter((job) => job.jobId === 4),
    next: null,
  });
});

test('CSV has every row, and a file name cannot be a formula in it', async () => {
  const { links } = (await api.submit({ arrivals: '7 300 "=SUM(1,2)"', '=SUM(1,2)': 'p0 w1' })).body;
  expect((await api.get(`${links.traceRows}?format=csv&limit=1`)).text).toBe(
    'seq,time,jobId,reference,page,frame,victimPage,victimReferenced,victimModified\n1,0,7,1,0,0,,,\n2,12,7,2,1,0,0,true,false\n',
  );
  expect((await api.get(`${links.jobs}?format=csv`)).text).toContain(`\n7,"'=SUM(1,2)",normal,,300,`);
});

test('the input comes back as a zip of the same files, whatever their names', async () => {
  const files = filesOf({ arrivals: '1 9 __proto__', ['__proto__']: 'p0\r\n', 'notes/é.md': 'unused' });
  const { body } = await api.submitParts(files).expect(201);
  expect(body.warnings).toMatchObject([{ file: 'notes/é.md' }]);
  expect(await gatherFiles([{ name: 'x', bytes: await api.bytes(body.links.input) }])).toEqual(files);
});

test('runs are listed newest first, by status and label', async () => {
  const label = `'; DROP TABLE runs; --\r\nx-injected: <b>`;
  const ids = [];
  for (let count = 0; count < 3; count++) ids.unshift((await api.submit(TINY, { label })).body.id);
  const listed = async (query) =>
    (await api.allItems(`/v1/runs?label=${encodeURIComponent(label)}${query}`, 2)).map((run) => run.id);
  expect([await listed(''), await listed('&status=succeeded'), await listed('&status=failed')]).toEqual([ids, ids, []]);
  expect((await api.get('/v1/runs?limit=1')).body.items[0]).toMatchObject({ id: ids[0], label });
});

test('an Idempotency-Key makes retries safe, even at the same moment', async () => {
  const send = (files) => api.submitParts(files).set('Idempotency-Key', 'key-1');
  const answers = await Promise.all([send(filesOf(TINY)), send(filesOf(TINY)), send(filesOf(TINY).toReversed())]);
  expect(answers.map(({ status, body }) => [status, body.id])).toEqual(Array(3).fill([201, answers[0].body.id]));
  expect((await send(filesOf({ ...TINY, jb01: 'p1' })).expect(422)).body.detail).toContain('Idempotency-Key');
});

test.each([
  ['an empty body', () => api.post('/v1/runs'), 'empty'],
  ['plain text', () => raw('1 9 a', 'text/plain'), 'not a bundle'],
  ['broken JSON', () => raw('{"files":', 'json'), 'not valid JSON'],
  [
    'a file given twice in JSON',
    () => raw('{"files":{"arrivals":"1 9 a","a":"p0","a":"w0"}}', 'json'),
    '"a" is given twice',
  ],
  ['a file that is no string', () => raw('{"files":{"arrivals":"1 9 a","__proto__":5}}', 'json'), 'string'],
  ['an unknown key in JSON', () => api.submit(TINY, { confg: {} }), '"confg"'],
  ['two configs', () => api.submit(TINY, { config: {} }, '?config={}'), 'more than one config'],
  ['a long label', () => api.submitParts(filesOf(TINY)).field('label', 'x'.repeat(201)), '200'],
  ['a path without @', () => api.post('/v1/runs').field('files', 'input/arrivals'), 'write @'],
  [
    'a form cut short',
    () =>
      raw('--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\np0', 'multipart/form-data; boundary=b'),
    'to its end',
  ],
  ['a form with no boundary', () => raw('x', 'multipart/form-data'), 'to its end'],
  ['too long a wait', () => api.submit(TINY, {}, '?wait=61'), '"wait"'],
  ['an unknown query key', () => api.get('/v1/runs?lable=x'), 'lable'],
  ['too long a page', () => api.get('/v1/runs?limit=10001'), '"limit"'],
  ['a made-up cursor', () => api.get('/v1/runs?cursor=abc'), '"cursor"'],
])('%s is a 422 that says why', async (_name, send, words) => {
  const { status, body } = await send();
  expect([status, body.errors[0].detail]).toEqual([422, expect.stringContaining(words)]);
});

test.each(['', '/mem_stat', '/trace-rows', '/input', '/comparison'])(
  'an unknown run is a 404 at %j',
  async (suffix) => {
    expect((await api.get(`/v1/runs/nope${suffix}`)).status).toBe(404);
  },
);

test.each([
  ['/nope', 404],
  ['/v1/runs/%zz', 400],
])('%s is a problem too', async (path, status) => {
  const response = await fetch(api.url + path);
  expect([response.status, response.headers.get('content-type')]).toEqual([
    status,
    'application/problem+json; charset=utf-8',
  ]);
});

test('the health checks pass, and the metrics count runs and requests', async () => {
  await api.get('/healthz').expect(200, { status: 'ok' });
  await api.get('/readyz').expect(200, { status: 'ok' });
  await api.submit(TINY);
  const { text } = await api.get('/metrics').expect(200);
  expect(text).toContain(
    `pagelab_runs{status="succeeded"} ${Number(queryDatabase(api.dataDir, 'SELECT count(*) FROM runs'))}\n`,
  );
  expect(text).toMatch(/_count\{method="POST",route="\/v1\/runs",status="201"\} [1-9]/);
});
