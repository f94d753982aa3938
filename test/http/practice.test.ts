import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { attached, exampleWith, MISTAKEN, makeAssignment, RIGHT, textFile, unzipped } from '../support/assignments.js';
import { root } from '../support/course-data.js';
import { processFile } from '../support/faults.js';
import { clientOf, ownService, patiently, queryDatabase, scratchFolder, sharedService } from '../support/service.js';

const shared = sharedService({ token: 's3cret', workers: 1 });

/** @param options With these, it has a service of its own. */
async function course(content?: object, options?: object) {
  const service = options === undefined ? shared : await ownService({ token: 's3cret', workers: 1, ...options });
  const staff = clientOf(service.url, 's3cret');
  const assignment = await makeAssignment(staff, content);
  const student = clientOf(service.url, assignment.practiceKey);
  const check = (files, query = '') => attached(student.post(`/v1/practice/check${query}`), files);
  return { service, staff, assignment, student, check };
}

test('the key opens the practice routes, and no other that needs the token', { tags: 'slow' }, async () => {
  const { service, staff, assignment, student } = await course();
  const submission = (await assignment.handIn('a', RIGHT)).body;
  const opened = [];
  for (const [path, operations] of Object.entries(parse(readFileSync(join(root, 'openapi.yaml'), 'utf8')).paths)) {
    const real = path.replace('{id}', path.startsWith('/v1/submissions') ? submission.id : assignment.id);
    for (const method of Object.keys(operations)) {
      const [withKey, without] = [await student[method](real), await service[method](real)];
      if (withKey.status !== without.status) opened.push(`${method} ${path}`);
    }
  }
  expect(opened.toSorted()).toEqual([
    'get /v1/practice',
    'get /v1/practice/cases',
    'get /v1/practice/handout',
    'get /v1/practice/kit',
    'post /v1/practice/check',
  ]);
  await staff.get('/v1/practice').expect(401);
  expect(service.logLines.join('')).not.toContain(assignment.practiceKey);
});

test('it shows the project text, the kit and the visible cases, and nothing of a hidden one', async () => {
  const { staff, assignment, student } = await course({ seed: 'kept-secret' });
  const idsOf = (visibility) => assignment.cases.filter((one) => one.visibility === visibility).map(({ id }) => id);
  const [outline, handout] = [await student.get('/v1/practice'), await student.get('/v1/practice/handout')];
  expect(outline.body.cases.map(({ id }) => id)).toEqual(idsOf('visible'));
  expect(handout.text).toContain('What to hand in');

  const files = await unzipped(await student.bytes('/v1/practice/cases'));
  expect([...new Set(Object.keys(files).map((name) => name.split('/')[1]))]).toEqual(idsOf('visible'));
  const kit = await unzipped(await student.bytes('/v1/practice/kit'));
  expect(kit['HANDOUT.md']).toBe(handout.text);
  expect((await student.get('/v1/practice/handout?format=html')).text).toBe(kit['HANDOUT.html']);
  expect(await unzipped(await staff.bytes(assignment.links.kit))).toEqual(kit);
  const shown = outline.text + handout.text + JSON.stringify([files, kit]);
  expect(idsOf('hidden').length).toBeGreaterThan(0);
  expect([...idsOf('hidden'), 'kept-secret', assignment.id].filter((secret) => shown.includes(secret))).toEqual([]);
});

test('a check gives feedback and records nothing', async () => {
  const { service, check } = await course();
  const stored = () => queryDatabase(service.dataDir, 'SELECT count(*) FROM submissions');
  const before = stored();
  expect((await check(MISTAKEN).expect(200)).text).toContain('read-sets-modified');
  expect((await check(RIGHT, '?format=json').expect(200)).body).toMatchObject({ score: 100, maxScore: 100 });
  expect((await check([textFile('a.rar', 'Rar!')], '?format=json')).body).toMatchObject({
    gradable: false,
    score: null,
  });
  expect(stored()).toBe(before);
});

test('a check withholds what the rubric does, in both formats', async () => {
  const { check } = await course(exampleWith('visibility: after_due_date'));
  for (const query of ['', '?format=json'])
    expect((await check(MISTAKEN, query).expect(200)).text).not.toMatch(/read-sets-modified|Expected|replaces/);
  await check(MISTAKEN, '?format=gradescope').expect(422);
});

test('renewing the key, or deleting the assignment, ends it', async () => {
  const { service, staff, assignment, student, check } = await course();
  const renewed = clientOf(service.url, (await staff.post(assignment.links.practiceKey).expect(200)).body.practiceKey);
  await student.get('/v1/practice').expect(401);
  await check(RIGHT).expect(401);
  expect((await renewed.get('/v1/practice').expect(200)).body.title).toBe(assignment.title);
  await staff.delete(assignment.links.self);
  await renewed.get('/v1/practice').expect(401);
});

test('checks are limited in rate and size, which costs staff nothing', async () => {
  const { assignment, student, check } = await course(undefined, {
    limits: { practiceRate: 2, practiceUploadBytes: 1000 },
  });
  expect((await check(RIGHT).expect(413)).body.detail).toContain('PAGELAB_MAX_PRACTICE_UPLOAD_BYTES');
  await check([textFile('trace', '')]).expect(200);
  const { body } = await check([textFile('trace', '')])
    .expect(429)
    .expect('retry-after', /\d/);
  expect(body.detail).toContain('PAGELAB_MAX_PRACTICE_RATE');
  await student.get('/v1/practice').expect(200);
  await assignment.handIn('a', RIGHT).expect(201);
});

test('staff are served while practice is full of checks that hang', async () => {
  const { staff, assignment, check } = await course(undefined, {
    processFile,
    limits: { practiceChecks: 2 },
  });
  const pidFile = join(scratchFolder(), 'pids');
  const requests = Array.from({ length: 3 }, () => check([textFile('trace', `hangs ${pidFile}`)]));
  const refused = await Promise.race(requests.map((request) => request.catch(() => null)));
  expect([refused.status, refused.body.detail]).toEqual([503, expect.stringContaining('PAGELAB_MAX_PRACTICE_CHECKS')]);
  await expect.poll(() => readFileSync(pidFile, 'utf8'), patiently).toMatch(/\d/);

  expect((await assignment.handIn('a', RIGHT)).body.score).toBe(100);
  await staff.get(assignment.links.gradebook).expect(200);
  expect(readFileSync(pidFile, 'utf8').trim().split('\n')).toHaveLength(1);
  for (const request of requests) request.abort();
});
