// The labels that values carry on their own line: "Faults: 29", "frame=7", "17 clean", or the words of a sentence.

import type { Legend } from './legend.js';
import { isNumber, type Token } from './tokens.js';
import { hint, type Meaning, type Vocabulary } from './vocabulary.js';

export interface Label extends Meaning {
  text: string;
  /** By staff or by the standard format, and not by the student. */
  isGiven?: boolean;
}

export interface InlineLabel extends Label {
  /** By a colon, an equals sign or a leader of dots. */
  isSetOff: boolean;
}

/** What ends the clause that a label can be in. */
const BREAK =
  /[,;|\t]| {2}|[.!] (?=[A-Z][a-z]+ [a-z])|[.!] (?=(?:Its?|The|There|Of|Then)\b)| and | [-/] (?![Tt]otal)|\((?![^()]*\))/;
const SET_OFF = /(?:[:=?]|\.\.|--?>)[\s"'([{#]*$/;
/** Between the values of one group: "75/128", "7->3", "75 of 128", "39/128 = 0.305". */
const JOINS = /^ *(\/|-*>|=>|<-+|=|of|out of|vs\.?) *$/;
/** Before a ratio that says the last value again: "39 (30.5%)". */
const RESTATES = /^ *(frames )?(\(|or|=) *$/;
/** Between the parts of a label for several values, and between the choices in a label for one. */
const PARTS = /[/,(+]|-*>|<-| vs\b/;
const ALTERNATIVES = /\/|-*>|<-/;
/** In a sentence, only the last few words before a value are its label. */
const WORDS_IN_PROSE = 5;

/** The text before each token, and then the text after the last. */
export function gapsBetween(line: string, tokens: Token[]): string[] {
  return [...tokens, { start: line.length }].map(({ start }, index) => line.slice(tokens[index - 1]?.end ?? 0, start));
}

/** A line is a table's row if at least half of its numbers have no label of their own. */
export function isRow(tokens: Token[], labels: InlineLabel[]): boolean {
  const numbers = labels.filter((_, index) => isNumber(tokens[index]!));
  const labelled = numbers.filter(({ names, isSetOff }) => isSetOff || (names.length > 0 && names[0] !== 'outcome'));
  const mayBeHalf = labelled.length > 0 && !labelled.some(({ isSetOff }) => isSetOff);
  return 2 * labelled.length < numbers.length + Number(mayBeHalf);
}

export function inlineLabelsOf(line: string, tokens: Token[], legend: Legend, vocabulary: Vocabulary): InlineLabel[] {
  const gaps = gapsBetween(line, tokens);
  const joinsLast = (index: number): boolean =>
    index < tokens.length &&
    (JOINS.test(gaps[index]!) || (tokens[index]!.kind === 'ratio' && RESTATES.test(gaps[index]!)));
  const labels: InlineLabel[] = [];
  // How much of the gap before a value is the label of the value before it.
  let taken = 0;
  for (let first = 0, next = 1; first < tokens.length; first = next++) {
    while (joinsLast(next)) next++;
    // Before "58% / 41%", the slash of "free / occupied" parts two labels, and not two clauses.
    const before = gaps[first]!.slice(taken).replaceAll(
      ' / ',
      gaps[first + 1]!.trim() === '/' && next > first + 1 ? '/' : ' / ',
    );
    const after = gaps[next]!;
    const isSetOff = SET_OFF.test(before) && /\p{L}/u.test(before);
    const ahead = labelAhead(before, isSetOff || (tokens.length === 1 && /\s\s$|\t$/.test(before)), legend);
    const behind = vocabulary.hasLabelsBehind ? labelBehind(after, next === tokens.length, legend) : null;
    const isBehind = behind !== null && rankOf(behind) > rankOf(ahead);
    taken = isBehind ? behind.text.length : 0;
    // In a sentence, clear words after a value may be its label or the next one's. The values will tell.
    const rival =
      !isSetOff && !isBehind && behind !== null && behind.isClear && behind.text.length < after.length
        ? behind.names
        : [];
    // As in "53 used (41.4%)".
    const restates = before === '' && tokens[first]!.kind === 'ratio' && gaps[first]!.endsWith('(');
    const label = isBehind
      ? behind
      : restates
        ? (labels.at(-1) ?? ahead)
        : { ...ahead, names: [...ahead.names, ...rival] };
    for (const part of splitLabel(label, next - first, legend)) labels.push({ ...part, isSetOff });
  }
  // In "Normal termination: 8 7054 7", the words are the row's and not the first number's.
  const isTitle = labels[0]?.isSetOff === true && labels.length > 2 && labels.slice(1).every(({ text }) => text === '');
  return isTitle ? labels.with(0, { ...hint(), text: '', isSetOff: false }) : labels;
}

/** How much a label says: a clear field, a possible field, something ungraded, or nothing. */
const rankOf = ({ names, isClear }: Meaning): number =>
  isClear ? 3 : names.some((name) => name !== 'other' && name !== 'outcome') ? 2 : names.length;

function labelAhead(before: string, isSetOff: boolean, legend: Legend): Label {
  const words = before.replace(/[^\p{L}%#?)]+$/u, '').replace(/\([^()]*\)/g, (aside) => aside.replaceAll(',', ' '));
  // The unit of the value before may lead: "7054 bytes Frames: 7".
  const clause = words
    .split(BREAK)
    .at(-1)!
    .replace(/^\s*(bytes|B)\b/, '');
  const text = (isSetOff ? clause : clause.split(' ').slice(-WORDS_IN_PROSE).join(' ')).replace(/^[^\p{L}%#]+/u, '');
  // A phrase that a comma or a bracket has closed labels nothing after it, unless it is all that the cell holds.
  const isClosed = !isSetOff && /[,;.!|)\]]\s/.test(before.slice(words.length)) && /\s/.test(text);
  if (text === '' || isClosed) return { ...hint(), text: '' };
  const nearest = legend.meaningOf(text.split(/[:=]/).at(-1)!, isSetOff);
  return { ...(nearest.isClear && !nearest.names.includes('page') ? nearest : legend.meaningOf(text, isSetOff)), text };
}

/** The words after a value, unless a colon gives them to the next one. */
function labelBehind(after: string, isLast: boolean, legend: Legend): Label | null {
  const [clause = '', ...others] = after.split(/[,;|\t]|(?<=\p{L}) {2}|[.!] | and | with | \/ |(?<=\p{L})\)/u);
  if (!/^\)? ?\p{L}/u.test(clause) || (others.length === 0 && !isLast && SET_OFF.test(after))) return null;
  const meaning = legend.meaningOf(clause, true);
  return meaning.names.includes('jobId') ? null : { ...meaning, text: clause };
}

/** A label for each of the values that share one. "clean/dirty" names them in order. */
export function splitLabel(label: Label, count: number, legend: Legend): Label[] {
  const parts = label.text
    .split(count > 1 ? PARTS : ALTERNATIVES)
    .map((text) => ({ ...legend.meaningOf(text, true), text: text.trim(), isGiven: label.isGiven }));
  const named = parts.filter(({ names }) => names.length > 0 && !names.includes('other'));
  const fields = new Set(named.map(({ names }) => names[0]));
  // The 2017 handout's "placed/replaced page" is no promise of an order.
  if (fields.size < 2 || label.names.includes('page')) return Array.from({ length: count }, () => label);
  if (named.length === count) return named;
  // In "Utilization (free / occupied)", the brackets hold the labels.
  const inBrackets = /\((.*)/.exec(label.text)?.[1];
  if (named.length > count && count > 1 && inBrackets !== undefined)
    return splitLabel({ ...label, text: inBrackets }, count, legend);
  if (parts.length === count) return parts;
  const either = {
    text: label.text,
    ...(label.names.includes('status') ? label : hint(...named.flatMap(({ names }) => names))),
  };
  return Array.from({ length: count }, () => either);
}
