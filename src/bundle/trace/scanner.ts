// A trace's text to packed references, a piece at a time and with no allocation for each reference.

import { ZERO } from '../../input/ascii.js';
import { CR, endOfLine, HASH, LF } from '../../input/lines.js';
import { InputError, quote } from '../../input/problems.js';
import type { PageNames } from '../../machine/paging/page-names.js';
import { packReference, READ, WRITE } from '../../machine/reference-string.js';
import {
  type Columns,
  FORMS,
  type Hints,
  type Layout,
  MARK_IN_WORDS,
  READ_MARKS,
  TRACE_SEPARATORS,
  WRITE_MARKS,
} from './forms.js';
import { leadingDigits, valueOfDigits } from './four-digits.js';
import { type PageReader, pageReaderFor } from './page-reader.js';

const SPACE = 0x20;
const COMMA = 0x2c;
const COLON = 0x3a;
const EQUALS = 0x3d;
const MINUS = 0x2d;
/** V8 optimizes a function that returns often sooner, and better, than one long loop. */
const NUMBERS_PER_CALL = 256;
/** The fast path takes numbers of up to this many digits, which fit 32 bits. */
const PLAIN_DIGITS = 9;
/** A cell such as `#N/A`. If it were taken for a comment, the rest of its row would be lost. */
const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]{3,5}[!?])/;
const NO_MARK = 0;
const NO_PAGE = -1;

/** 1 for each byte that ends a word. */
export const ENDS_WORD = new Uint8Array(256);
for (const byte of Buffer.from(`${TRACE_SEPARATORS}\r\n#`)) ENDS_WORD[byte] = 1;

/** The code that each mark stands for. */
const CODES = new Uint8Array(256);
for (const byte of Buffer.from(READ_MARKS + READ_MARKS.toUpperCase())) CODES[byte] = READ;
for (const byte of Buffer.from(WRITE_MARKS + WRITE_MARKS.toUpperCase())) CODES[byte] = WRITE;

function isDigits(text: Buffer, start: number, end: number): boolean {
  for (let index = start; index < end; index++) if ((text[index]! - ZERO) >>> 0 > 9) return false;
  return true;
}

/** What is known of a trace before it is scanned. */
export interface TraceDescription {
  name: string;
  layout: Layout;
  columns: Columns | null;
  hints: Hints;
}

export class Scanner {
  private readonly readPage: PageReader;
  private text: Buffer = Buffer.alloc(0);
  private position = 0;
  private words = new Int32Array(0);
  private count = 0;
  private isInComment = false;
  private lastByte = LF;
  /** The words so far on this line. They are counted only in a trace with columns. */
  private column = 0;
  // A reference's mark or page, kept until the other of the two has been read.
  private mark = NO_MARK;
  private page = NO_PAGE;
  /** An address with a mark may be followed by one number, such as the size of the access. */
  private mayHaveSize = false;

  constructor(
    private readonly trace: TraceDescription,
    private readonly names: PageNames,
    private line: number,
  ) {
    this.readPage = pageReaderFor(trace.layout);
  }

  /** @param text Ends with a byte that ends a word. The result is valid until the next call. */
  scan(text: Buffer): Int32Array {
    if (2 * this.words.length < text.length + 2) this.words = new Int32Array(text.length + 1);
    [this.text, this.position, this.count] = [text, 0, 0];
    if (this.isInComment) this.skipComment();
    const { layout, columns } = this.trace;
    const isPlain = layout.form === 'pages' && layout.marks === 'none' && columns === null;
    const view = new DataView(text.buffer, text.byteOffset, text.length);
    while (this.position < text.length) {
      if (!isPlain || this.readPlainNumbers(view) === 0) this.readAnything();
    }
    this.lastByte = text.at(-1)!;
    return this.words.subarray(0, this.count);
  }

  /** The fast path: page numbers and the usual separators, up to anything else. Returns how many it read. */
  private readPlainNumbers(view: DataView): number {
    const { text, words, names } = this;
    let { position, count, line } = this;
    const lastCount = count + NUMBERS_PER_CALL;
    const lastStart = text.length - PLAIN_DIGITS - 2;
    while (position < lastStart && count < lastCount) {
      const bytes = view.getInt32(position);
      const digits = leadingDigits(bytes);
      if (digits === 0) break;
      let name = valueOfDigits(bytes, digits);
      let end = position + digits;
      let digit = text[end]! - ZERO;
      while (digit >>> 0 <= 9) {
        name = (name * 10 + digit) | 0;
        digit = text[++end]! - ZERO;
      }
      if (end - position > PLAIN_DIGITS) break;
      const separator = digit + ZERO;
      const next = text[end + 1];
      if (separator === LF || (separator === CR && next === LF)) line++;
      else if (separator !== SPACE && separator !== COMMA) break;
      words[count++] = packReference(READ, names.pageOf(name));
      position = separator === CR || next === SPACE ? end + 2 : end + 1;
    }
    const read = count - this.count;
    this.position = position;
    this.count = count;
    this.line = line;
    return read;
  }

