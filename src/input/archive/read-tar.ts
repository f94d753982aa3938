// Reads a tar, plain or gzipped, as a stream, counting bytes as they come out.

import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import tar from 'tar-stream';
import { asBuffer } from '../bundle-file.js';
import type { Entries, EntryKind } from './entries.js';

const GUNZIP_CHUNK_BYTES = 256 * 1024;
/** A tar is made of blocks of this size. */
const BLOCK = 512;

export async function readTar(entries: Entries, isGzipped: boolean): Promise<void> {
  const { archive, budget } = entries;
  let declaredBytesLeft = budget.bytesLeft;
  let streamLength = 0;
  let endOfEntries = 0;
  let lastBlock = Buffer.alloc(0);
  const extract = tar.extract();
  const source = isGzipped
    ? createGunzip({ chunkSize: GUNZIP_CHUNK_BYTES }).end(archive.bytes)
    : Readable.from([asBuffer(archive.bytes)]);

  // Headers and padding count too: a gzip of nothing but zeros is a valid, endless tar.
  async function* counted(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) {
      budget.countBytes(chunk.length, archive.name);
      streamLength += chunk.length;
      lastBlock = Buffer.concat([lastBlock, chunk.subarray(-BLOCK)]).subarray(-BLOCK);
      yield chunk;
    }
  }

  async function readEntries(): Promise<void> {
    for await (const entry of extract) {
      const { name, type, size } = entry.header;
      endOfEntries = (entry as typeof entry & { offset: number }).offset + BLOCK * (1 + Math.ceil(size / BLOCK));
      if (!entries.wants(name, kindOf(type))) {
        entry.resume();
        continue;
      }
      // A file that cannot fit is refused by its header, before any of it is held.
      declaredBytesLeft -= size;
      if (declaredBytesLeft < 0) budget.countBytes(Infinity, archive.name);
      const bytes = Buffer.allocUnsafe(size);
      let length = 0;
      for await (const chunk of entry) length += (chunk as Buffer).copy(bytes, length);
      if (length !== size) throw new Error('it ends in the middle of a file');
      entries.add(name, bytes);
    }
  }

  // A refused entry destroys the stream, which the pipeline reports too. The entry's error is the cause.
  const results = await Promise.allSettled([readEntries(), pipeline(source, counted, extract)]);
  for (const result of results) if (result.status === 'rejected') throw result.reason;
  // Only a block of zeros after the last entry tells a whole tar from one cut between two entries.
  if (streamLength < endOfEntries + BLOCK || lastBlock.some((byte) => byte !== 0))
    throw new Error('it has no end mark');
}

function kindOf(type: tar.Header['type']): EntryKind {
  if (type === 'directory') return 'folder';
  return type === 'file' || type === 'contiguous-file' ? 'file' : 'link';
}
