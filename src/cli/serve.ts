// pagelab serve: runs the service until SIGTERM or SIGINT.

import { join } from 'node:path';
import { pino } from 'pino';
import { buildApp } from '../http/app.js';
import { isLoopback } from '../http/plugins/access.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { Service } from '../worker/service.js';
import { type ServeOptions, type ServeSettings, serveSettings } from './serve-settings.js';
import { storedToken } from './stored-token.js';

export async function serve(options: ServeOptions): Promise<void> {
  const settings = serveSettings(options);
  if (!options.auth && settings.PAGELAB_TOKEN !== undefined) {
    throw InputError.of('--no-auth', 'PAGELAB_TOKEN is set too. Choose one of them.');
  }
  // The handlers stay, so that a second signal, as npm forwards one, does not cut the shutdown short.
  const stopSignal = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
  const log = pino({ level: settings.PAGELAB_LOG_LEVEL }, logDestination());
  const service = await Service.start({
    dataDir: settings.PAGELAB_DATA_DIR,
    log,
    limits: limitsFromEnvironment(process.env),
    workers: settings.PAGELAB_WORKERS,
    retentionDays: settings.PAGELAB_RETENTION_DAYS,
  });
  try {
    const token = chooseToken(settings, options.auth);
    const app = await buildApp(service, {
      log,
      token,
      host: settings.HOST,
      requestsPerMinute: settings.PAGELAB_RATE_LIMIT,
    });
    const address = await app.listen({ port: settings.PORT, host: settings.HOST });
    process.stderr.write(`pagelab is at ${address}, and its API at ${address}/docs\n`);
    log.info({ signal: await stopSignal }, 'stopping');
    await app.close();
  } finally {
    await service.close();
  }
}

/** A log that cannot be written, as on a full disk, must not stop the service. */
function logDestination(): pino.DestinationStream {
  return pino.destination({ sync: true, maxLength: 2 ** 20 }).on('error', () => {});
}

function chooseToken({ PAGELAB_TOKEN, PAGELAB_DATA_DIR, HOST }: ServeSettings, wantsAuth: boolean): string | null {
  if (PAGELAB_TOKEN !== undefined) return PAGELAB_TOKEN;
  if (!wantsAuth || isLoopback(HOST)) return null;
  const path = join(PAGELAB_DATA_DIR, 'token');
  const token = storedToken(path);
  process.stderr.write(
    `Other machines can reach this server, so it needs a bearer token, kept in ${path}\ntoken: ${token}\n`,
  );
  return token;
}
