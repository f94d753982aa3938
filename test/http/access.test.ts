import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { root } from '../support/course-data.js';
import { startServer } from '../support/processes.js';
import { ownService, scratchFolder, sharedService, TINY } from '../support/service.js';

const local = sharedService({ workers: 1 });

test('with a token, every documented route but the health checks, the API document, exercises and a practice check by its address needs it', async () => {
  const api = await ownService({ token: 's3cret' });
  const open = [];
  for (const [path, operations] of Object.entries(parse(readFileSync(join(root, 'openapi.yaml'), 'utf8')).paths)) {
    for (const method of Object.keys(operations))
      if ((await api[method](path.replace('{id}', 'x'))).status !== 401) open.push(path);
  }
  expect(open.toSorted((a, b) => a.localeCompare(b))).toEqual([
    '/healthz',
    '/openapi.yaml',
    '/readyz',
    '/v1/exercise',
    '/v1/practice/checks/{id}',
  ]);
  expect((await fetch(`${api.url}/docs`)).status).toBe(200);

  for (const wrong of ['Bearer s3cre', 'Bearer s3crett', 'Basic s3cret', 'Bearer', 's3cret']) {
    await api
      .get('/v1/runs')
      .set('Authorization', wrong)
      .expect(401)
      .expect('www-authenticate', /^Bearer/);
  }
  await api.get('/v1/runs?token=s3cret').expect(401);
  await api
    .submit(TINY)
    .set({ Authorization: 'bearer s3cret', Host: 'grader.example', Origin: 'https://lms.example' })
    .expect(201);
  expect(api.logLines.join('')).not.toContain('s3cret');
});

test('with no token, a foreign Origin is refused, and on loopback a foreign Host too', async () => {
  const open = await ownService({ workers: 1, host: '0.0.0.0' });
  const statuses = (headers) =>
    Promise.all([local, open].map(async (api) => (await api.get('/v1/runs').set(headers)).status));
  expect(await statuses({ Host: 'localhost:3000', Origin: 'http://localhost:3000' })).toEqual([200, 200]);
  expect(await statuses({ Host: '[::1]:3000' })).toEqual([200, 200]);
  expect(await statuses({ Host: 'localhost:3000', Origin: 'http://localhost:4000' })).toEqual([403, 403]);
  for (const site of ['cross-site', 'same-site'])
    expect(await statuses({ 'Sec-Fetch-Site': site })).toEqual([403, 403]);
  for (const site of ['same-origin', 'none']) expect(await statuses({ 'Sec-Fetch-Site': site })).toEqual([200, 200]);
  expect(await statuses({ Origin: 'null' })).toEqual([403, 403]);
  expect(await statuses({ Host: '127.0.0.1.example', Origin: 'http://127.0.0.1.example' })).toEqual([403, 200]);
});

test('beyond loopback a token is made, printed and kept, unless --no-auth is given', { tags: 'slow' }, async () => {
  const dataDir = scratchFolder();
  const args = ['--host', '0.0.0.0'];
  const first = await startServer(dataDir, { args });
  const token = readFileSync(join(dataDir, 'token'), 'utf8').trim();
  expect(first.output.stderr).toContain(`token: ${token}\n`);
  expect(statSync(join(dataDir, 'token')).mode & 0o777).toBe(0o600);
  await first.get('/v1/runs').expect(401);

  await (await startServer(dataDir, { args })).get('/v1/runs').set('Authorization', `Bearer ${token}`).expect(200);
  await (await startServer(dataDir, { args: [...args, '--no-auth'] })).get('/v1/runs').expect(200);
  expect(first.output.stdout).not.toContain(token);
});

test('the rate limit counts wrong tokens too, and spares the health checks', async () => {
  const api = await ownService({ token: 't', requestsPerMinute: 2 });
  await api.get('/v1/runs').expect(401);
  await api.get('/v1/runs').expect(401);
  expect((await api.get('/v1/runs').expect(429).expect('retry-after', /\d/)).body.detail).toContain(
    'PAGELAB_RATE_LIMIT',
  );
  await api.get('/healthz').expect(200);
});

test('answers carry security headers that still let a page work over plain HTTP', async () => {
  const { headers } = await local.get('/v1/runs');
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'cache-control': 'no-store' });
  expect(headers['content-security-policy']).toContain("script-src 'self';");
  expect(headers['content-security-policy']).not.toContain('upgrade-insecure-requests');
});

test('control characters in a URL reach the log only as text', async () => {
  await local.get('/v1/runs/a%1B%0A%C2%9B%E2%80%AEb').expect(404);
  expect(JSON.parse(local.logLines.at(-1)).runId).toBe(String.raw`a\u001b\u000a\u009b\u202eb`);
});
