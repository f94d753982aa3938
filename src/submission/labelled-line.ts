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
/** Not "1.000 / 0.000", which is the two ratios of an empty memory. */
const FRACTION = /(?![01]\.0+ ?\/ ?[01]\.0)\d+(?:\.0+)? ?(?:\/|\bout of\b|\bof\b) ?\d+(?:\.0+)?/.source;
const NUMBER = /(?:(?<![\w-])-)?(?:[1-9]\d{0,2}(?:,\d{3})+(?!\d)|0,\d{2,}|\d*\.\d+(?:e-?\d+)?|\d+)(?: ?%)?/.source;
const AFTER_COLON =
  /(?<=[:=] {0,40})(?:(?:true|false|yes|no|[tfyn]|none|null|n\/a)\b|-+)(?= *($|[,;|)\t]|\w+( \w+)? *[:=])| {2})/.source;
const VALUE = new RegExp(`${DATE_OR_TIME}|${FRACTION}|${NUMBER}|${AFTER_COLON}`, 'gi');
/** With its leader of dots or spaces. It keeps the patterns below quick on any line. */
const MAX_LABEL_LENGTH = 160;
const CLAUSE_BREAK = /[,;|\t]| {2}|\((?![^()]*\))/;

/** A value, with any restatements of it, as in "39/128 = 0.305" or "39/128 (30.5%)". */
interface Mention {
  values: Value[];
  start: number;
  end: number;
}

type Labelling<Field extends string> = Omit<Fact<Field>, 'value'>;

/** Reads one file's lines. Those that differ only in their numbers have the same labels, which are found once. */
export class FactReader<Field extends string> {
  private readonly labellings = new Map<string, Labelling<Field>[]>();

  constructor(private readonly vocabulary: Vocabulary<Field>) {}

  /** Every value on the line. One with no label that we know has the field null. */
  read(line: string): Fact<Field>[] {
    const mentions = mentionsIn(line);
    const gaps = [
      ...mentions.map(({ start }, index) => line.slice(mentions[index - 1]?.end ?? 0, start)),
      line.slice(mentions.at(-1)?.end ?? 0),
    ];
    const key = gaps.join('\0');
    const labellings = this.labellings.get(key) ?? labelValues(gaps, this.vocabulary);
    this.labellings.set(key, labellings);

    const facts: Fact<Field>[] = [];
    for (const [index, { field, label, isWeak }] of labellings.entries()) {
      for (const value of mentions[index]!.values) facts.push({ field, label, value, isWeak });
    }
    return facts;
  }
}

/** @param gaps The text before each value, and then the text after the last. */
function labelValues<Field extends string>(gaps: string[], vocabulary: Vocabulary<Field>): Labelling<Field>[] {
  const count = gaps.length - 1;
  let taken = 0;
  return gaps.slice(0, count).map((gap, index) => {
    const before = gap.slice(taken).slice(-MAX_LABEL_LENGTH);
    const { label, meaning } = labelBefore(before, vocabulary);
    const isExplicit =
      /[:=]\s*$/.test(before) || (count === 1 && meaning.field !== null && /(\.\.|\s\s|[\t|])\s*$/.test(before));
    // "Replacements: 17 clean" and "435 references" have their labels behind.
    const looksBehind =
      meaning.field === null ||
      (meaning.isWeak && meaning.field !== 'jobId') ||
      (meaning.field === 'other' && isExplicit);
    const after = looksBehind ? labelAfter(gaps[index + 1]!, index === count - 1) : '';
    const behind = vocabulary.meaningOf(after);
    taken = behind.field === null ? 0 : after.length;
    const { field, isWeak } = behind.field === null ? meaning : behind;
    return { field, label: behind.field === null ? label : after.trim(), isWeak: isWeak || !isExplicit };
  });
}

function mentionsIn(line: string): Mention[] {
  const mentions: Mention[] = [];
  for (let match = VALUE.exec(line); match !== null; match = VALUE.exec(line)) {
    const { 0: text, index: start } = match;
    const value = readValue(text);
    const last = mentions.at(-1);
    const end = start + text.length;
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
  const words = before.replace(/(?<![\s:=|.#([-])[\s:=|.#([-]+$|(?<=\p{L}),$/u, '');
  const clause = words.split(CLAUSE_BREAK).at(-1)!.trim();
  const meaning = vocabulary.meaningOfTail(clause);
  // "Replacements, clean" has its label in the last clause; "Page   faults" may need more.
  const hasMore = meaning.field === null && clause !== '' && !/[,;|]/.test(words);
  return hasMore ? { label: words.trim(), meaning: vocabulary.meaningOfTail(words) } : { label: clause, meaning };
}

/** The words after a value label it only if their clause ends before the next value. */
function labelAfter(after: string, isLast: boolean): string {
  const clauses = after.split(/[,;|)\t]| and | {2}/);
  return after.startsWith(' ') && !after.startsWith('  ') && (isLast || clauses.length > 1) ? clauses[0]! : '';
}
