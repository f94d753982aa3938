import { once } from 'node:events';
import { request } from 'node:http';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { zipOf } from '../support/archives.js';
import { filesOf } from '../support/machine.js';
import {
  ENDLESS,
  faultingBundle,
  NO_ROWS,
  ownService,
  patiently,
  rowCounts,
  startService,
  TINY,
} from '../support/service.js';

const MIB = 2 ** 20;
const PART_HEAD = '--b\r\nContent-Disposition: form-data; name="f"; filename="a"\r\n\r\n';
const MULTIPART = { 'content-type': 'multipart/form-data; boundary=b' };

let api;
beforeAll(async () => {
  api = await startService({ limits: { uploadBytes: 16 * MIB, unpackedBytes: MIB, files: 5, references: 100 } });
});
afterAll(() => api.stop());

/** An upload of unknown length that stays open. */
function openUpload(bytes, headers = {}) {
  const upload = request(`${api.url}/v1/runs`, { method: 'POST', headers, agent: false }).on('error', () => {});
  onTestFinished(() => void upload.destroy());
  upload.write(PART_HEAD);
  upload.write(Buffer.alloc(bytes, 'p0\n'));
  return upload;
}

const answerTo = async (upload) => (await once(upload, 'response'))[0];
const bytesHeld = async () => Number(/^pagelab_upload_bytes (\d+)/m.exec((await api.get('/metrics')).text)[1]);
const emptyFiles = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, '']));

test.each([
  ['a zip bomb', () => api.submitParts(filesOf({ z: zipOf({ a: Buffer.alloc(9 * MIB) }) })), 413, 'UNPACKED_BYTES'],
  ['too many files', () => api.submitParts(filesOf(emptyFiles(6))), 422, 'FILES'],
  ['far too many parts', () => api.submitParts(filesOf(emptyFiles(60))), 422, 'FILES'],
  ['JSON of countless values', () => api.submit(TINY, { config: Array(5000).fill({}) }), 422, 'FILES'],
  [
    'jobs that share a long file',
    () => api.submit({ arrivals: '1 9 a\n2 9 a', a: 'p0 '.repeat(51) }),
    422,
    'REFERENCES',
  ],
])('%s is refused by the name of its limit, and nothing is stored', async (_name, send, status, limit) => {
  expect((await send().expect(status)).body.detail).toContain(`PAGELAB_MAX_${limit}`);
  expect(rowCounts(api.dataDir)).toEqual(NO_ROWS);
});

test.each([
  ['declared', 0, { 'content-length': 17 * MIB }],
  ['sent raw', 17 * MIB, {}],
  ['sent as a part', 17 * MIB, MULTIPART],
])('too large an upload, %s, gets 413 before it has ended', async (_name, bytes, headers) => {
  expect((await answerTo(openUpload(bytes, headers))).statusCode).toBe(413);
  expect(await bytesHeld()).toBe(0);
});

test('large uploads share a budget, small ones still get in, and a client that leaves gives its share back', async () => {
  const uploads = [
    openUpload(15 * MIB),
    openUpload(15 * MIB, MULTIPART),
    openUpload(15 * MIB, { 'content-length': 16 * MIB }),
  ];
  await expect.poll(bytesHeld, patiently).toBeGreaterThan(44.9 * MIB);

  const refused = await answerTo(openUpload(15 * MIB));
  expect([refused.statusCode, refused.headers['retry-after']]).toEqual([503, '2']);
  await api.delete((await api.submit(TINY).expect(201)).body.links.self).expect(204);

  for (const upload of uploads) upload.destroy();
  await expect.poll(bytesHeld, patiently).toBe(0);
  expect(rowCounts(api.dataDir)).toEqual(NO_ROWS);
});

test('a full queue answers 503 with Retry-After, until there is room', async () => {
  const own = await ownService({ workers: 1, limits: { queuedRuns: 1 } });
  const running = (await own.submit(ENDLESS, {}, '')).body;
  await expect.poll(async () => (await own.run(running.id)).status, patiently).toBe('running');
  const queued = (await own.submit(TINY, {}, '').expect(202)).body;
  expect((await own.submit(TINY, {}, '').expect(503).expect('retry-after', /\d/)).body.detail).toContain(
    'PAGELAB_MAX_QUEUED_RUNS',
  );

  await own.post(running.links.cancel);
  await own.run(queued.id, '?wait=50');
  await own.submit(TINY).expect(201);
});

test('a download that the client leaves holds nothing, and one whose run is deleted breaks instead of ending short', async () => {
  const own = await ownService();
  const { links } = (await own.submit(faultingBundle(400)).expect(201)).body;
  const [left, broken] = await Promise.all([fetch(own.url + links.trace), fetch(own.url + links.trace)]);
  await left.body.cancel();
  await own.delete(links.self).expect(204);
  await expect(broken.text()).rejects.toThrow('terminated');
  expect(rowCounts(own.dataDir)).toEqual(NO_ROWS);
});
