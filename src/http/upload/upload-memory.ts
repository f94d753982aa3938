// Holds uploads in memory, within a budget.

import { type Limits, pastLimit } from '../../input/limits.js';
import { Refusal } from '../../store/refusal.js';

/** The server holds this many uploads of the largest size. One more share is kept for small uploads alone. */
const LARGEST_UPLOADS = 3;
/** Lowering the limit on an upload's size does not shrink a share below this. */
const MIN_SHARE = 16 * 2 ** 20;
/** The size that a buffer starts with, when the request declares none. */
const FIRST_CAPACITY = 64 * 1024;
/** An upload of at most this size is small: it may use the share that is kept. */
export const SMALL_UPLOAD_BYTES = 2 ** 20;

export class UploadMemory {
  bytesHeld = 0;

  constructor(
    readonly limits: Limits,
    private readonly sizeLimit: 'uploadBytes' | 'practiceUploadBytes' = 'uploadBytes',
    private readonly largestUploads = LARGEST_UPLOADS,
  ) {}

  /** Lends a buffer for one request, and takes its bytes off the budget however `use` ends. */
  async withBuffer<Value>(declaredBytes: number, use: (buffer: UploadBuffer) => Promise<Value>): Promise<Value> {
    if (declaredBytes > this.limits[this.sizeLimit]) throw pastLimit(this.sizeLimit, this.limits, null);
    const buffer = new UploadBuffer(this, declaredBytes || FIRST_CAPACITY);
    try {
      return await use(buffer);
    } finally {
      this.bytesHeld -= buffer.length;
    }
  }

  /** Counts bytes as they arrive, not as they are declared, so that a stalled client holds only what it sent. */
  take(bytes: number, uploadBytes: number): void {
    if (uploadBytes > this.limits[this.sizeLimit]) throw pastLimit(this.sizeLimit, this.limits, null);
    const shares = uploadBytes <= SMALL_UPLOAD_BYTES ? this.largestUploads + 1 : this.largestUploads;
    if (this.bytesHeld + bytes > shares * Math.max(this.limits[this.sizeLimit], MIN_SHARE)) {
      throw new Refusal('busy', 'The server is at its limit on uploads held in memory at once. Try again shortly.');
    }
    this.bytesHeld += bytes;
  }
}

/** All of one request's bytes in one block of memory, which can move to a thread without being copied. */
export class UploadBuffer {
  private bytes: Buffer<ArrayBuffer>;
  length = 0;

  constructor(
    private readonly budget: UploadMemory,
    capacity: number,
  ) {
    this.bytes = Buffer.allocUnsafeSlow(capacity);
  }

  get memory(): ArrayBuffer {
    return this.bytes.buffer;
  }

  /** Views are valid only once everything has been read, since the block moves when it grows. */
  view(start = 0, end = this.length): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  async read(chunks: AsyncIterable<Buffer>): Promise<void> {
    for await (const chunk of chunks) {
      const length = this.length + chunk.length;
      this.budget.take(chunk.length, length);
      if (length > this.bytes.length) {
        const larger = Buffer.allocUnsafeSlow(2 * length);
        larger.set(this.view());
        this.bytes = larger;
      }
      this.bytes.set(chunk, this.length);
      this.length = length;
    }
  }
}
