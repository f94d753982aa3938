// A student's text to the lines that say something, in plain characters.

import { InputError } from '../input/problems.js';

const MAX_LINES = 400_000;
const MAX_LINE_LENGTH = 1000;
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff]/i;

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** Blank lines and rules are left out. */
export function linesOf(name: string, text: string): Line[] {
  const lines: Line[] = [];
  let number = 0;
  for (const [, written] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (LETTER_OR_DIGIT.test(written!)) lines.push({ number, text: plain(written!.slice(0, MAX_LINE_LENGTH)) });
    if (lines.length > MAX_LINES) throw InputError.of(name, 'This is past the limit of 400,000 lines.');
  }
  return lines;
}

/** Box-drawing characters become bars and dashes, and terminal colours go. Tabs at the end may be empty cells. */
function plain(line: string): string {
  const trimmed = line.includes('\t') ? line : line.trimEnd();
  if (/^[ -~\t]*$/.test(trimmed)) return trimmed;
  return trimmed
    .replace(/\p{Cc}\[[\d;]*m/gu, '')
    .replace(/[│┃║]/g, '|')
    .replace(/[\u2500-\u257f–—]/g, '-');
}
