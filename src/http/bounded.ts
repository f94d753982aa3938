// How a request's work goes to the executor.

import { createGunzip } from 'node:zlib';
import type { FastifyReply } from 'fastify';
import { Refusal } from '../store/refusal.js';
import type { BoundedOptions } from '../worker/executor/executor.js';

/** A task on more references or bytes than this takes over a second, so it goes straight to a slow slot. */
const LARGE_TASK_SIZE = 1_000_000;

/** Aborted if the connection closes before the answer is sent. */
export function whenClientLeaves(reply: FastifyReply): AbortSignal {
  const leaving = new AbortController();
  const leave = (): void => leaving.abort(new Refusal('busy', 'The client left.'));
  if (reply.raw.destroyed) leave();
  else reply.raw.once('close', leave);
  return leaving.signal;
}

/** @param size The references and bytes that the task works on, as far as they are known. */
export function boundsOf(reply: FastifyReply, size = 0): BoundedOptions {
  return { signal: whenClientLeaves(reply), isLarge: size > LARGE_TASK_SIZE };
}

/** Unpacks it only as fast as the client takes it. */
export function sendPackedJson(reply: FastifyReply, packed: Uint8Array): FastifyReply {
  return reply.type('application/json; charset=utf-8').send(createGunzip().end(packed));
}
