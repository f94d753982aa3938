// `?wait=N` and `Prefer: wait=N`: holding a request until its run, its grading or its practice check has ended.

import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { StoredAssignment } from '../store/assignments.js';
import { getRun, hasEnded, type Run } from '../store/runs.js';
import { findPending, getSubmission, type StoredSubmission } from '../store/submissions.js';
import type { EndedCheck, OpenCheck } from '../worker/checks/practice-checks.js';
import type { Service } from '../worker/service.js';

/** Proxies commonly drop a request that is silent for longer. */
const MAX_WAIT_SECONDS = 60;
/** For Retry-After, while the work goes on. */
const RETRY_SECONDS = 1;

export const waitField = z.coerce
  .number()
  .min(0)
  .max(MAX_WAIT_SECONDS)
  .optional()
  .describe('Seconds to wait for the work to end.');
export const preferHeaders = z.looseObject({
  prefer: z.string().optional().describe('`wait=N` does the same as the query parameter.'),
});

export interface WaitingRequest {
  query: { wait?: number };
  headers: { prefer?: string };
}

/** A preference is only a wish, so one that is too long is shortened instead of refused. */
export function secondsToWait(request: WaitingRequest): number {
  const preferred = /(?:^|[,;\s])wait\s*=\s*"?(\d+)/i.exec(request.headers.prefer ?? '')?.[1];
  return request.query.wait ?? Math.min(Number(preferred ?? 0), MAX_WAIT_SECONDS);
}

interface Watch<Work> {
  /** The end of the job with this id is seen at once, and any other change at the next poll. */
  id: string;
  read: () => Work;
  isOver: (work: Work) => boolean;
}

/** The work as soon as it has ended, or as it is when the time is up or the client leaves. Retry-After is then set. */
async function waitFor<Work>(
  { waiters }: Service,
  { id, read, isOver }: Watch<Work>,
  seconds: number,
  reply: FastifyReply,
): Promise<Work> {
  await waiters.waitUntil(() => reply.raw.destroyed || isOver(read()), id, seconds);
  const work = read();
  if (!isOver(work)) reply.header('retry-after', RETRY_SECONDS);
  return work;
}

export function waitForRun(service: Service, id: string, seconds: number, reply: FastifyReply): Promise<Run> {
  return waitFor(service, { id, read: () => getRun(service.db, id), isOver: hasEnded }, seconds, reply);
}

export function waitForSubmission(
  service: Service,
  id: string,
  seconds: number,
  reply: FastifyReply,
): Promise<StoredSubmission> {
  return waitFor(service, { id, read: () => getSubmission(service.db, id), isOver: hasEnded }, seconds, reply);
}

/** Undefined if there is no such check, or it was cancelled. */
export function waitForPractice(
  service: Service,
  id: string,
  seconds: number,
  reply: FastifyReply,
): Promise<OpenCheck | EndedCheck | undefined> {
  const read = (): OpenCheck | EndedCheck | undefined => service.practiceChecks.find(id);
  return waitFor(service, { id, read, isOver: (check) => check === undefined || 'checked' in check }, seconds, reply);
}

/** Says whether all of the assignment's submissions, or those with these keys, have ended. */
export function waitForClass(
  service: Service,
  assignment: StoredAssignment,
  seconds: number,
  reply: FastifyReply,
  keys?: readonly number[],
): Promise<boolean> {
  const awaited = keys && new Set(keys);
  const read = (): boolean => !findPending(service.db, assignment.key).some((key) => awaited?.has(key) ?? true);
  return waitFor(service, { id: assignment.id, read, isOver: (isGraded) => isGraded }, seconds, reply);
}
