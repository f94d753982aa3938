// The settings of the service and of a worker: a flag wins over its environment variable, and that over the default.

import { z } from 'zod';
import { InputError } from '../input/problems.js';
import { parseRedisUrl, type RedisAddress } from '../worker/redis-address.js';

export interface ServeOptions {
  port?: string;
  host?: string;
  dataDir?: string;
  auth: boolean;
  runPrograms?: boolean;
  redis?: string;
}

function whole(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

const environmentSchema = z.object({
  PORT: whole(0, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  PAGELAB_DATA_DIR: z.string().default('./data'),
  PAGELAB_TOKEN: z
    .string()
    .regex(/^[!-~]+$/, 'must be printable ASCII with no spaces, to fit in a header')
    .optional(),
  PAGELAB_RUN_PROGRAMS: z.stringbool({ error: 'must be true or false' }).default(false),
  PAGELAB_WORKERS: whole(1, 1024).optional(),
  PAGELAB_RATE_LIMIT: whole(0, 1e9).optional(),
  PAGELAB_TRUST_PROXY: z
    .string()
    .transform((list) => list.split(',').map((address) => address.trim()))
    .pipe(
      z.array(
        z.union(
          [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()],
          'must be addresses or ranges, such as 127.0.0.1,10.0.0.0/8',
        ),
      ),
    )
    .optional(),
  PAGELAB_RETENTION_DAYS: z.coerce.number({ error: 'must be a number of days' }).positive('must be above 0').optional(),
  PAGELAB_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
});
export type ServeSettings = z.infer<typeof environmentSchema>;

export function serveSettings({ port, host, dataDir, runPrograms }: Omit<ServeOptions, 'auth'>): ServeSettings {
  const flags = { PORT: port, HOST: host, PAGELAB_DATA_DIR: dataDir, PAGELAB_RUN_PROGRAMS: runPrograms?.toString() };
  return readSettings(environmentSchema, flags);
}

export function workerSettings(): Pick<ServeSettings, 'PAGELAB_WORKERS' | 'PAGELAB_LOG_LEVEL'> {
  return readSettings(environmentSchema.pick({ PAGELAB_WORKERS: true, PAGELAB_LOG_LEVEL: true }), {});
}

/** Null if neither the flag nor its variable is given. */
export function redisAddressOf(flag: string | undefined): RedisAddress | null {
  if (flag === undefined) {
    const url = process.env.PAGELAB_REDIS_URL;
    return url ? parseRedisUrl(url, 'PAGELAB_REDIS_URL') : null;
  }
  // This overwrites the command line, which every user of the machine can read.
  process.title = 'pagelab';
  return parseRedisUrl(flag, '--redis');
}

/** @param flags By the names of their variables. */
function readSettings<Settings>(schema: z.ZodType<Settings>, flags: Record<string, string | undefined>): Settings {
  const given = [process.env, flags].flatMap((values) => Object.entries(values));
  const result = schema.safeParse(Object.fromEntries(given.filter(([, value]) => value !== undefined && value !== '')));
  if (result.success) return result.data;
  const nameOf = (variable: string): string => (variable === 'PORT' && flags.PORT !== undefined ? '--port' : variable);
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({
      file: nameOf(String(path[0])),
      line: null,
      detail: `${message}.`,
    })),
  );
}
