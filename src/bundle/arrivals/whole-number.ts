// A job's id or size as people write it: `3709`, `3709.0` or `3,709`.

import { quote } from '../../input/problems.js';
import type { Delimiter } from './cells.js';

/** Keeps every figure derived from a size exact, and the text files within their width. */
const MAX_DIGITS = 12;

const PLAIN = /^\+?(\d+)(?:[.,]0+)?$/;
const GROUPED = /^([1-9]\d{0,2}([,.'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?$/;

export function looksNumeric(cell: string): boolean {
  return /^[-+]?\d[\d.,'’ ]*$/.test(cell);
}

/** The number, or else a sentence that says why there is none. */
export function readWholeNumber(cell: string, what: string, delimiter: Delimiter): number | string {
  if (/^-\d/.test(cell)) return `The ${what} ${quote(cell)} is negative. Write a whole number above 0.`;
  const grouped = GROUPED.exec(cell);
  if (grouped !== null && isAmbiguous(cell, delimiter)) {
    return `The ${what} ${quote(cell)} could have a decimal mark or a thousands separator. Write it in digits alone.`;
  }
  const digits = grouped?.[1]?.replace(/\D/g, '') ?? PLAIN.exec(cell)?.[1];
  if (digits === undefined) return `The ${what} ${quote(cell)} is not a whole number. Write it in digits alone.`;
  if (Number(digits) >= 10 ** MAX_DIGITS)
    return `The ${what} ${quote(cell)} is past the limit of ${MAX_DIGITS} digits.`;
  return Number(digits);
}

/**
 * Whether a point or comma before three digits could be a decimal mark as well as a thousands separator. Between
 * semicolons either could, but only `3.000` and `3,000` are whole numbers both ways. Elsewhere only a point could.
 */
function isAmbiguous(cell: string, delimiter: Delimiter): boolean {
  return delimiter === ';' ? /^\d+[.,]000$/.test(cell) : /^\d+\.\d{3}$/.test(cell);
}
