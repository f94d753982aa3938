// A trace's bytes to plain UTF-8 as they stream by: unpacked if gzipped, and decoded if UTF-16.

import { isAscii } from 'node:buffer';
import { normalizeCharacters, toUtf8 } from '../../input/decode.js';
import { InputError } from '../../input/problems.js';

/** Each chunk need last only until the next is asked for. */
export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Enough for any file's signature. */
const HEAD_BYTES = 8;
const UNPACKED_CHUNK_BYTES = 256 * 1024;

export async function* traceText(name: string, chunks: Chunks): AsyncGenerator<Uint8Array> {
  const packed = await peek(chunks);
  const isGzip = packed.head[0] === 0x1f && packed.head[1] === 0x8b;
  const { head, all } = isGzip ? await peek(gunzipped(name, packed.all)) : packed;
  // This refuses a zip, a PDF and the like by name.
  if (head.length === HEAD_BYTES) toUtf8({ name, bytes: head });

  const wideEncoding = { fffe: 'utf-16le', feff: 'utf-16be' }[head.toString('hex', 0, 2)];
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of all) {
    if (wideEncoding === undefined && isAscii(chunk)) {
      yield chunk;
    } else {
      decoder ??= new TextDecoder(wideEncoding);
      yield Buffer.from(normalizeCharacters(decoder.decode(chunk, { stream: true })));
    }
  }
  // Half of a character at the end is not lost, but refused as a word.
  if (decoder !== undefined) yield Buffer.from(decoder.decode());
}

/** The first bytes, and the whole stream with them. */
async function peek(chunks: Chunks): Promise<{ head: Buffer; all: AsyncIterable<Uint8Array> }> {
  const rest = (async function* () {
    yield* chunks;
  })();
  let start = Buffer.alloc(0);
  while (start.length < HEAD_BYTES) {
    const next = await rest.next();
    if (next.done === true) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* all(): AsyncGenerator<Uint8Array> {
    try {
      yield start;
      yield* rest;
    } finally {
      await rest.return();
    }
  }
  return { head: start.subarray(0, HEAD_BYTES), all: all() };
}

async function* gunzipped(name: string, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    // A failure at any stage destroys the last, and so is thrown here.
    yield* pipeline(copies(), createGunzip({ chunkSize: UNPACKED_CHUNK_BYTES }), () => {});
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code?.startsWith('Z_') !== true) throw error;
    throw InputError.of(name, `This gzip file is damaged or cut short: ${(error as Error).message}.`);
  }
}
