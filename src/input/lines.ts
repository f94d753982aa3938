// Lines of UTF-8 bytes, ended by LF, CRLF or CR, and how to skip those that hold no data.

export const LF = 0x0a;
export const CR = 0x0d;
export const HASH = 0x23;

/** The most lines of title and header above the data. With more, the file is probably of another kind. */
export const MAX_TITLE_LINES = 10;

function byteSet(characters: string): Uint8Array {
  const set = new Uint8Array(256);
  for (const byte of Buffer.from(characters)) set[byte] = 1;
  return set;
}

/** What may stand between cells, quotes included. */
export const SEPARATORS = byteSet(' \t\f\v,;"');
const RULE_BYTES = byteSet(' \t\f\v,;"=-');

export function endOfLine(text: Buffer, from: number): number {
  let end = from;
  while (end < text.length && text[end] !== LF && text[end] !== CR) end++;
  return end;
}

export function startOfNextLine(text: Buffer, end: number): number {
  return text[end] === CR && text[end + 1] === LF ? end + 2 : end + 1;
}

/** A blank line, a row of empty cells, a rule or a comment. */
export function isFiller(text: Buffer, start: number, end: number): boolean {
  let index = start;
  while (index < end && RULE_BYTES[text[index]!] === 1) index++;
  return index === end || text[index] === HASH;
}

export interface Line {
  /** From 1. */
  number: number;
  /** Cut to the `maxBytes` that was asked for. */
  text: string;
  isCut: boolean;
}

export function* contentLines(text: Buffer, maxBytes: number): Generator<Line> {
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = endOfLine(text, start);
    if (!isFiller(text, start, end)) {
      yield {
        number,
        text: text.toString('utf8', start, Math.min(end, start + maxBytes)),
        isCut: end - start > maxBytes,
      };
    }
    start = startOfNextLine(text, end);
  }
}
