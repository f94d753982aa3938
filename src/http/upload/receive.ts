// Reads a request's body into memory, as the parts of a form or as raw bytes. Threads make sense of them.

import multipart from '@fastify/multipart';
import type { FastifyRequest } from 'fastify';
import { ENTRIES_PER_FILE } from '../../input/file-budget.js';
import { type Limits, pastLimit } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import { Refusal } from '../../store/refusal.js';
import type { Api } from '../api.js';
import type { UploadBuffer, UploadMemory } from './upload-memory.js';

/** Room for the fields beside the files. */
const SPARE_PARTS = 8;
/** More than any short field may have. */
const MAX_TEXT_BYTES = 4096;

export interface Part {
  field: string;
  /** Undefined for a plain field. */
  filename: string | undefined;
  bytes: Uint8Array;
}

export interface Body {
  /** Null unless the body is a multipart form. */
  parts: Part[] | null;
  buffer: UploadBuffer;
}

/** Leaves every body unread for `receive`. Curl labels raw bytes a web form, so types mean little. */
export async function useStreamedBodies(api: Api, limits: Limits): Promise<void> {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser('*', (_request, _payload, done) => done(null));
  await api.register(multipart, {
    preservePath: true,
    // The plugin would cut a file short at its limit, so the buffer enforces ours.
    limits: { fileSize: Infinity, parts: ENTRIES_PER_FILE * limits.files + SPARE_PARTS },
  });
}

/** The body counts against the server's budget until `use` has finished with it. */
export async function receive<Value>(
  request: FastifyRequest,
  uploads: UploadMemory,
  use: (body: Body) => Promise<Value>,
): Promise<Value> {
  return uploads.withBuffer(Number(request.headers['content-length'] ?? 0), async (buffer) => {
    const parts = await readBody(request, buffer).catch((error: unknown) => {
      // Drain the rest, or a client that is still sending would never read the answer.
      request.raw.unpipe().resume();
      throw explained(error as Error, uploads.limits);
    });
    return use({ parts, buffer });
  });
}

/** A short field's text. One that is too long stays too long for its schema. */
export function textOf(part: Part): string {
  return new TextDecoder().decode(part.bytes.subarray(0, MAX_TEXT_BYTES));
}

async function readBody(request: FastifyRequest, buffer: UploadBuffer): Promise<Part[] | null> {
  if (!request.isMultipart()) {
    await buffer.read(request.raw.iterator({ destroyOnReturn: false }));
    return null;
  }
  const spans = [];
  // Plain fields are taken as files too, so that they arrive as bytes, uncut and counted.
  for await (const { fieldname, filename, file } of request.files({ isPartAFile: () => true })) {
    const start = buffer.length;
    await buffer.read(file);
    spans.push({ field: fieldname, filename: filename as string | undefined, start, end: buffer.length });
  }
  return spans.map(({ field, filename, start, end }) => ({ field, filename, bytes: buffer.view(start, end) }));
}

function explained(error: NodeJS.ErrnoException, limits: Limits): Error {
  if (error instanceof InputError || error instanceof Refusal) return error;
  if (error.code === 'FST_PARTS_LIMIT') return pastLimit('files', limits, null);
  return InputError.of('request body', `This could not be read to its end: ${error.message}.`);
}
