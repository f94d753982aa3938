// The trace that pagelab paging was given: on the command line, in a file, or on standard input.

import { closeSync, existsSync, fstatSync, openSync, readSync } from 'node:fs';
import { onPath } from '../input/disk.js';
import { InputError } from '../input/problems.js';
import type { TraceSource } from '../report/paging/totals.js';

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 64 * 1024;
/** Several references, or one such as `7`, `A`, `p5` or `0x1000`. Any other word is the name of a file. */
const REFERENCES = /[\s,;]|^([a-z]|[prw]?\d+|0x[\da-f]+|)$/i;
/** A folder or an extension marks a file's name, even one with spaces. */
const PATH = /^[^#\n]*([/\\][^#\n]*|\.[a-z]\w*)$/i;

export interface OpenTrace extends TraceSource {
  /** Null if the size is not known, as a pipe's is not. */
  shareRead(): number | null;
}

export function openTrace(words: string[]): OpenTrace {
  if (words.length === 0 && fstatSync(STANDARD_INPUT).isCharacterDevice()) {
    throw InputError.of(null, 'Give a reference string, such as "7 0 1 2 0 3", or a file, or pipe one in.');
  }
  const [first = '-'] = words;
  if (words.length <= 1 && first === '-') return traceIn('standard input', STANDARD_INPUT);
  if (words.length === 1 && (existsSync(first) || PATH.test(first) || !REFERENCES.test(first))) {
    return traceIn(
      first,
      onPath(first, () => openSync(first, 'r')),
    );
  }
  if (words.some((word) => !REFERENCES.test(word) && existsSync(word))) {
    throw InputError.of(null, 'Give one file at a time. To join several, pipe them in.');
  }
  return { name: 'string', chunks: [Buffer.from(words.join(' '))], shareRead: () => 1 };
}

function traceIn(name: string, file: number): OpenTrace {
  const stats = fstatSync(file);
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let bytesRead = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    try {
      for (let count = await readSome(name, file, buffer); count > 0; count = await readSome(name, file, buffer)) {
        bytesRead += count;
        yield buffer.subarray(0, count);
      }
    } finally {
      if (file !== STANDARD_INPUT) closeSync(file);
    }
  }
  return {
    name,
    chunks: chunks(),
    shareRead: () => (stats.isFile() && stats.size > 0 ? bytesRead / stats.size : null),
  };
}

/** Waits for a pipe that another program has made non-blocking. */
async function readSome(name: string, file: number, buffer: Buffer): Promise<number> {
  for (;;) {
    try {
      return onPath(name, () => readSync(file, buffer));
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
