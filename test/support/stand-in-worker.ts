// A real worker on BullMQ, in this process, whose checks are done by a function.

import { once } from 'node:events';
import { pino } from 'pino';
import { Connections } from '../../src/worker/redis/connections.js';
import { RemoteWorker } from '../../src/worker/redis/remote-worker.js';

export async function standInWorker(address, check, { languages = [], slots = 1, programsHaveNetwork = false } = {}) {
  const connections = new Connections(address);
  const redis = connections.open(() => {});
  await once(redis, 'ready');
  const status = () => ({ workers: [{ name: 'stand-in', slots, busy: 0, languages, problem: null }], problem: null });
  const checker = { slots, check, status, close: async () => {} };
  const worker = new RemoteWorker({ connections, redis, checker, programsHaveNetwork, log: pino({ enabled: false }) });
  let stopping;
  return { stop: (graceMs = 0) => (stopping ??= worker.stop(graceMs).finally(() => connections.close())) };
}
