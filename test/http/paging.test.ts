import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { NO_ROWS, ownService, rowCounts, startService } from '../support/service.js';

const BELADY = '1 2 3 4 1 2 5 1 2 3 4 5';
const QUERY = '/v1/paging?frames=3,4&policy=fifo';

let api;
beforeAll(async () => {
  api = await startService({ limits: { unpackedBytes: 100_000 } });
});
afterAll(() => api.stop());

test('a trace may come as JSON, raw bytes or a form, and nothing is stored', async () => {
  const requests = [
    api.post('/v1/paging').send({ string: BELADY, frames: [3, 4], policy: ['fifo'] }),
    api.post(QUERY).send({ string: BELADY }),
    api.post(QUERY).send(BELADY),
    api.post(QUERY).type('application/octet-stream').send(gzipSync(BELADY)),
    api.post(QUERY).field('string', BELADY),
    api.post('/v1/paging?policy=fifo').field('frames', '3..4').attach('file', gzipSync(BELADY), 'trace.gz'),
  ];
  for (const request of requests) {
    expect((await request.expect(200)).body).toMatchObject({
      references: 12,
      pages: 5,
      results: [{ faults: 9 }, { faults: 10 }],
      beladyAnomalies: [{ policy: 'fifo', frames: 4 }],
    });
  }
  expect(rowCounts(api.dataDir)).toEqual(NO_ROWS);
});

test.each([
  [() => api.post(QUERY).attach('file', Buffer.from('1\n2\nx'), 'mine'), 422, 'mine:3: "x"'],
  [() => api.post(QUERY).send('1000 R'), 422, 'Set "form" to'],
  [() => api.post(QUERY), 422, 'no references'],
  [() => api.post('/v1/paging').send(BELADY), 422, '"frames": is needed'],
  [() => api.post(QUERY).send({ string: BELADY, frames: 3 }), 422, 'both the query and the body'],
  [() => api.post(QUERY).send({ string: BELADY, polcy: 'lru' }), 422, 'Did you mean "policy"'],
  [() => api.post(QUERY).type('json').send('{"string": "1'), 422, 'not valid JSON'],
  [() => api.post(QUERY).field('file', 'trace.gz'), 422, 'write @'],
  [() => api.post(QUERY).attach('file', gzipSync('1 '.repeat(60_000)), 'big.gz'), 413, 'PAGELAB_MAX_UNPACKED_BYTES'],
  [() => api.get('/v1/exercise').query({ string: '1 '.repeat(65) }), 422, 'at most 64'],
  [() => api.get('/v1/exercise?seed=a&frames=11'), 422, '"frames"'],
  [() => api.get('/v1/exercise?seed=a').set('Origin', 'http://other.example'), 403, 'Origin'],
])('bad request %# is refused with its cause', async (request, status, words) => {
  expect((await request().expect(status)).body.detail).toContain(words);
});

test('exercises need no token, and have a smaller rate limit that leaves the other routes theirs', async () => {
  const own = await ownService({ token: 't', requestsPerMinute: 200 });
  const { body } = await own.get('/v1/exercise').query({ string: BELADY, policy: 'fifo' }).expect(200);
  expect(body.curve.results.map(({ faults }) => faults)).toEqual([12, 12, 9, 10, 5]);
  await own.get('/v1/exercise?seed=a').expect(200);
  await own.get('/v1/exercise?seed=a').expect(429);
  await own.post(QUERY).send(BELADY).expect(401);
  await own.post(QUERY).set('Authorization', 'Bearer t').send(BELADY).expect(200);
});
