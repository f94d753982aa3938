// A ceiling on requests from one address. It stops a runaway script, not a class that shares a campus gateway.

import rateLimit from '@fastify/rate-limit';
import { grouped } from '../../report/wording.js';
import type { Api } from '../api.js';
import { httpError } from './problems.js';

/** A thousand students can each poll twice a second. */
export const DEFAULT_REQUESTS_PER_MINUTE = 120_000;

/** 0 means no limit. Each scope counts for itself. */
export async function useRateLimit(
  api: Api,
  requestsPerMinute: number,
  limit = `the limit of ${grouped(requestsPerMinute)} requests a minute (PAGELAB_RATE_LIMIT)`,
): Promise<void> {
  if (requestsPerMinute === 0) return;
  await api.register(rateLimit, {
    global: false,
    max: requestsPerMinute,
    timeWindow: 60_000,
    errorResponseBuilder: () => httpError(429, `This is past ${limit}.`),
  });
  // A hook of the scope, unlike the plugin's own, runs before the token is checked, and so counts guesses too.
  api.addHook('onRequest', api.rateLimit());
}
