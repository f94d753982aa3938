// Practice as queued work: its address, turns between senders, the cache, and the command.

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { execFile } from 'node:child_process';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { ungradableFor } from '../../src/assignment/ungradable.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { readWork } from '../../src/submission/open-files.js';
import { FairSlots } from '../../src/worker/checks/fair-slots.js';
import { PracticeChecks } from '../../src/worker/checks/practice-checks.js';
import { attached, MISTAKEN, makeAssignment, RIGHT, textFile } from '../support/assignments.js';
import { exampleFolder, root } from '../support/course-data.js';
import { processFile } from '../support/faults.js';
import { COMMAND } from '../support/processes.js';
import { clientOf, ownService, patiently, scratchFolder, startService } from '../support/service.js';

const options = { token: 't', workers: 1, processFile, trustedProxies: ['127.0.0.1'] };

async function practiceOn(service) {
  const { practiceKey } = await makeAssignment(clientOf(service.url, 't'));
  const check = (files, address = '192.0.2.1') =>
    attached(clientOf(service.url, practiceKey).post('/v1/practice/check'), files).set('x-forwarded-for', address);
  const send = (files, address?: string) => check(files, address).set('prefer', 'respond-async');
  /** Fills the one slot, until the function that it gives is called. */
  const block = async () => {
    const pidFile = join(scratchFolder(), 'pids');
    const { body } = await send([textFile('trace', `hangs ${pidFile}`)], '192.0.2.99').expect(202);
    await expect.poll(() => readFileSync(pidFile, 'utf8'), patiently).toMatch(/\d/);
    return { ...body, end: () => process.kill(Number(readFileSync(pidFile, 'utf8')), 'SIGKILL') };
  };
  const follow = async ({ links }, query = '') => (await service.get(links.self + query).expect(200)).body;
  return { practiceKey, check, send, block, follow };
}

let service;
let practice;
beforeAll(async () => {
  service = await startService(options);
  practice = await practiceOn(service);
});
afterAll(() => service.stop());

const distinct = (number) => [textFile('trace', `# ${number}`)];

test('a lab of 60 behind one address is taken whole, and someone elsewhere waits for only one of them', async () => {
  const { send, block, follow } = practice;
  const blocker = await block();
  const answers = await Promise.all(Array.from({ length: 60 }, (_, number) => send(distinct(number)).expect(202)));
  const lab = answers.map(({ body }) => body);
  expect(new Set(lab.map(({ position }) => position))).toEqual(new Set(Array.from({ length: 60 }, (_, at) => at + 1)));

  const { body: other, headers } = await send(MISTAKEN, '192.0.2.2').expect(202);
  expect(other).toMatchObject({ status: 'queued', position: 2, casesDone: 0, casesTotal: 1, feedback: null });
  expect(headers.location).toMatch(/^\/v1\/practice\/checks\/[0-9a-f]{32}$/);
  expect((await service.get(`${headers.location}?format=text`)).text).toBe('Waiting: number 2 in the queue.\n');

  blocker.end();
  expect((await follow(blocker, '?wait=50')).feedback).toMatchObject({ gradable: false, score: null });
  const done = await follow(other, '?wait=50');
  expect(done).toMatchObject({
    status: 'done',
    casesDone: 1,
    feedback: { causes: expect.stringContaining('read-sets-modified') },
  });
  for (const one of lab) expect((await follow(one, '?wait=50')).status).toBe('done');
  expect(service.logLines.join('')).not.toContain(headers.location);
  await service.get(`/v1/practice/checks/${'0'.repeat(32)}`).expect(404);
});

test('the same files again need no slot, unless their check failed for a cause of ours', async () => {
  const { check, send, block, follow } = practice;
  const first = await check(RIGHT).expect(200);
  await check([textFile('trace', 'dies')]).expect(200);
  const blocker = await block();
  expect((await check(RIGHT.toReversed()).expect(200)).text).toBe(first.text);
  expect((await send(RIGHT)).body).toMatchObject({ status: 'done', feedback: { score: 100 } });
  const again = (await send([textFile('trace', 'dies')])).body;
  expect(again.status).toBe('queued');
  blocker.end();
  await follow(again, '?wait=50');
});

test("sending the same files again and again pushes out nobody else's feedback", async () => {
  const assignment = readAssignment(readWork(exampleFolder, DEFAULT_LIMITS));
  const checked = { grade: ungradableFor(assignment, []), notes: ['#'.repeat(2 ** 20)], outputs: [], digest: null };
  const checker = { slots: 2, check: async () => checked };
  const checks = new PracticeChecks({ limits: DEFAULT_LIMITS, checker, checkSlots: new FairSlots(checker) }, () => {});
  const submit = (number) => checks.submit({ assignment, files: distinct(number), sender: String(number) });
  const [student, script] = [submit(1), submit(2)];
  await expect.poll(() => [student, script].every((id) => 'checked' in checks.find(id)), patiently).toBe(true);
  const again = Array.from({ length: 100 }, () => submit(2));
  expect(new Set(again).size).toBe(100);
  expect([student, ...again].filter((id) => checks.find(id)?.checked !== checked)).toEqual([]);
});

test('one address cannot fill the queue, by count or by bytes', async () => {
  const own = await ownService({ ...options, limits: { practiceChecks: 7, practiceQueueBytes: 10_000 } });
  const { send, block } = await practiceOn(own);
  const blocker = await block();
  for (const number of [1, 2, 3, 4]) await send(distinct(number)).expect(202);
  expect((await send(distinct(5)).expect(503)).body.detail).toMatch(/Your address.*PAGELAB_MAX_PRACTICE_CHECKS/);
  await send([textFile('trace', '#'.repeat(6000))], '192.0.2.2').expect(202);
  const refused = await send([textFile('trace', ' '.repeat(6000))], '192.0.2.3').expect(503);
  expect(refused.body.detail).toContain('PAGELAB_MAX_PRACTICE_QUEUE_BYTES');
  await send(distinct(6), '192.0.2.3').expect(202);
  blocker.end();
});

test('pagelab check --server prints the feedback, and fails under a mark or with a wrong key', async () => {
  const check = (work, ...args) =>
    promisify(execFile)(process.execPath, [
      COMMAND,
      'check',
      join(root, 'examples', 'submissions', work),
      ...args,
    ]).catch((error) => error);
  const link = `${service.url}/#/practice/${practice.practiceKey}`;
  expect(await check('mistaken', '--server', link, '--fail-under', '90')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('read-sets-modified'),
  });
  const passed = await check(
    'correct',
    '--server',
    service.url,
    '--key',
    practice.practiceKey,
    '--format',
    'json',
    '--fail-under',
    '90',
  );
  expect([passed.code, JSON.parse(passed.stdout).score]).toEqual([undefined, 100]);
  expect(await check('correct', '--server', service.url, '--key', 'old')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('practice key'),
  });
});
