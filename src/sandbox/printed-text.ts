// Keeps the start and the end of what a program prints.

import type { Readable } from 'node:stream';
import { MIB } from './bounds.js';

/** Enough of each end for a compiler's first errors, or a stack trace. */
export const BYTES_KEPT = 4000;
/** Past this we stop reading, so that a program which prints without end blocks until its time is up. */
export const MAX_PRINTED_MEGABYTES = 64;

export class PrintedText {
  /** In bytes, of all that was printed. */
  length = 0;
  private head: Buffer = Buffer.alloc(0);
  private tail: Buffer = Buffer.alloc(0);

  /** @param headBytes How much of the start to keep. */
  constructor(stream: Readable, headBytes: number) {
    stream.on('data', (chunk: Buffer) => {
      const room = Math.max(0, headBytes - this.head.length);
      if (room > 0) this.head = Buffer.concat([this.head, chunk.subarray(0, room)]);
      this.tail = Buffer.concat([this.tail, chunk.subarray(room).subarray(-BYTES_KEPT)]).subarray(-BYTES_KEPT);
      this.length += chunk.length;
      if (this.isFull) stream.pause();
    });
  }

  get isFull(): boolean {
    return this.length > MAX_PRINTED_MEGABYTES * MIB;
  }

  get text(): string {
    const gap = this.length > this.head.length + this.tail.length ? '\n…\n' : '';
    return Buffer.concat([this.head, Buffer.from(gap), this.tail]).toString();
  }
}
