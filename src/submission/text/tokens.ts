// Finds the values on a line: numbers, flags, and marks for "nothing here".

/** A whole number; null for a blank; or else the text, as for a ratio, a flag or a number with a leading zero. */
export type Value = number | string | null;

export interface Span {
  start: number;
  end: number;
}

export interface Token extends Span {
  kind: 'whole' | 'ratio' | 'flag' | 'blank';
}

/** Times, dates, and the total in a label such as "Free/128". */
const NOT_A_VALUE = /\d+:\d\d:\d\d(?:[.,]\d+)?|\d{1,2}\/\d{1,2}\/\d{4}|\d{4}-\d\d-\d\d|(?<=[a-z])\/\d{3}/.source;
const SIGN = /(?:(?<![\w-])-)?/.source;
const WHOLE = /0x[\da-f]+|\d+/.source;
const RATIO = /(?:\d+|(?<![\w.]))\.\d+(?:e-?\d+)?(?: ?%)?|\d+ ?%/.source;
/** With a decimal comma, or with commas between thousands. */
const WITH_COMMA = /(?<![\d,])(?:\d+,\d+ ?%|\d{1,3}(?:,\d{3})+|\d,\d{2,})(?!,?\d)/.source;
const FLAG_OR_BLANK =
  /(?<![\w-])(?:true|false|yes|no|none|null|nil|nan|n\/?a|empty|[tfynax])(?![\w'])|(?<![\w-])-+(?![\w>-])/.source;
const tokenPattern = (...numbers: string[]): RegExp =>
  new RegExp(`(${NOT_A_VALUE})|${SIGN}(${numbers.join('|')})|(${FLAG_OR_BLANK})`, 'gi');
const TOKEN_IN_CSV = tokenPattern(RATIO, WHOLE);
const TOKEN = tokenPattern(WITH_COMMA, RATIO, WHOLE);
const TRUTHS = new Map<Value | undefined, boolean>([
  ...[1, '1', '1.0', 't', 'y', 'x', 'true', 'yes'].map((value) => [value, true] as const),
  ...[0, '0', '0.0', 'f', 'n', 'false', 'no'].map((value) => [value, false] as const),
]);
const BLANK = /^(none|null|nil|nan|n\/?a|empty|-+)$/i;
const ONLY_EVER_A_VALUE = /^(true|false|yes|none|null|nil|nan|n\/a)$/i;

export function tokensOf(line: string): Token[] {
  const isCsv = /\d,(\d+,(?! )|[a-z,"-])|,,|,[^\s,]+,[^\s,]+,/i.test(line) && !/\d {2}|[|\t]/.test(line);
  const tokens: Token[] = [];
  for (const { 0: text, 2: number, 3: word, index: start } of line.matchAll(isCsv ? TOKEN_IN_CSV : TOKEN)) {
    const end = start + text.length;
    if (number !== undefined)
      tokens.push({ start, end, kind: /[.%]|^\d,\d\d(\d\d+)?$/.test(number) ? 'ratio' : 'whole' });
    else if (
      word !== undefined &&
      standsAlone(word, line.slice(Math.max(0, start - 8), start), line.slice(end, end + 8))
    )
      tokens.push({ start, end, kind: BLANK.test(word) ? 'blank' : 'flag' });
  }
  // On a line with no number, a flag counts only after a label.
  const hasNumber = tokens.some(isNumber);
  return tokens.filter(
    ({ start }) => hasNumber || /([:=?]|\.\.)["'\s]*$/.test(line.slice(Math.max(0, start - 60), start)),
  );
}

export function spansOf(line: string, pattern: RegExp): Span[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
}

export const isNumber = ({ kind }: Token): boolean => kind === 'whole' || kind === 'ratio';

/** A dash, a letter or "no" is a value only where it is not part of a phrase or a label. */
function standsAlone(word: string, before: string, after: string): boolean {
  if (ONLY_EVER_A_VALUE.test(word)) return true;
  if (/^["']? *[:=]/.test(after) || /^[a-z]\.[#\s]/i.test(word.at(-1) + after)) return false;
  if (/[:=?]["'\s]*$/.test(before)) return !/^ [a-z]+\b(?! *[:=])/i.test(after) || word !== 'a';
  const withoutValues = (text: string): string => text.replace(/\b(yes|no|none|[tfyn])\b/gi, '0');
  return !/[a-z#] $/i.test(withoutValues(before)) && !/^ [a-z#]/i.test(withoutValues(after));
}

export function valueAt(line: string, { start, end, kind }: Token): Value {
  if (kind === 'blank') return null;
  const text = line.slice(start, end);
  if (kind !== 'whole' || (text.length > 1 && text[0] === '0')) return text;
  return Number(text.length > 4 ? text.replaceAll(',', '') : text);
}

/** Undefined unless the value is a whole number, as "007", "7.0" and "0x1f" are. */
export function wholeOf(value: Value | undefined): number | undefined {
  const number = typeof value === 'string' && /^(\d+(\.0+)?|0x[\da-f]+)$/i.test(value) ? Number(value) : value;
  return Number.isSafeInteger(number) ? (number as number) : undefined;
}

/** Undefined unless the value is a flag or a bit. */
export function truthOf(value: Value | undefined): boolean | undefined {
  return TRUTHS.get(typeof value === 'string' ? value.toLowerCase() : value);
}
