// A student's words in plain form: lower case, one space apart, and with typos in the words that matter corrected.

import { distance } from 'fastest-levenshtein';

const KNOWN = `normal normally abnormal abnormally termination terminations terminated fragmentation fragment internal
  allocated allotted allotment frame frames fault faults faulted faulting length reference references referenced unreferenced
  modified unmodified clean clear dirty placed placement replaced replaces replacement replacements evicted victim
  loaded process occupied unoccupied unallocated free size status state stats utilization string bytes page pages`.split(
  /\s+/,
);
/** A shorter word is corrected only if two of its letters have changed places. */
const MIN_LENGTH_FOR_ONE_SLIP = 5;
const MIN_LENGTH_FOR_TWO_SLIPS = 8;
const MAX_CACHED = 10_000;

const lettersOf = (word: string): string => word.split('').sort().join('');
const spellings = new Map<string, string>();

function nearestKnown(word: string): string {
  const slipsFrom = (known: string): number => (lettersOf(known) === lettersOf(word) ? 0.5 : distance(known, word));
  const allowed = word.length >= MIN_LENGTH_FOR_TWO_SLIPS ? 2 : word.length >= MIN_LENGTH_FOR_ONE_SLIP ? 1 : 0.5;
  const near = KNOWN.filter((known) => known[0] === word[0] && Math.abs(known.length - word.length) <= allowed);
  return near.filter((known) => slipsFrom(known) <= allowed).sort((a, b) => slipsFrom(a) - slipsFrom(b))[0] ?? word;
}

function corrected(word: string): string {
  if (spellings.size > MAX_CACHED) spellings.clear();
  if (!spellings.has(word)) spellings.set(word, nearestKnown(word));
  return spellings.get(word)!;
}

export function wordsOf(text: string): string {
  const spaced = text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([!~¬]|(?<![^\s,(/|])-(?=(ref|mod|dirty)\b))(?=\p{L})/giu, ' not ')
    .replaceAll('%', ' percent ')
    .replaceAll('#', ' num ');
  return (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).map(corrected).join(' ');
}
