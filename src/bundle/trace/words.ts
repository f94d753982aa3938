// The start of a trace as lines of words, from which its header and its form are decided.

import { READ_MARKS, TRACE_SEPARATORS, WRITE_MARKS } from './forms.js';

const MARKS = `[${READ_MARKS}${WRITE_MARKS}]`;
export const MARK = new RegExp(`^${MARKS}$`, 'i');
/** A mark written against its number, as in `p5` and `3w`. */
export const JOINED_MARK = new RegExp(`^(${MARKS})(\\d[\\da-fx]*)$|^(\\d[\\da-fx]*)(${MARKS})$`, 'i');
export const HEX = /^(0x)?[\da-f]+$/i;
export const LETTER = /^[a-z]$/i;

const SEPARATOR = new RegExp(`[${TRACE_SEPARATORS.replace(']', '\\]')}]+`);
/** Comments, and valgrind's own messages. */
const COMMENT = /(#|^==|^--).*/;
/** More words than this tell nothing new, and take longer to look through. */
const SAMPLE_WORDS = 400;

export interface SampleLine {
  number: number;
  /** Without any comment. */
  text: string;
  words: string[];
}

/** The lines that have words. The last may be cut short. */
export function sampleLines(sample: string, firstLine: number): SampleLine[] {
  const lines: SampleLine[] = [];
  let room = SAMPLE_WORDS;
  for (const [index, line] of sample.split(/\r\n?|\n/).entries()) {
    const text = line.replace(COMMENT, '');
    const words = text.split(SEPARATOR, room + 1).filter(Boolean);
    if (words.length > 0) lines.push({ number: firstLine + index, text, words });
    room -= words.length;
    if (room <= 0) break;
  }
  return lines;
}
