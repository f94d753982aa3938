// One word of a trace to the name of its page.

import { LETTER_A, LETTER_Z, LOWER_CASE_BIT, ZERO } from '../../input/ascii.js';
import type { PageName } from '../../machine/paging/page-names.js';
import type { Layout } from './forms.js';

const LETTER_X = 0x78;
const NO_DIGIT = 0xff;
const DIGIT_VALUES = new Uint8Array(256).map((_, byte) => {
  const value = Number.parseInt(String.fromCharCode(byte), 16);
  return Number.isNaN(value) ? NO_DIGIT : value;
});
const LARGEST_ADDRESS = 2n ** 64n - 1n;

/** Null if the word is not in the trace's form, or needs more than 64 bits. */
export type PageReader = (text: Buffer, start: number, end: number) => PageName | null;

export function pageReaderFor({ form, pageSize }: Layout): PageReader {
  if (form === 'letters') return readLetter;
  const radix = form === 'hex' || form === 'lackey' ? 16 : 10;
  const size = pageSize ?? 1;
  return (text, start, end) => {
    const hasPrefix = radix === 16 && text[start] === ZERO && (text[start + 1]! | LOWER_CASE_BIT) === LETTER_X;
    const first = hasPrefix ? start + 2 : start;
    if (first >= end) return null;
    let value = 0;
    for (let index = first; index < end; index++) {
      const digit = DIGIT_VALUES[text[index]!]!;
      if (digit >= radix) return null;
      value = value * radix + digit;
    }
    if (value <= Number.MAX_SAFE_INTEGER) return Math.floor(value / size);
    return pageOfLargeAddress(BigInt((radix === 16 ? '0x' : '') + text.toString('latin1', first, end)), size);
  };
}

function pageOfLargeAddress(address: bigint, pageSize: number): PageName | null {
  if (address > LARGEST_ADDRESS) return null;
  const page = address / BigInt(pageSize);
  return page <= Number.MAX_SAFE_INTEGER ? Number(page) : page;
}

/** A letter's name is its character code, so `a` and `A` are two pages. */
function readLetter(text: Buffer, start: number, end: number): PageName | null {
  const folded = text[start]! | LOWER_CASE_BIT;
  return end === start + 1 && folded >= LETTER_A && folded <= LETTER_Z ? text[start]! : null;
}

/** A page as a table shows it. */
export function labelOf(name: PageName, { form }: Layout): string {
  if (form === 'letters') return String.fromCharCode(Number(name));
  return form === 'hex' || form === 'lackey' ? `0x${name.toString(16)}` : String(name);
}
