// The labels that values carry on their own line: "Faults: 29", "frame=7", "17 clean", or the words of a sentence.

import type { Legend } from './legend.js';
import type { Token } from './tokens.js';
import { hint, type Meaning, type Vocabulary } from './vocabulary.js';

export interface Label extends Meaning {
  text: string;
}

export interface InlineLabel extends Label {
  /** By a colon, an equals sign or a leader of dots. */
  isSetOff: boolean;
}

const BREAK =
  /[,;|\t]| {2}|[.!] (?=[A-Z][a-z]+ [a-z])|[.!] (?=(?:Its?|The|There|Of|Then)\b)| and | [-/] (?![Tt]otal)|\((?![^()]*\))/;
const SET_OFF = /(?:[:=?]|\.\.|--?>)[\s"'([{#]*$/;
/** Between the values of one group: "75/128", "7->3", "75 of 128", "39/128 = 0.305", "39 (30.5%)". */
const JOINS = /^ *(\/|-*>|=>|<-+|=|of|out of) *$/;
const RESTATES = /^ *(frames )?(\(|or|=) *$/;
const [PARTS, ALTERNATIVES] = [/[/,(+]|-*>|<-/, /\/|-*>|<-/];
const WORDS_IN_PROSE = 5;

export function inlineLabelsOf(line: string, tokens: Token[], legend: Legend, vocabulary: Vocabulary): InlineLabel[] {
  const gaps = [...tokens, { start: line.length }].map(({ start }, index) =>
    line.slice(tokens[index - 1]?.end ?? 0, start),
  );
  const joinsLast = (index: number): boolean =>
    index < tokens.length &&
    (JOINS.test(gaps[index]!) || (tokens[index]!.kind === 'ratio' && RESTATES.test(gaps[index]!)));
  const labels: InlineLabel[] = [];
  let taken = 0;
  for (let first = 0, next = 1; first < tokens.length; first = next++) {
    while (joinsLast(next)) next++;
    const [before, after] = [gaps[first]!.slice(taken), gaps[next]!];
    const isSetOff = SET_OFF.test(before) && /\p{L}/u.test(before);
    const ahead = labelAhead(before, isSetOff || (tokens.length === 1 && /\s\s$|\t$/.test(before)), legend);
    const behind = vocabulary.hasLabelsBehind ? labelBehind(after, next === tokens.length, legend) : null;
    const isBehind = behind !== null && rankOf(behind) > rankOf(ahead);
    taken = isBehind ? behind.text.length : 0;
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
    for (const part of sharedOut(label, next - first, legend)) labels.push({ ...part, isSetOff });
  }
  return labels;
}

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
export function sharedOut(label: Label, count: number, legend: Legend): Label[] {
  const parts = label.text
    .split(count > 1 ? PARTS : ALTERNATIVES)
    .map((text) => ({ ...legend.meaningOf(text, true), text: text.trim() }));
  const named = parts.filter(({ names }) => names.length > 0 && !names.includes('other'));
  const fields = new Set(named.map(({ names }) => names[0]));
  // The handout's "placed/replaced page" is no promise of an order.
  if (fields.size < 2 || label.names.includes('page')) return Array.from({ length: count }, () => label);
  if (named.length === count) return named;
  if (parts.length === count) return parts;
  const either = {
    text: label.text,
    ...(label.names.includes('status') ? label : hint(...named.flatMap(({ names }) => names))),
  };
  return Array.from({ length: count }, () => either);
}
