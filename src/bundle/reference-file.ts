// A reference file's bytes to a ReferenceString, with no allocation for each reference.

import { LETTER_A, LETTER_Z, LOWER_CASE_BIT, ZERO } from '../input/ascii.js';
import type { BundleFile } from '../input/bundle-file.js';
import { toUtf8 } from '../input/decode.js';
import { CR, endOfLine, HASH, isFiller, LF, MAX_TITLE_LINES, SEPARATORS, startOfNextLine } from '../input/lines.js';
import { type Findings, InputError, quote } from '../input/problems.js';
import {
  isLegalCode,
  LARGEST_PAGE,
  LARGEST_SHORT_PAGE,
  packReference,
  ReferenceString,
  type Words,
} from '../machine/reference-string.js';
import { isReferenceTitle } from './reference-title.js';
import { PAGING_ADVICE, startsAsTrace } from './trace/foreign-trace.js';

const MINUS = 0x2d;
const POINT = 0x2e;
/** In bytes: `p0` and a separator. It bounds how many references a file can hold. */
const SHORTEST_REFERENCE = 3;
/** V8 optimizes a function that returns often sooner, and better, than one long loop. */
const LINES_PER_CALL = 256;
/** The fast path takes only pages below this. */
const PLAIN_PAGES = 100_000;
/** In bytes: `p99999` and CRLF. The fast path stops this far from the end, so that it needs no bounds check. */
const LONGEST_PLAIN_LINE = 8;
/** A longer line is not taken for a title. */
const MAX_TITLE_BYTES = 400;
/** The most digits of a huge page number that a message shows. */
const MAX_NUMBER_SHOWN = 24;

/** Stops once it has more than `budget` references, so a result longer than that means "too many". */
export function readReferenceFile(file: BundleFile, stem: string, budget: number, findings: Findings): ReferenceString {
  if (file.bytes[0] === 0x1f && file.bytes[1] === 0x8b) {
    throw InputError.of(file.name, `This is a compressed file. Save it as plain text in UTF-8. ${PAGING_ADVICE}`);
  }
  return new ReferenceReader(file.name, stem, toUtf8(file), budget, findings).read();
}

function isDigit(value: number): boolean {
  return value >>> 0 <= 9;
}

class ReferenceReader {
  private words: Words;
  private count = 0;
  private position = 0;
  private line = 1;
  private firstOversize: string | null = null;
  private firstIllegal: { line: number; index: number } | null = null;
  private readonly titles: { line: number; text: string }[] = [];

  constructor(
    private readonly name: string,
    private readonly stem: string,
    private readonly text: Buffer,
    budget: number,
    private readonly findings: Findings,
  ) {
    this.words = new Int16Array(Math.min(budget, Math.ceil(text.length / SHORTEST_REFERENCE)) + 1);
  }

  read(): ReferenceString {
    while (this.position < this.text.length && this.count < this.words.length) {
      if (this.readPlainLines() === 0 && !this.readAnyLine()) break;
    }

    const references = new ReferenceString(this.words.subarray(0, this.count), this.firstOversize);
    this.reportTitles();
    if (this.firstIllegal !== null) {
      const reference = quote(references.textAt(this.firstIllegal.index));
      const detail = `${reference} is an illegal instruction, since the codes are p, r and w. A job ends there.`;
      this.findings.warnings.add(this.name, this.firstIllegal.line, detail);
    }
    return references;
  }

  /** The fast path: lines such as `p12`, up to the first that is anything else. Returns how many it read. */
  private readPlainLines(): number {
    const { text, words } = this;
    const lastStart = text.length - LONGEST_PLAIN_LINE;
    let { position, count } = this;
    const lastCount = Math.min(words.length, count + LINES_PER_CALL);
    const largestPage = this.largestPageThatFits;
    while (position <= lastStart && count < lastCount) {
      const code = text[position]!;
      let page = text[position + 1]! - ZERO;
      if (!isLegalCode(code) || !isDigit(page)) break;
      let end = position + 2;
      let digit = text[end]! - ZERO;
      while (isDigit(digit) && page < PLAIN_PAGES / 10) {
        page = page * 10 + digit;
        digit = text[++end]! - ZERO;
      }
      if (page > largestPage) break;
      if (digit === LF - ZERO) position = end + 1;
      else if (digit === CR - ZERO) position = startOfNextLine(text, end);
      else break;
      words[count++] = packReference(code, page);
    }
    const lines = count - this.count;
    this.line += lines;
    this.position = position;
    this.count = count;
    return lines;
  }

