// A real worker on BullMQ, in this process, whose checks are done by a function.

import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pino } from 'pino';
import { Connections } from '../../src/worker/redis/connections.js';
import { RemoteWorker } from '../../src/worker/redis/remote-worker.js';
import { root } from './course-data.js';

export async function standInWorker(address, check, { name = 'stand-in', languages = [], slots = 1, ...given } = {}) {
  const connections = new Connections(address);
  const redis = connections.open(() => {});
  await once(redis, 'ready');
  const toolchains = languages.map((language) => ({ language, version: `${name} 1.0` }));
  const status = () => ({ workers: [{ name, slots, busy: 0, toolchains, problem: null }], problem: null });
  const checker = { slots, check, status, close: async () => {} };
  const graderDigest = readFileSync(join(root, 'dist', 'grader-digest'), 'utf8');
  const traits = { version: 'stand-in', graderDigest, programsHaveNetwork: false, ...given };
  const worker = new RemoteWorker({ connections, redis, checker, traits, log: pino({ enabled: false }) });
  let stopping;
  return { stop: (graceMs = 0) => (stopping ??= worker.stop(graceMs).finally(() => connections.close())) };
}
