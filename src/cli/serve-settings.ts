// The service's settings: a flag wins over its environment variable, and that over the default.

import { z } from 'zod';
import { InputError } from '../input/problems.js';

export interface ServeOptions {
  port?: string;
  host?: string;
  dataDir?: string;
  auth: boolean;
  runPrograms?: boolean;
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
  const given = [process.env, flags].flatMap((values) => Object.entries(values));
  const result = environmentSchema.safeParse(
    Object.fromEntries(given.filter(([, value]) => value !== undefined && value !== '')),
  );
  if (result.success) return result.data;
  const nameOf = (variable: string): string => (variable === 'PORT' && port !== undefined ? '--port' : variable);
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({
      file: nameOf(String(path[0])),
      line: null,
      detail: `${message}.`,
    })),
  );
}
