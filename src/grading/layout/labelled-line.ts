// Reads a line whose values carry their own labels: "Faults: 29", "frame=7", "17 clean", or a sentence.

import { readValue, type Value } from './values.js';
import type { Meaning, Vocabulary } from './vocabulary.js';

export interface Fact<Field extends string> {
  field: Field | 'other' | null;
  label: string;
  value: Value;
  /** Inferred from running text, or named by a weak label. */
  isWeak: boolean;
}

const DATE_OR_TIME = /\d+([:/-])\d+\1\d+/.source;
const FRACTION = /\d+(?:\.0+)? ?(?:\/|\bout of\b|\bof\b) ?\d+(?:\.0+)?/.source;
const NUMBER = /(?:(?<![\w-])-)?(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|0,\d{2,}|\d*\.\d+(?:e-?\d+)?|\d+)(?: ?%)?/.source;
const AFTER_COLON =
  /(?<=[:=] {0,40})(?:(?:true|false|yes|no|[tfyn]|none|null|n\/a)\b|-+)(?= *($|[,;|)\t]|\w+( \w+)? *[:=])| {2})/.source;
const VALUE = new RegExp(`${DATE_OR_TIME}|${FRACTION}|${NUMBER}|${AFTER_COLON}`, 'gi');
const CLAUSE_BREAK = /[,;|\t]| {2}|\((?![^()]*\))/;

/** A value, with any restatements of it, as in "39/128 = 0.305" or "39/128 (30.5%)". */
interface Mention {
  values: Value[];
  start: number;
  end: number;
}

/** Every value on the line. One with no label that we know has the field null. */
export function readFacts<Field extends string>(line: string, vocabulary: Vocabulary<Field>): Fact<Field>[] {
  const mentions = mentionsIn(line);
  const facts: Fact<Field>[] = [];
  let unreadFrom = 0;
  for (const [index, { values, start, end }] of mentions.entries()) {
    const before = line.slice(unreadFrom, start);
    let { label, meaning } = labelBefore(before, vocabulary);
    const isExplicit =
      /[:=]\s*$/.test(before) ||
      (mentions.length === 1 && meaning.field !== null && /(\.\.|\s\s|[\t|])\s*$/.test(before));
    unreadFrom = end;
    // "Replacements: 17 clean" and "435 references" have their labels behind.
    if (meaning.field === null || meaning.isWeak || (meaning.field === 'other' && isExplicit)) {
      const after = labelAfter(line.slice(end, mentions[index + 1]?.start), index === mentions.length - 1);
      if (vocabulary.meaningOf(after).field !== null)
        [label, meaning, unreadFrom] = [after.trim(), vocabulary.meaningOf(after), end + after.length];
    }
    for (const value of values)
      facts.push({ field: meaning.field, label, value, isWeak: meaning.isWeak || !isExplicit });
  }
  return facts;
}

function mentionsIn(line: string): Mention[] {
  const mentions: Mention[] = [];
  for (const { 0: text, index: start } of line.matchAll(VALUE)) {
    const [value, last, end] = [readValue(text), mentions.at(-1), start + text.length];
    if (value.kind === 'text') continue;
    if (last !== undefined && value.kind === 'ratio' && /^ *(=|\(|or) *$/.test(line.slice(last.end, start))) {
      last.values.push(value);
      last.end = line[end] === ')' ? end + 1 : end;
    } else {
      mentions.push({ values: [value], start, end });
    }
  }
  return mentions;
}

function labelBefore<Field extends string>(
  before: string,
  vocabulary: Vocabulary<Field>,
): { label: string; meaning: Meaning<Field> } {
  const words = before.replace(/[\s:=|.#([-]+$/, '');
  const clause = words.split(CLAUSE_BREAK).at(-1)!.trim();
  const meaning = vocabulary.meaningOfTail(clause);
  // "Replacements, clean" has its label in the last clause; "Page   faults" may need more.
  const hasMore = meaning.field === null && clause !== '' && !/[,;|]/.test(words);
  return hasMore ? { label: words.trim(), meaning: vocabulary.meaningOfTail(words) } : { label: clause, meaning };
}

/** The words after a value label it only if their clause ends before the next value. */
function labelAfter(after: string, isLast: boolean): string {
  const clauses = after.split(/[,;|)]| and /);
  return after.startsWith(' ') && !after.startsWith('  ') && (isLast || clauses.length > 1) ? clauses[0]! : '';
}
