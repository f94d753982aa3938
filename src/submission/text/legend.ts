// The key that some students print for their abbreviations and codes: "PF = page faults", "(3) Job size", "0 = normal".

import type { Bits } from '../records.js';
import type { TextLine } from './lines.js';
import { bitsIn, type Meaning, meaningOf, outcomeIn, type Vocabulary } from './vocabulary.js';
import { wordsOf } from './words.js';

/** A key stands near the start or the end of its file. */
const LINES_SEARCHED = 50;
const MAX_LINE_LENGTH = 400;
const MAX_CACHED = 10_000;
/** An abbreviation, a number or a letter, then the mark that parts it from its meaning. */
const ENTRY =
  /(?<![^\s,;:(#])[([]?([A-Z][A-Z#]{0,5}|[A-Za-z][a-z]{0,2}(?= *=)|\d{1,2}|[a-z](?=[)\]]))(?:[)\]]? *(=|:| - )|[)\]]|(?<=\d)\. ) *(?=[A-Za-z#])/g;

export class Legend {
  readonly outcomes = new Map<string, boolean>();
  readonly statuses = new Map<string, Bits>();
  private readonly labels = new Map<string, string>();
  private readonly meanings = new Map<string, Meaning>();

  constructor(private readonly vocabulary: Vocabulary) {}

  /** Learns the entries among the lines, and returns the other lines. */
  takeFrom(lines: TextLine[]): TextLine[] {
    const isNearEnd = (index: number): boolean => Math.min(index, lines.length - index) <= LINES_SEARCHED;
    return lines.filter(({ text }, index) => !(isNearEnd(index) && text.length < MAX_LINE_LENGTH && this.learn(text)));
  }

  /** @param isSetOff Whether the label is a heading, or ends in a colon or the like. */
  meaningOf(label: string, isSetOff: boolean): Meaning {
    const key = `${label}${isSetOff ? ' :' : ''}`;
    if (this.meanings.size > MAX_CACHED) this.meanings.clear();
    if (!this.meanings.has(key)) {
      this.meanings.set(key, meaningOf(wordsOf(this.spelledOut(label)) + key.slice(label.length), this.vocabulary));
    }
    return this.meanings.get(key)!;
  }

  spelledOut(label: string): string {
    return label
      .replace(/^[([]?(\d+|[a-z])[)\]]$/, '$1')
      .replace(/[A-Za-z#]+|\d+/g, (short) => this.labels.get(short) ?? short);
  }

  /** A header such as "(1) (2) (3)". Bare numbers could as well be a row, unless there has been none yet. */
  isNumberedHeader(text: string, isFirst: boolean): boolean {
    if (this.labels.size < 2 || /[a-z]/i.test(text) || !(isFirst || /[([]/.test(text))) return false;
    const keys = text.match(/\d+/g) ?? [];
    return (
      keys.length > 2 &&
      keys.every((key, index) => Number(key) === index + 1) &&
      keys.some((key) => this.labels.has(key))
    );
  }

  private learn(line: string): boolean {
    const entries = [...line.matchAll(ENTRY)];
    const texts = entries.map(({ 0: start, index }, at) => line.slice(index + start.length, entries[at + 1]?.index));
    // "Job 2 - abnormal termination (page 7)" is about a job.
    const isOfJob = entries.some(
      ([, key, mark], at) => /\d/.test(key!) && (mark ?? '=') !== '=' && outcomeIn(wordsOf(texts[at]!)) !== undefined,
    );
    if (isOfJob || entries.length === 0) return false;
    const outsideKeys = line.slice(0, entries[0]!.index) + texts.join('').replace(/\(.*\)/, '');
    if (/\d{3}/.test(line) || /\d/.test(outsideKeys)) return false;
    return entries.map(([, key, mark], index) => this.define(key!, mark, texts[index]!)).includes(true);
  }

  private define(key: string, mark: string | undefined, text: string): boolean {
    const words = wordsOf(text);
    const [bits, outcome] = [bitsIn(words), outcomeIn(words)];
    const label = text.replace(/:.*|\([^/]*$/, '').trim();
    if (bits.referenced !== undefined && bits.modified !== undefined && !/\bbits?\b/.test(words)) {
      if (key.length > 2) return false;
      this.statuses.set(key, bits);
    } else if (outcome !== undefined && label === text.trim() && (mark !== undefined || !/\d/.test(key))) {
      // "3: normal termination" and "EXIT: normal" are about a job.
      if (key.length > 2 || (mark !== '=' && /\d/.test(key))) return false;
      this.outcomes.set(key, outcome.isNormal);
    } else if (this.meaningOf(label, true).names.length > 0 && (mark !== ':' || key.length <= 3)) {
      this.labels.set(key, label);
      this.meanings.clear();
    } else {
      return false;
    }
    return true;
  }
}
