// A student's text to the lines that say something, in plain characters and without what a logger puts before them.

import { InputError } from '../../input/problems.js';

const MAX_LINES = 400_000;
/** A longer object is a whole report, whose lines are better taken one by one. */
const MAX_OBJECT_LINES = 20;
/** So many lines must go on where the last one stops, before it is taken to be cut short. */
const MIN_LONGER_LINES = 3;
/** Only this many lines are compared with the last, or searched for a header, and only this much of each. */
const LINES_SAMPLED = 200;
const START_OF_LINE = 400;
const LETTER_OR_DIGIT = /[a-z\d\u00c0-\u1fff]/i;
/** A list of objects on one line is taken an object at a time. */
const BETWEEN_OBJECTS = /(?<=[}\]]), ?(?=\{|"[^"]{1,40}": ?\[)/;

const TIME = String.raw`\d\d?:\d\d:\d\d(?:[.,]\d+)?(?: ?[AP]M|Z)?`;
const DATE = String.raw`\d{4}[-/]\d\d[-/]\d\d|\d\d?/\d\d?/\d{2,4}|[A-Z][a-z]{2} \d\d?, \d{4}`;
const C_TIME = String.raw`[A-Z][a-z]{2} [A-Z][a-z]{2} +\d\d? ${TIME}(?: [A-Z]{3,4})? \d{4}`;
const WALL_CLOCK = String.raw`\[?(?:${C_TIME}|(?:(?:${DATE})[ T])?${TIME}|1\d{9}(?:\.\d+|\d{3})?)\]?`;
/** The simulator's own clock, in a form that no job's id has: "[t=660]", "[000660]". */
const TICKS = String.raw`\[(?:(?:t|time|clock)[ =:]+\d+|0\d{4,})\]`;
const TIME_STAMP = new RegExp(String.raw`^(?:${WALL_CLOCK}|${TICKS})(?::| -| \|)?(?:[ \t]|$)|[ \t]\[?${TIME}\]?$`, 'g');
const LEVEL = 'INFO|DEBUG|FINE|TRACE|WARNING|WARN|ERROR|SEVERE';
/** A level, with the thread's and the logger's names where the usual libraries put them. */
const LOG_LEVEL = new RegExp(
  String.raw`^(?:\[[a-z][\w.-]*\] |[\w.]+ - )?(?:(?:${LEVEL})(?::[\w.]+:|: ?| +(?:[\w.]+ )?- | )|\[(?:${LEVEL}|${LEVEL.toLowerCase()}) ?\] )`,
);
/** java.util.logging gives the time, the class and the method a line of their own. */
const JAVA_LOG_LINE = new RegExp(String.raw`^[A-Z][a-z]{2} \d\d?, \d{4} ${TIME} [\w.$]+ [\w<>$]+$`);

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

/** Blank lines and rules are left out, and so is a last line that an unflushed buffer has cut short. */
export function linesOf(name: string, text: string): TextLine[] {
  // Where the times are a column of the table, they must stay under their heading.
  const hasTimeColumn = /^[ |]*(time|date|clock)\b[^\d\r\n]*\bjob[^\d\r\n]*$/im.test(
    text.slice(0, LINES_SAMPLED * START_OF_LINE),
  );
  const lines: TextLine[] = [];
  for (const { number, text: written } of numberedLines(name, text)) {
    const line = hasTimeColumn ? plain(written) : withoutLogPrefix(plain(written));
    if (LETTER_OR_DIGIT.test(line) || /[{}]/.test(line)) lines.push({ number, text: line });
  }
  if (
    LETTER_OR_DIGIT.test(text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1)) &&
    isLastCutShort(lines)
  )
    lines.pop();
  return text.includes('{') ? joinObjects(lines) : lines;
}

/** The level of an error stays, unless the line says how its job ended without it. */
function withoutLogPrefix(line: string): string {
  if (JAVA_LOG_LINE.test(line)) return '';
  const message = line.replace(TIME_STAMP, '');
  return message.replace(LOG_LEVEL, (prefix) =>
    /ERROR|SEVERE|WARN/i.test(prefix) && !/normal/i.test(message) ? prefix : '',
  );
}

/** Whether the last line is the start of several others and the whole of none, numbers and spacing aside. */
function isLastCutShort(lines: TextLine[]): boolean {
  const outlines = lines
    .slice(-LINES_SAMPLED)
    .map(({ text }) => text.slice(0, START_OF_LINE).replace(/-?\d+/g, '0').replace(/\s+/g, ' ').trim());
  const last = outlines.pop() ?? '';
  return !outlines.includes(last) && outlines.filter((outline) => outline.startsWith(last)).length >= MIN_LONGER_LINES;
}

/** A small object that is spread over lines, as pretty JSON is, becomes one line. */
function joinObjects(lines: TextLine[]): TextLine[] {
  const joined: TextLine[] = [];
  for (let start = 0; start < lines.length; ) {
    const parts = lines.slice(start, endOfObject(lines, start));
    const text = parts.length === 1 ? parts[0]!.text : parts.map((part) => part.text.trim()).join(' ');
    for (const one of text.includes('},') ? text.split(BETWEEN_OBJECTS) : [text])
      if (LETTER_OR_DIGIT.test(one)) joined.push({ number: parts[0]!.number, text: one });
    start += parts.length;
  }
  return joined;
}

/** Just past the line that closes the braces which the first line opens, or else just past the first. */
function endOfObject(lines: TextLine[], start: number): number {
  let depth = 0;
  for (let at = start; at < Math.min(start + MAX_OBJECT_LINES, lines.length); at++) {
    depth += lines[at]!.text.split('{').length - lines[at]!.text.split('}').length;
    if (depth <= 0) return at + 1;
  }
  return start + 1;
}

/** Boxes become bars and dashes, ticks and crosses become flags, "no faults" is 0, and terminal colours go. */
function plain(written: string): string {
  const isBoxed = /^# .* # .*#\s*$/.test(written.slice(0, START_OF_LINE));
  const boxed = isBoxed ? written.replace(/(?<!\S)#(?!\S)/g, '|') : written;
  const line = /\d/.test(boxed) ? boxed.replace(/\bno (?=clean|dirty|(page )?faults|(internal )?frag)/g, '0 ') : boxed;
  if (/^[ -~\t]*$/.test(line)) return line;
  return line
    .replace(/\p{Cc}\[[\d;]{0,20}m|\f/gu, '')
    .replace(/[│┃║·•]/g, '|')
    .replace(/[→⇒]/g, '>')
    .replace(/[✓✔✅]/g, 'Y')
    .replace(/[✗✘❌]/g, 'N')
    .replace(/[\u2500-\u257f–—]/g, '-');
}
