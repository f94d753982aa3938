// A student's text to the lines that say something, in plain characters.

import { InputError } from '../../input/problems.js';

const MAX_LINES = 400_000;
const MAX_OBJECT_LINES = 20;
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff]/i;
/** A list of objects on one line is read an object at a time. */
const BETWEEN_OBJECTS = /(?<=[}\]]), ?(?=\{|"[^"]{1,40}": ?\[)/;

export interface TextLine {
  /** From 1. */
  number: number;
  text: string;
}

/** The lines that are not empty. Throws an InputError when there are too many. */
export function* numberedLines(name: string, text: string): Generator<TextLine> {
  let number = 0;
  let count = 0;
  for (const [, written] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (written === '') continue;
    if (++count > MAX_LINES) throw InputError.of(name, 'This is past the limit of 400,000 lines.', number);
    yield { number, text: written! };
  }
}

/** Blank lines and rules are left out. */
export function linesOf(name: string, text: string): TextLine[] {
  const lines: TextLine[] = [];
  for (const { number, text: written } of numberedLines(name, text))
    if (LETTER_OR_DIGIT.test(written) || /[{}]/.test(written)) lines.push({ number, text: plain(written) });
  return text.includes('{') ? joinObjects(lines) : lines;
}

/** A small object that is spread over lines, as pretty JSON is, is read as one line. */
function joinObjects(lines: TextLine[]): TextLine[] {
  const joined: TextLine[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    for (
      let at = start, depth = 0;
      at < Math.min(start + MAX_OBJECT_LINES, lines.length) && lines[start]!.text.includes('{');
      at++
    ) {
      depth += lines[at]!.text.split('{').length - lines[at]!.text.split('}').length;
      if (depth > 0) continue;
      end = at + 1;
      break;
    }
    const parts = lines.slice(start, end);
    const text = parts.length === 1 ? parts[0]!.text : parts.map((part) => part.text.trim()).join(' ');
    for (const one of text.includes('},') ? text.split(BETWEEN_OBJECTS) : [text])
      if (LETTER_OR_DIGIT.test(one)) joined.push({ number: parts[0]!.number, text: one });
  }
  return joined;
}

/** Boxes become bars and dashes, ticks and crosses become flags, "no faults" is 0, and terminal colours go. */
function plain(written: string): string {
  const boxed = /^# .* # .*#\s*$/.test(written.slice(0, 400)) ? written.replace(/(?<!\S)#(?!\S)/g, '|') : written;
  const line = /\d/.test(boxed) ? boxed.replace(/\bno (?=clean|dirty|(page )?faults|(internal )?frag)/g, '0 ') : boxed;
  if (/^[ -~\t]*$/.test(line)) return line;
  return line
    .replace(/\p{Cc}\[[\d;]{0,20}m|\f/gu, '')
    .replace(/[│┃║]/g, '|')
    .replace(/[→⇒]/g, '>')
    .replace(/[✓✔]/g, 'Y')
    .replace(/[✗✘]/g, 'N')
    .replace(/[\u2500-\u257f–—]/g, '-');
}
