// A job's references, packed one to a word: the page number above the five bits of the code's letter.

export const INSTRUCTION = 0x70; // p
export const READ = 0x72; // r
export const WRITE = 0x77; // w

/** Page numbers beyond this, in either direction, are stored as this. No page table reaches so far. */
export const LARGEST_PAGE = 2 ** 23 - 1;

/** A string whose pages are all within this has 16-bit words. Fresh memory is half the cost of reading a long one. */
export const LARGEST_SHORT_PAGE = 2 ** 10 - 1;
export type Words = Int16Array | Int32Array;

const PAGE_SHIFT = 5;
const LETTER_BITS = 0x1f;
const LOWER_CASE_LETTERS = 0x60;

export function packReference(code: number, page: number): number {
  return (page << PAGE_SHIFT) | (code & LETTER_BITS);
}

export function isLegalCode(code: number): boolean {
  return code === INSTRUCTION || code === READ || code === WRITE;
}

export class ReferenceString {
  readonly length: number;

  /**
   * @param firstOversize The first reference whose page was cut to LARGEST_PAGE, as written.
   *   A job cannot run past it, so later ones need no text.
   */
  constructor(
    private readonly words: Words,
    private readonly firstOversize: string | null = null,
  ) {
    this.length = words.length;
  }

  codeAt(index: number): number {
    return LOWER_CASE_LETTERS | (this.words[index]! & LETTER_BITS);
  }

  pageAt(index: number): number {
    return this.words[index]! >> PAGE_SHIFT;
  }

  /** The first index after `start` that holds a different reference, or `limit` if that comes sooner. */
  endOfRun(start: number, limit: number): number {
    const { words } = this;
    const word = words[start];
    const end = Math.min(limit, this.length);
    let index = start + 1;
    while (index < end && words[index] === word) index++;
    return index;
  }

  /** The reference as the 2017 handout writes it, such as `w8`. */
  textAt(index: number): string {
    const page = this.pageAt(index);
    if (Math.abs(page) === LARGEST_PAGE && this.firstOversize !== null) return this.firstOversize;
    return `${String.fromCharCode(this.codeAt(index))}${page}`;
  }

  /** How many references a job of this many pages executes: those before its first erroneous one. */
  executableLength(pages: number): number {
    for (let index = 0; index < this.length; index++) {
      const page = this.pageAt(index);
      if (page < 0 || page >= pages || !isLegalCode(this.codeAt(index))) return index;
    }
    return this.length;
  }
}
