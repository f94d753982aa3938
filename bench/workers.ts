// The night of the deadline: a lab's practice checks, a class through remote workers, and what one service can feed.

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import { checkWork, openSandbox, readWork } from 'pagelab';
import { writeZip } from '../src/input/archive/write-zip.js';
import { root } from '../test/support/course-data.js';
import { redisServer, workerProcess } from '../test/support/redis.js';
import { standInWorker } from '../test/support/stand-in-worker.js';
import { type Figure, mb, median, ms, timed } from './measure.js';
import { formOf, startService } from './servers.js';

const LAB_SIZE = 60;
const CLASS_SIZE = 30;
const LARGE_CLASS_SIZE = 1000;
const STAND_IN_SLOTS = 16;
/** Remote workers may take this many times as long as the service alone, on the same cores. */
const REMOTE_RATIO = 1.15;

const seconds = (time: number) => `${(time / 1000).toFixed(1)} s`;
const program = readWork(join(root, 'test', 'programs', 'c'));
/** Each student's files differ, so that no cache answers for them. */
const workOf = (student: number) => [...program, { name: 'README', bytes: Buffer.from(`student ${student}`) }];

/** With a fresh assignment of programs, and a Redis if one is given. */
async function startCourse(redis?: { url: string }) {
  const env = {
    PATH: process.env.PATH,
    PAGELAB_TOKEN: 'bench',
    PAGELAB_RUN_PROGRAMS: 'true',
    PAGELAB_REDIS_URL: redis?.url,
  };
  const service = await startService(undefined, env);
  const json = { 'content-type': 'application/json' };
  const assignment = await service.call('/v1/assignments', Buffer.from('{"seed": "bench"}'), json);
  return { ...service, assignment };
}

async function startRedis() {
  const redis = await redisServer();
  return { ...redis, [Symbol.asyncDispose]: redis.stop };
}

async function waitForWorkers(course, count: number) {
  while ((await course.call('/v1/workers')).workers.length < count) await sleep(100);
}

async function handInClass(course, size: number) {
  const files = Array.from({ length: size }, (_, student) =>
    workOf(student).map(({ name, bytes }) => ({ name: `s${student}/${name}`, bytes })),
  );
  const form = formOf([{ name: 'class.zip', bytes: writeZip(files.flat()) }], () => 'class');
  await course.call(course.assignment.links.submissions, form);
}

async function waitForFullMarks(course) {
  const { links } = course.assignment;
  while ((await course.call(`${links.self}?wait=60`)).submissions.pending > 0);
  const { items } = await course.call(`${links.submissions}?limit=1000`);
  if (items.some(({ score }) => score !== 100)) throw new Error('Not all have full marks.');
}

/** All from one address, as the page sends and follows them. The first hangs. */
export async function* lab(): AsyncGenerator<Figure> {
  await using course = await startCourse();
  const headers = { authorization: `Bearer ${course.assignment.practiceKey}`, prefer: 'respond-async' };
  const send = (files) => course.call('/v1/practice/check', formOf(files), headers);
  const follow = async (check) => {
    while (check.status !== 'done') check = await course.call(`${check.links.self}?wait=1`);
    return check.feedback;
  };
  const practise = (student: number) =>
    timed(async () => {
      const { score, maxScore } = await follow(await send(workOf(student)));
      if (score !== maxScore) throw new Error(`A correct program got ${score} of ${maxScore}.`);
    });

  const alone = median([await practise(-1), await practise(-2), await practise(-3)]);
  const hanging = await send([{ name: 'main.py', bytes: Buffer.from('while True: pass\n') }]);
  const [hang, ...waits] = await Promise.all([
    timed(() => follow(hanging)),
    ...Array.from({ length: LAB_SIZE - 1 }, (_, student) => practise(student)),
  ]);
  yield {
    work: `A lab's ${LAB_SIZE} practice checks of programs in C, at once from one address, of which the first hangs`,
    measured: `median ${seconds(median(waits))}, worst ${seconds(Math.max(...waits))}; none refused`,
    baseline: `one alone: ${seconds(alone)}`,
    target: 'none refused',
    // A refusal stops the benchmark.
    isMet: true,
  };
  yield {
    work: 'The first answer behind the hang',
    measured: seconds(Math.min(...waits)),
    baseline: `the hang itself: ${seconds(hang)}`,
    target: 'before the hang ends',
    isMet: Math.min(...waits) < hang,
  };
}

/** @param workerCount 0 for the service alone. Workers share the cores out among them. */
async function timeClass(workerCount: number): Promise<number> {
  await using redis = workerCount === 0 ? undefined : await startRedis();
  await using course = await startCourse(redis);
  const env = { PAGELAB_WORKERS: String(Math.ceil(availableParallelism() / workerCount)) };
  const started = await Promise.all(Array.from({ length: workerCount }, () => workerProcess(redis.url, env)));
  try {
    await waitForWorkers(course, workerCount);
    await handInClass(course, CLASS_SIZE);
    return await timed(() => waitForFullMarks(course));
  } finally {
    await Promise.all(started.map((worker) => worker.stop('SIGTERM')));
  }
}

export async function* workers(): AsyncGenerator<Figure> {
  const embedded = await timeClass(0);
  for (const [count, name] of ['one worker', 'two workers'].entries()) {
    const time = await timeClass(count + 1);
    yield {
      work: `${CLASS_SIZE} programs in C through Redis and ${name}, on the same cores`,
      measured: `${seconds(time)}, ${(time / embedded).toFixed(2)}×`,
      baseline: `the service alone: ${seconds(embedded)}`,
      target: `at most ${REMOTE_RATIO}×`,
      isMet: time <= REMOTE_RATIO * embedded,
    };
  }
}

/** The worker runs here, and answers every job with one real result: a program's grade and all its outputs. */
export async function* workerResults(): AsyncGenerator<Figure> {
  await using redis = await startRedis();
  await using course = await startCourse(redis);
  await handInClass(course, LARGE_CLASS_SIZE);

  const { sandbox, close } = await openSandbox({ privatePaths: [] });
  let result: Promise<unknown> | undefined;
  const answer = ({ assignment, work }) => (result ??= checkWork(assignment, work, sandbox).finally(close));
  const worker = await standInWorker(redis.address, answer, { slots: STAND_IN_SLOTS, languages: ['C'] });
  while (result === undefined) await sleep(10);
  await result;

  const before = course.processorMs();
  const time = await timed(() => waitForFullMarks(course)).finally(() => worker.stop());
  const client = new Redis(redis.address);
  const peak = Number(/used_memory_peak:(\d+)/.exec(await client.info('memory'))[1]);
  client.disconnect();
  yield {
    work: `Results that the service takes from a worker that answers at once, for ${LARGE_CLASS_SIZE.toLocaleString('en-US')} programs`,
    measured: `${Math.round((1000 * LARGE_CLASS_SIZE) / time)} a second; ${ms((course.processorMs() - before) / LARGE_CLASS_SIZE)} of the service's processor time each`,
    baseline: '',
    target: '',
    isMet: null,
  };
  yield {
    work: `Redis's peak memory meanwhile, with ${STAND_IN_SLOTS} slots`,
    measured: mb(peak),
    baseline: '',
    target: '',
    isMet: null,
  };
}
