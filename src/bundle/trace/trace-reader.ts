// A trace's text, in pieces cut anywhere, to batches of references. It holds only a piece at a time.

import { CR, endOfLine, HASH, LF, startOfNextLine } from '../../input/lines.js';
import { InputError } from '../../input/problems.js';
import { PageNames } from '../../machine/paging/page-names.js';
import { detectLayout } from './detect-layout.js';
import type { Hints, Layout } from './forms.js';
import { findHeader } from './header.js';
import { ENDS_WORD, Scanner } from './scanner.js';
import { sampleLines } from './words.js';

/** The text that is scanned at once. Its references stay in the processor's cache while every process runs them. */
const PIECE_BYTES = 64 * 1024;
/** The form is decided from this much text, or from all that there is. */
const SAMPLE_BYTES = 16 * 1024;

export class TraceReader {
  readonly names = new PageNames();
  private layout: Layout | null = null;
  private scanner: Scanner | null = null;
  private buffer: Buffer = Buffer.alloc(0);
  /** The part of the buffer that is not scanned yet: the sample, or the start of a word. */
  private held = this.buffer;
  private linesSkipped = 0;

  /** @param take Gets packed references, which are valid only during the call. */
  constructor(
    private readonly name: string,
    private readonly hints: Hints,
    private readonly take: (words: Int32Array) => void,
  ) {}

  /** @param text UTF-8. The caller may then use the buffer again. */
  read(text: Uint8Array): void {
    for (let start = 0; start < text.length; start += PIECE_BYTES) {
      this.hold(text.subarray(start, start + PIECE_BYTES));
      if (this.scanner !== null || this.held.length >= SAMPLE_BYTES) this.scanHeld();
    }
  }

  /** Reads what is left, and returns how the trace was written. */
  end(): Layout {
    this.hold(Uint8Array.of(LF));
    this.scanHeld();
    if (this.layout === null || this.names.count === 0) throw InputError.of(this.name, 'There are no references here.');
    return this.layout;
  }

  private hold(text: Uint8Array): void {
    const length = this.held.length + text.length;
    if (length > this.buffer.length) this.buffer = Buffer.alloc(2 * length);
    this.buffer.set(this.held);
    this.buffer.set(text, this.held.length);
    this.held = this.buffer.subarray(0, length);
  }

  private scanHeld(): void {
    const end = this.held.findLastIndex((byte) => ENDS_WORD[byte] === 1 && byte !== HASH) + 1;
    if (this.held.length - end > PIECE_BYTES) {
      throw InputError.of(this.name, 'This has a word of over 64 KiB. Put spaces, commas or lines between references.');
    }
    if (end === 0) return;
    const unfinished = this.held.length - end;
    this.scanner ??= this.startScanner(end);
    if (this.scanner === null) return;
    const length = this.held.length - unfinished;
    this.take(this.scanner.scan(this.held.subarray(0, length)));
    this.held = this.held.subarray(length);
  }

  /** Drops any header. Null while there have been only comments, whose whole lines are then dropped too. */
  private startScanner(end: number): Scanner | null {
    const { name, hints, names } = this;
    const sample = sampleLines(this.held.toString('utf8', 0, end), this.linesSkipped + 1);
    const { firstLine, columns } = findHeader(name, sample) ?? { firstLine: this.linesSkipped + 1, columns: null };
    const rows = sample.filter(({ number }) => number >= firstLine);
    this.layout = detectLayout(name, rows, columns, hints);
    if (this.layout !== null) {
      for (; this.linesSkipped + 1 < firstLine; this.linesSkipped++)
        this.held = this.held.subarray(startOfNextLine(this.held, endOfLine(this.held, 0)));
      return new Scanner({ name, layout: this.layout, columns, hints }, names, firstLine);
    }

    // A CR at the very end is kept, since its LF may follow.
    const lines = this.held.findLastIndex((byte, index) => byte === LF || (byte === CR && index < end - 1)) + 1;
    this.linesSkipped += this.held.toString('latin1', 0, lines).split(/\r\n?|\n/).length - 1;
    this.held = this.held.subarray(lines);
    if (this.held.length > PIECE_BYTES) {
      throw InputError.of(this.name, 'This line has over 64 KiB and no reference.', this.linesSkipped + 1);
    }
    return null;
  }
}