  /** Returns false once this file has as many errors as can be shown. */
  private readAnyLine(): boolean {
    const start = this.position;
    const end = endOfLine(this.text, start);
    const countBefore = this.count;
    const isReadable = isFiller(this.text, start, end) || this.readReferences(end);
    if (!isReadable) this.takeAsTitleOrRefuse(start, end, countBefore);
    this.position = startOfNextLine(this.text, end);
    this.line++;
    return isReadable || this.findings.errors.hasRoomFor(this.name);
  }

  private readReferences(end: number): boolean {
    const [countBefore, illegalBefore, oversizeBefore] = [this.count, this.firstIllegal, this.firstOversize];
    for (this.skipSeparators(end); this.position < end && this.text[this.position] !== HASH; this.skipSeparators(end)) {
      if (this.count === this.words.length) return true;
      if (this.readReference(end)) continue;
      [this.count, this.firstIllegal, this.firstOversize] = [countBefore, illegalBefore, oversizeBefore];
      return false;
    }
    return true;
  }

  /** A letter, any separators and a whole number, which a separator, a comment or the line's end must follow. */
  private readReference(end: number): boolean {
    const { text } = this;
    const code = text[this.position++]! | LOWER_CASE_BIT;
    if (code < LETTER_A || code > LETTER_Z) return false;
    this.skipSeparators(end);
    const numberStart = this.position;
    const page = this.readPage(end);
    if (page === null) return false;
    if (this.position < end && SEPARATORS[text[this.position]!] === 0 && text[this.position] !== HASH) return false;

    if (!isLegalCode(code)) this.firstIllegal ??= { line: this.line, index: this.count };
    if (Math.abs(page) === LARGEST_PAGE && this.firstOversize === null) {
      const shownEnd = Math.min(this.position, numberStart + MAX_NUMBER_SHOWN);
      const digits = text.toString('latin1', numberStart, shownEnd);
      this.firstOversize = String.fromCharCode(code) + digits + (shownEnd < this.position ? '...' : '');
    }
    if (Math.abs(page) > this.largestPageThatFits) this.widenWords();
    this.words[this.count++] = packReference(code, page);
    return true;
  }

  private get largestPageThatFits(): number {
    return this.words instanceof Int16Array ? LARGEST_SHORT_PAGE : LARGEST_PAGE;
  }

  private widenWords(): void {
    const wide = new Int32Array(this.words.length);
    wide.set(this.words.subarray(0, this.count));
    this.words = wide;
  }

  /** A spreadsheet may write 5 as `5.0`. Three zeros are left unread, since `5.000` may be five thousand. */
  private readPage(end: number): number | null {
    const { text } = this;
    const sign = text[this.position] === MINUS ? -1 : 1;
    if (sign < 0) this.position++;
    const digitsStart = this.position;
    let page = 0;
    while (this.position < end && text[this.position]! >= ZERO && text[this.position]! <= ZERO + 9) {
      page = Math.min(page * 10 + text[this.position++]! - ZERO, LARGEST_PAGE);
    }
    if (this.position === digitsStart) return null;
    if (text[this.position] === POINT && text[this.position + 1] === ZERO) {
      this.position += text[this.position + 2] === ZERO ? 3 : 2;
    }
    return sign * page;
  }

  private skipSeparators(end: number): void {
    while (this.position < end && SEPARATORS[this.text[this.position]!] === 1) this.position++;
  }

  private takeAsTitleOrRefuse(start: number, end: number, referencesAbove: number): void {
    const text = this.text.toString('utf8', start, Math.min(end, start + MAX_TITLE_BYTES));
    const mayBeTitle = referencesAbove === 0 && this.titles.length < MAX_TITLE_LINES && end - start <= MAX_TITLE_BYTES;
    if (mayBeTitle && isReferenceTitle(text, this.stem)) this.titles.push({ line: this.line, text });
    else if (referencesAbove === 0 && startsAsTrace(this.text.subarray(start))) this.refuseAsTrace(text);
    else this.refuse(this.line, text);
  }

  /** One error stands for the whole file, which is then read no further. */
  private refuseAsTrace(text: string): never {
    const cause =
      'This file looks like bare pages or addresses, and a job needs p, r or w before each page, such as "p5".';
    throw InputError.of(this.name, `${quote(text)} is not a reference. ${cause} ${PAGING_ADVICE}`, this.line);
  }

  /** A title stands above data. A file of words alone is not an empty reference string. */
  private reportTitles(): void {
    for (const { line, text } of this.titles) {
      if (this.count === 0) this.refuse(line, text);
      else this.findings.warnings.add(this.name, line, `Skipped ${quote(text)} as a title.`);
    }
  }

  private refuse(line: number, text: string): void {
    const remedy = 'Write p, r or w and then a whole page number, such as "p5", or start a comment with #.';
    this.findings.errors.add(this.name, line, `${quote(text)} is not a reference. ${remedy}`);
  }
}
