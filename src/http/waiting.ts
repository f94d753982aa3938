// `?wait=N` and `Prefer: wait=N`: holding a request until its run has ended.

import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { hasEnded, type Run } from '../store/runs.js';
import type { Service } from '../worker/service.js';

const MAX_WAIT_SECONDS = 60;
const RETRY_SECONDS = 1;

export const waitField = z.coerce
  .number()
  .min(0)
  .max(MAX_WAIT_SECONDS)
  .optional()
  .describe('Seconds to wait for the run to end.');
export const preferField = z.string().optional().describe('`wait=N` does the same as the query parameter.');

/** A preference is only a wish, so one that is too long is shortened instead of refused. */
export function secondsToWait(request: { query: { wait?: number }; headers: { prefer?: string } }): number {
  const preferred = /(?:^|[,;\s])wait\s*=\s*"?(\d+)/i.exec(request.headers.prefer ?? '')?.[1];
  return request.query.wait ?? Math.min(Number(preferred ?? 0), MAX_WAIT_SECONDS);
}

/** Sets Retry-After if the run has still not ended. */
export async function waitForRun(service: Service, runId: string, seconds: number, reply: FastifyReply): Promise<Run> {
  const run = await service.waiters.waitFor(runId, seconds, () => reply.raw.destroyed);
  if (!hasEnded(run)) reply.header('retry-after', RETRY_SECONDS);
  return run;
}
