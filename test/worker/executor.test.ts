import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readAssignment } from '../../src/assignment/read-assignment.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { splitDownloadAt } from '../../src/platforms/sites/download.js';
import { ClassFolder } from '../../src/store/class-folder/class-folder.js';
import { KeptGrades } from '../../src/store/class-folder/kept-grades.js';
import { readWork } from '../../src/submission/open-files.js';
import { LocalChecker } from '../../src/worker/checks/local-checker.js';
import { gradeStudents } from '../../src/worker/grade-class.js';
import { exampleFolder, root } from '../support/course-data.js';
import { folderWith } from '../support/processes.js';
import { ownService, patiently, scratchFolder, TINY } from '../support/service.js';

const processFile = join(root, 'test', 'support', 'faulty-process.js');

async function faultyService(options = {}) {
  const api = await ownService({ processFile, workers: 1, ...options });
  const { links } = (await api.submit(TINY)).body;
  const pidFile = join(scratchFolder(), 'pids');
  const grade = (fault, signal = null) => {
    const body = new FormData();
    body.set('trace', `${fault} ${pidFile}`);
    return fetch(api.url + links.grades, { method: 'POST', body, signal });
  };
  const started = () => (existsSync(pidFile) ? readFileSync(pidFile, 'utf8').trim().split('\n') : []);
  return { api, links, grade, started, alive: () => started().filter((pid) => existsSync(`/proc/${pid}`)) };
}

test.each([
  ['hangs', { runSeconds: 3 }, 422, 'PAGELAB_MAX_RUN_SECONDS'],
  ['fills-buffers', { taskMemoryBytes: 300e6 }, 422, 'PAGELAB_MAX_TASK_MEMORY_BYTES'],
  ['dies', {}, 500, 'SIGSEGV'],
])('a task that %s costs its own request, with the cause', async (fault, limits, status, cause) => {
  const { grade, alive } = await faultyService({ limits });
  const answer = await grade(fault);
  expect([answer.status, (await answer.json()).detail]).toEqual([status, expect.stringContaining(cause)]);
  await expect.poll(alive, patiently).toEqual([]);
  expect((await grade('healthy')).status).toBe(201);
});

test('quick tasks get past slow ones, and a client that leaves ends its task', async () => {
  const { api, links, grade, started, alive } = await faultyService();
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

test('a task that had to wait for a slow slot is answered, and stored once', async () => {
  const { api, links, grade } = await faultyService();
  const answers = await Promise.all([grade('dawdles'), grade('dawdles'), grade('dawdles')]);
  expect(answers.map(({ status }) => status)).toEqual([201, 201, 201]);
  expect(await api.allItems(links.grades)).toHaveLength(3);
});

test('a server that stops answers every open grade: with its result, or else with 503', async () => {
  const { api, grade, started } = await faultyService({ workers: 2 });
  const answers = Promise.all([grade('dawdles'), grade('hangs')]);
  await expect.poll(() => started().length, patiently).toBe(2);
  await api.stop();
  expect((await answers).map(({ status }) => status)).toEqual([201, 503]);
});

test('a deeply nested config or rubric is refused, however often it is sent', async () => {
  const { api, links } = await faultyService();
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

test('in a class, a student whose files hang or kill the grader has no score, and the rest have theirs', async () => {
  const checker = new LocalChecker({ sandbox: null, limits: { ...DEFAULT_LIMITS, runSeconds: 5 }, processFile });
  onTestFinished(() => checker.close());
  const folder = folderWith({ 'dies/trace': 'dies', 'hangs/trace': 'hangs', 'healthy/trace': '' });
  const assignment = readAssignment(readWork(exampleFolder, DEFAULT_LIMITS));
  const kept = new KeptGrades(scratchFolder(), DEFAULT_LIMITS);
  const { students } = await splitDownloadAt(folder, DEFAULT_LIMITS);
  const out = new ClassFolder(scratchFolder());
  const assignments = { first: assignment, of: () => Promise.resolve(assignment) };
  const grading = { folder: out, checker, kept, assignments, onGraded: () => {} };
  const entries = out.course.entries(await gradeStudents(out.course.enrol(students, 'by-hand'), students, grading));
  expect(entries.map(({ grade }) => [grade.gradable, grade.errors[0]?.detail])).toEqual([
    [false, expect.stringContaining('SIGSEGV')],
    [false, expect.stringContaining('PAGELAB_MAX_RUN_SECONDS')],
    [true, undefined],
  ]);
});