  /** One separator, comment or word. */
  private readAnything(): void {
    const { text, position: start } = this;
    const byte = text[start]!;
    if ((byte === HASH || byte === EQUALS || byte === MINUS) && this.startsComment(start)) return this.skipComment();
    let end = start;
    while (ENDS_WORD[text[end]!] === 0) end++;
    if (end > start) this.readCell(start, end);
    else if (byte === CR || (byte === LF && this.byteBefore(start) !== CR)) this.endLine();
    this.position = Math.max(end, start + 1);
  }

  /** A # anywhere, or the == or -- that starts a line of valgrind's own. */
  private startsComment(start: number): boolean {
    const { text } = this;
    if (text[start] !== HASH) return text[start + 1] === text[start] && [CR, LF].includes(this.byteBefore(start));
    const [cell] = SPREADSHEET_ERROR.exec(text.toString('latin1', start, start + 8)) ?? [];
    if (cell !== undefined) throw this.refusal(`${quote(cell)} is a spreadsheet's error`);
    return true;
  }

  private byteBefore(position: number): number {
    return position === 0 ? this.lastByte : this.text[position - 1]!;
  }

  private skipComment(): void {
    this.position = endOfLine(this.text, this.position);
    this.isInComment = this.position === this.text.length;
  }

  private endLine(): void {
    if (this.column !== 0 && this.column !== this.trace.columns?.count)
      throw InputError.of(this.trace.name, 'This line does not have one value for each heading.', this.line);
    this.column = 0;
    if (this.mark !== NO_MARK) throw this.refusal('This line ends with a mark that has no number');
    if (this.page !== NO_PAGE) throw this.refusal('This line ends with a number that has no mark, such as R or W');
    this.mayHaveSize = false;
    this.line++;
  }

  /** Reads a word, unless the header puts it in a column that does not matter. */
  private readCell(start: number, end: number): void {
    const { columns } = this.trace;
    if (columns === null) return this.readWord(start, end);
    const column = this.column++;
    if (column === columns.reference) this.readWord(start, end);
    if (column !== columns.mark) return;
    const isSpelledOut = end > start + 1 && MARK_IN_WORDS.test(this.text.toString('latin1', start, end));
    this.readWord(start, isSpelledOut ? start + 1 : end);
  }

  private readWord(start: number, end: number): void {
    const { marks } = this.trace.layout;
    if (marks === 'none') this.add(READ, this.pageAt(start, end));
    else if (marks === 'before') this.readMarkThenNumber(start, end);
    else this.readNumberThenMark(start, end);
  }

  private readMarkThenNumber(start: number, end: number): void {
    const code = CODES[this.text[start]!]!;
    if (this.mark !== NO_MARK) this.add(this.mark, this.pageAt(start, end));
    else if (code === NO_MARK) this.skipExtraColumn(start, end);
    else if (end === start + 1) this.mark = code;
    else this.add(code, this.pageAt(start, end, start + 1));
  }

  private readNumberThenMark(start: number, end: number): void {
    const code = CODES[this.text[end - 1]!]!;
    if (this.page !== NO_PAGE) {
      if (code === NO_MARK || end > start + 1) throw this.notAReference(start, end);
      this.add(code, this.page);
    } else if (code === NO_MARK) this.page = this.pageAt(start, end);
    else this.add(code, this.pageAt(start, end, start, end - 1));
  }

  /** The size after an address, or the instruction's address and colon that Pin writes before a mark. */
  private skipExtraColumn(start: number, end: number): void {
    const hasColon = this.text[end - 1] === COLON;
    const isExtra = hasColon
      ? this.readPage(this.text, start, end - 1) !== null
      : this.mayHaveSize && isDigits(this.text, start, end);
    if (!isExtra || this.trace.layout.pageSize === null) throw this.notAReference(start, end);
    this.mayHaveSize = false;
  }

  /** The page in a word, or in the part of it that is not a mark. */
  private pageAt(start: number, end: number, from = start, to = end): number {
    const name = this.readPage(this.text, from, to);
    if (name === null) throw this.notAReference(start, end);
    return this.names.pageOf(name);
  }

  private add(code: number, page: number): void {
    this.words[this.count++] = packReference(code, page);
    this.mark = NO_MARK;
    this.page = NO_PAGE;
    this.mayHaveSize = true;
  }

  private notAReference(start: number, end: number): InputError {
    const word = this.text.toString('utf8', start, end);
    return this.refusal(
      `${quote(word)} ${/^(0x[\da-f]{17,}|\d{20,})$/i.test(word) ? 'needs more than 64 bits' : 'does not fit'}`,
    );
  }

  private refusal(cause: string): InputError {
    const { holds, example } = FORMS[this.trace.layout.form];
    const remedy = `Start a comment with #, or name another form with ${this.trace.hints.spell('form')}.`;
    return InputError.of(
      this.trace.name,
      `${cause}: the input was read as ${holds}, like "${example}". ${remedy}`,
      this.line,
    );
  }
}
