// Sending a file. Its name is always one of ours, never a user's text.

import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';

export const TEXT = 'text/plain; charset=utf-8';
export const HTML = 'text/html; charset=utf-8';
export const CSV = 'text/csv; charset=utf-8';
export const BYTES = 'application/octet-stream';
export const ZIP = 'application/zip';

/** Pieces are made only as fast as the client takes them. */
export function download(
  reply: FastifyReply,
  type: string,
  filename: string,
  content: Uint8Array | AsyncIterable<string | Buffer>,
): FastifyReply {
  reply.type(type).header('content-disposition', `${type === TEXT ? 'inline' : 'attachment'}; filename="${filename}"`);
  return reply.send(content instanceof Uint8Array ? content : Readable.from(content, { objectMode: false }));
}
