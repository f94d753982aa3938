// A student's words in plain form: lower case, one space apart, and with the words that matter spelt rightly.

import { distance } from 'fastest-levenshtein';

const KNOWN = `normal normally abnormal abnormally termination terminations terminated fragmentation fragment internal
  allocated allotted allotment frame frames fault faults faulted faulting length reference references referenced unreferenced
  modified unmodified clean clear dirty placed placement replaced replaces replacement replacements evicted victim
  loaded process occupied unoccupied unallocated free size status state stats utilization string bytes page pages`.split(
  /\s+/,
);
const [ONE_SLIP_FROM, TWO_SLIPS_FROM] = [5, 8];
const MAX_REMEMBERED = 10_000;

const lettersOf = (word: string): string => word.split('').sort().join('');
const spellings = new Map<string, string>();

function nearestKnown(word: string): string {
  const slipsFrom = (known: string): number => (lettersOf(known) === lettersOf(word) ? 0.5 : distance(known, word));
  const allowed = word.length >= TWO_SLIPS_FROM ? 2 : word.length >= ONE_SLIP_FROM ? 1 : 0.5;
  const near = KNOWN.filter((known) => known[0] === word[0] && Math.abs(known.length - word.length) <= allowed);
  return near.filter((known) => slipsFrom(known) <= allowed).sort((a, b) => slipsFrom(a) - slipsFrom(b))[0] ?? word;
}

function spelt(word: string): string {
  if (spellings.size > MAX_REMEMBERED) spellings.clear();
  if (!spellings.has(word)) spellings.set(word, nearestKnown(word));
  return spellings.get(word)!;
}

export function wordsOf(text: string): string {
  const spaced = text
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/([!~¬]|(?<![^\s,(/|])-(?=(ref|mod|dirty)\b))(?=\p{L})/giu, ' not ')
    .replaceAll('%', ' percent ')
    .replaceAll('#', ' num ');
  return (spaced.toLowerCase().match(/\p{L}+/gu) ?? []).map(spelt).join(' ');
}
