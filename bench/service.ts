// The service over HTTP: latency, throughput, a large run, a long download, and a full database.

import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Figure, mb, median, ms, quantile, race, ratioFigure, timed } from './measure.js';
import { formOf, sendAll, startBaseline, startService } from './servers.js';
import { bundleOf, courseSized, newFolder } from './workloads.js';

const SUBMIT = '/v1/runs?wait=60';
const MAX_POLLS = 50_000;
const formsOf = (count: number, seed: string) =>
  Array.from({ length: count }, (_, index) => formOf(courseSized(`${seed} ${index}`)));

async function store(server, body: Buffer) {
  const run = await server.call(SUBMIT, body);
  if (run.status !== 'succeeded') throw new Error(`A run is ${run.status}.`);
  return run;
}

export async function* uploads(): AsyncGenerator<Figure> {
  const dataDir = newFolder();
  await using service = await startService(dataDir);
  await using baseline = await startBaseline();
  const contenders = [(body: Buffer) => baseline.call(SUBMIT, body), (body: Buffer) => store(service, body)];
  for (const send of contenders) await sendAll(formsOf(300, 'warm-up'), 4, send);

  const forms = formsOf(301, 'one client');
  const [buffered, stored] = await race(forms.length, (round) => forms[round], ...contenders);
  yield ratioFigure(
    'POST with `wait` to a stored result, course size, one client',
    stored,
    buffered,
    'only buffering it',
    10,
  );

  const bursts = contenders.map((send) => (bodies: Buffer[]) => sendAll(bodies, 32, send));
  const [bareRate, rate] = (await race(3, (round) => formsOf(1000, `burst ${round}`), ...bursts)).map(
    (time) => 1e6 / time,
  );
  yield {
    work: '1,000 course-sized runs from 32 clients, until all are stored',
    measured: `${rate.toFixed(0)} a second, 1/${(bareRate / rate).toFixed(1)}; none failed`,
    baseline: `only buffering them: ${bareRate.toFixed(0)} a second`,
    target: '',
    isMet: null,
  };
  const disk = readdirSync(dataDir)
    .filter((name) => name.endsWith('.db'))
    .reduce((total, name) => total + statSync(join(dataDir, name)).size, 0);
  yield {
    work: 'Disk for each course-sized run',
    measured: `${(disk / 3601 / 1000).toFixed(0)} kB`,
    baseline: '',
    target: '',
    isMet: null,
  };
}

export async function* largeRun(): AsyncGenerator<Figure> {
  const [latencies, peaks, idle, durations] = [[], [], [], []];
  for (let round = 0; round < 3; round++) {
    const large = formOf(bundleOf(1e7, `service ${round}`));
    await using service = await startService();
    const { links } = await store(service, formOf(courseSized('polled')));
    idle.push(service.memory('VmRSS'));
    let isDone = false;
    const run = timed(() => store(service, large)).finally(() => (isDone = true));
    const polls = [];
    while (!isDone && polls.length < MAX_POLLS) {
      polls.push(await timed(() => service.call(links.self)));
      await sleep(2);
    }
    durations.push(await run);
    latencies.push(quantile(polls, 0.99));
    peaks.push(service.memory('VmHWM'));
  }
  const [p99, peak] = [median(latencies), median(peaks)];
  const work = `Status requests while 10 million references are uploaded, simulated and stored (${(median(durations) / 1000).toFixed(1)} s)`;
  yield { work, measured: `p99 ${ms(p99)}`, baseline: '', target: 'p99 under 50 ms', isMet: p99 < 50 };
  yield {
    work: "The service's peak memory meanwhile",
    measured: mb(peak),
    baseline: `idle: ${mb(median(idle))}`,
    target: 'under 500 MB',
    isMet: peak < 500e6,
  };
}

/** A fresh service downloads a short trace, then one ten times as long. Flat means that the peak barely moves. */
export async function* download(): AsyncGenerator<Figure> {
  const dataDir = newFolder();
  const runs = [];
  {
    await using writer = await startService(dataDir);
    for (const references of [1.7e6, 1.7e7]) runs.push(await store(writer, formOf(bundleOf(references, 'download'))));
  }
  await using service = await startService(dataDir);
  await service.call(runs[0].links.trace);
  const before = service.memory('VmHWM');
  let bytes = 0;
  const time = await timed(async () => (bytes = await service.call(runs[1].links.trace)));
  const after = service.memory('VmHWM');
  yield {
    work: `Downloading a trace of ${(runs[1].summary.traceRows / 1e6).toFixed(1)} million rows (${mb(bytes)} in ${(time / 1000).toFixed(1)} s)`,
    measured: `peak ${mb(after)}`,
    baseline: `after a tenth as many: ${mb(before)}`,
    target: 'flat: within 10%',
    isMet: after < 1.1 * before,
  };
}

export async function* storedRuns(): AsyncGenerator<Figure> {
  await using few = await startService();
  await using many = await startService();
  await sendAll(formsOf(1000, 'few'), 8, (body) => store(few, body));
  for (let part = 0; part < 10; part++) await sendAll(formsOf(1000, `many ${part}`), 8, (body) => store(many, body));
  const servers = await Promise.all(
    [many, few].map(async (server) => ({ server, runs: (await server.call('/v1/runs?limit=1000')).items })),
  );

  const forms = formsOf(101, 'timed');
  const actions = {
    submit: ({ server }, round) => store(server, forms[round]),
    poll: ({ server, runs }, round) => server.call(runs[round].links.self),
    list: ({ server }) => server.call('/v1/runs?status=succeeded'),
  };
  for (const [name, action] of Object.entries(actions)) {
    const [large, small] = await race(
      name === 'submit' ? forms.length : 501,
      (round) => round,
      ...servers.map((one) => (round) => action(one, round)),
    );
    yield {
      ...ratioFigure(`10× the stored runs (10,000): ${name}`, large, small, '1,000', 1.2),
      target: 'no slower: within 20%',
    };
  }
}
