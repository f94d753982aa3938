// pagelab serve: runs the service until SIGTERM or SIGINT.

import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildApp } from '../http/app.js';
import { isLoopback } from '../http/plugins/access.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { openSandbox, type Sandbox } from '../sandbox/sandbox.js';
import type { RedisAddress } from '../worker/redis-address.js';
import { Service } from '../worker/service.js';
import { openLog, whenToldToStop } from './daemon.js';
import { redisAddressOf, type ServeOptions, type ServeSettings, serveSettings } from './serve-settings.js';
import { storedToken } from './stored-token.js';

export async function serve(options: ServeOptions): Promise<void> {
  const settings = serveSettings(options);
  if (!options.auth && settings.PAGELAB_TOKEN !== undefined) {
    throw InputError.of('--no-auth', 'PAGELAB_TOKEN is set too. Choose one of them.');
  }
  const redis = redisAddressOf(options.redis);
  const stopSignal = whenToldToStop();
  // The sandbox is proved against the real data directory, so that must be there first.
  mkdirSync(settings.PAGELAB_DATA_DIR, { recursive: true, mode: 0o700 });
  const opened =
    settings.PAGELAB_RUN_PROGRAMS && redis === null
      ? await openSandbox({ privatePaths: [settings.PAGELAB_DATA_DIR] })
      : null;
  try {
    await serveUntil(stopSignal, settings, options.auth, opened?.sandbox ?? null, redis);
  } finally {
    opened?.close();
  }
}

async function serveUntil(
  stopSignal: Promise<unknown>,
  settings: ServeSettings,
  wantsAuth: boolean,
  sandbox: Sandbox | null,
  redis: RedisAddress | null,
): Promise<void> {
  const programsHaveNetwork = sandbox !== null && sandbox.kind !== 'bubblewrap';
  if (programsHaveNetwork && !wantsAuth) {
    throw InputError.of(
      '--no-auth',
      "Without bubblewrap, students' programs share this machine's network and could use the API. Keep the token, or leave out --run-programs.",
    );
  }
  const log = openLog(settings.PAGELAB_LOG_LEVEL);
  if (sandbox !== null) log.info({ sandbox: sandbox.kind }, "students' programs will be run");
  const token = wantsAuth ? chooseToken(settings, programsHaveNetwork) : null;
  const service = await Service.start({
    dataDir: settings.PAGELAB_DATA_DIR,
    log,
    limits: limitsFromEnvironment(process.env),
    workers: settings.PAGELAB_WORKERS,
    retentionDays: settings.PAGELAB_RETENTION_DAYS,
    sandbox,
    remote: redis === null ? undefined : { address: redis, hasToken: token !== null },
  });
  try {
    const app = await buildApp(service, {
      log,
      token,
      host: settings.HOST,
      requestsPerMinute: settings.PAGELAB_RATE_LIMIT,
      trustedProxies: settings.PAGELAB_TRUST_PROXY,
    });
    const address = await app.listen({ port: settings.PORT, host: settings.HOST });
    process.stderr.write(`pagelab is at ${address}, and its API at ${address}/docs\n`);
    log.info({ signal: await stopSignal }, 'stopping');
    await app.close();
  } finally {
    await service.close();
  }
}

function chooseToken(
  { PAGELAB_TOKEN, PAGELAB_DATA_DIR, HOST }: ServeSettings,
  programsHaveNetwork: boolean,
): string | null {
  if (PAGELAB_TOKEN !== undefined) return PAGELAB_TOKEN;
  if (isLoopback(HOST) && !programsHaveNetwork) return null;
  const path = join(PAGELAB_DATA_DIR, 'token');
  const token = storedToken(path);
  const others = isLoopback(HOST) ? "Students' programs" : 'Other machines';
  process.stderr.write(
    `${others} can reach this server, so it needs a bearer token, kept in ${path}\ntoken: ${token}\n`,
  );
  return token;
}
