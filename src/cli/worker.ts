// pagelab worker: checks students' work for a service, through Redis, until SIGTERM or SIGINT.

import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { counted } from '../report/wording.js';
import { sharesHost } from '../sandbox/isolation.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { GRADER_DIGEST, VERSION } from '../version.js';
import { LocalChecker } from '../worker/checks/local-checker.js';
import { SHUTDOWN_GRACE_MS } from '../worker/deadline.js';
import { Connections } from '../worker/redis/connections.js';
import { RemoteWorker } from '../worker/redis/remote-worker.js';
import { openLog, whenToldToStop } from './daemon.js';
import { redisAddressOf, workerSettings } from './serve-settings.js';

export interface WorkerOptions {
  redis?: string;
}

const SHARED_MACHINE =
  "Without bubblewrap, students' programs may share this machine's network and see its command lines.";
const NEEDS_PASSWORD = `${SHARED_MACHINE} Give Redis a password, with requirepass, and put it in the URL.`;

export async function worker(options: WorkerOptions): Promise<void> {
  const stopSignal = whenToldToStop();
  const settings = workerSettings();
  const limits = limitsFromEnvironment(process.env);
  const address = redisAddressOf(options.redis);
  if (address === null) throw InputError.of('--redis', 'Say where Redis is, with this or with PAGELAB_REDIS_URL.');
  const log = openLog(settings.PAGELAB_LOG_LEVEL);

  const { sandbox, close: closeSandbox } = await openSandbox({ privatePaths: [] });
  const isSpareUser = sandbox.kind === 'spare-user';
  const connections = new Connections(address);
  const checker = new LocalChecker({ limits, sandbox, slots: settings.PAGELAB_WORKERS });
  try {
    if (isSpareUser && address.password === undefined) throw InputError.of(null, NEEDS_PASSWORD);
    if (isSpareUser && options.redis !== undefined)
      throw InputError.of('--redis', `${SHARED_MACHINE} Put the URL in PAGELAB_REDIS_URL instead.`);
    const redis = await Promise.race([connect(connections, log), stopSignal.then(() => null)]);
    if (redis === null) return;
    if (isSpareUser && (await connections.admitsAnyone())) throw InputError.of(null, NEEDS_PASSWORD);

    const traits = { version: VERSION, graderDigest: GRADER_DIGEST, programsHaveNetwork: sharesHost(sandbox) };
    const remote = new RemoteWorker({ connections, redis, checker, traits, log });
    const { slots, toolchains } = checker.status().workers[0]!;
    const languages = toolchains.map(({ language }) => language);
    process.stderr.write(
      `pagelab is a worker with ${counted(slots, 'slot')}, for ${languages.join(', ')}, in ${sandbox.kind}\n`,
    );
    log.info({ signal: await stopSignal }, 'stopping');
    await remote.stop(SHUTDOWN_GRACE_MS);
  } finally {
    connections.close();
    await checker.close();
    closeSandbox();
  }
}

/** Waits for a Redis that is down, since it may be starting too. A password that it refuses is an error, but only at the start. */
function connect(connections: Connections, log: Logger): Promise<Redis> {
  return new Promise((resolve, reject) => {
    let outage: string | null = null;
    const redis = connections.open((cause) => {
      if (cause !== outage) log.error({ cause }, 'Redis cannot be used');
      outage = cause;
      if (/^(NOAUTH|WRONGPASS)/.test(cause))
        reject(InputError.of(null, 'Redis needs a password, and the URL does not have the right one.'));
    });
    redis.on('ready', () => {
      outage = null;
      log.info('connected to Redis');
      resolve(redis);
    });
  });
}
