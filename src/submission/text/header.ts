// Finds a table's header among the lines above it, and cuts it into headings.

import type { Label } from './inline-labels.js';
import type { Legend } from './legend.js';
import type { Span } from './tokens.js';

export type Heading = Label & Span;

export interface Header {
  /** Single spaces may part headings or only words, so there are several ways to cut it. The likeliest is first. */
  cuts: Heading[][];
  /** Where a mark parts the cells: that mark, and a heading for each cell. */
  delimited: { mark: string; headings: Heading[] } | null;
  lines: string[];
}

interface Word extends Span {
  text: string;
  line: number;
  /** Words of a line share a phrase if only single spaces part them. */
  phrase: number;
}

const MAX_LINES = 3;
const MAX_WORDS = 100;
const TAB_STOP = 8;

/** Tabs become spaces up to the next stop. */
export function expandTabs(line: string): string {
  return line.split('\t').reduce((left, part) => left + ' '.repeat(TAB_STOP - (left.length % TAB_STOP)) + part);
}

/** Where each cell between marks ends. A mark inside quotes is text. */
export function cellEnds(line: string, mark: string): number[] {
  const unquoted = line.replace(/"[^"]*"/g, (quoted) => ' '.repeat(quoted.length));
  return [...unquoted.matchAll(new RegExp(`[${mark}]|$`, 'g'))].map(({ index }) => index);
}

export const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** The lines that name the most fields. On a tie the fewest win, so that a title is not read into the headings. */
export function findHeader(above: string[], legend: Legend): Header | null {
  let [best, most]: [Header | null, number] = [null, 1];
  for (let count = 1; count <= MAX_LINES; count++) {
    for (let first = above.length - count; first >= 0; first--) {
      const header = headerOf(above.slice(first, first + count), legend);
      const named = fieldsNamed(header.delimited?.headings ?? header.cuts[0]!);
      if (named > most) [best, most] = [header, named];
    }
  }
  return best;
}

function fieldsNamed(headings: Heading[]): number {
  const fields = headings.flatMap(({ names: [name] }) => (name === undefined || name === 'other' ? [] : name));
  const has = (field: string): boolean => fields.some((name) => name === field);
  // A bare "page" is worth less than one that comes or goes, and nothing beside both.
  return new Set(fields).size - (has('page') ? (has('placed') && has('replaced') ? 1 : 0.5) : 0);
}

function headerOf(lines: string[], legend: Legend): Header {
  const headingOf = (words: Word[]): Heading => {
    const text = words
      .toSorted((a, b) => a.line - b.line)
      .map((word) => word.text)
      .join(' ');
    const [start, end] = [Math.min(...words.map((word) => word.start)), Math.max(...words.map((word) => word.end))];
    return { ...labelOf(text, legend), start, end };
  };
  const phrases = phrasesOf(lines);
  const headingsOf = (groups: Word[][][]): Heading[] => groups.map((stacks) => headingOf(stacks.flat()));
  const cuts = [cutByMeaning(phrases, headingsOf), phrases, phrases.flat().map((stack) => [stack])].map(headingsOf);
  return { cuts, delimited: delimitedOf(lines, legend), lines };
}

const labelOf = (text: string, legend: Legend): Label => ({
  ...legend.meaningOf(text, true),
  text: legend.spelledOut(text),
});

function delimitedOf(lines: string[], legend: Legend): Header['delimited'] {
  const last = lines.at(-1)!;
  const mark = ['|', ';', '\t', ','].find(
    (candidate) =>
      last.trim().includes(candidate) && !(candidate === ',' && /\S {2}/.test(last.replaceAll(/, +/g, ','))),
  );
  if (mark === undefined) return null;
  const rows = lines.map((line) =>
    cellEnds(line, mark).map((end, index, ends) => line.slice((ends[index - 1] ?? -1) + 1, end).trim()),
  );
  if (rows.some((cells) => cells.length !== rows[0]!.length)) return null;
  const texts = rows[0]!.map((_, index) =>
    rows
      .map((cells) => cells[index])
      .join(' ')
      .trim(),
  );
  return { mark, headings: texts.map((text) => ({ ...labelOf(text, legend), start: 0, end: 0 })) };
}

/** Reads downwards, so that "Page" above "Faults" is one stack, and then joins the stacks that are one phrase. */
function phrasesOf(lines: string[]): Word[][][] {
  const words = lines.flatMap(wordsOf).slice(0, MAX_WORDS);
  const spansColumns = (word: Word): boolean =>
    lines.some(
      (_, line) =>
        new Set(words.filter((other) => other.line === line && overlap(word, other)).map(({ phrase }) => phrase)).size >
        1,
    );
  const stacks: Word[][] = [];
  for (const word of words.filter((one) => !spansColumns(one)).sort((a, b) => a.start - b.start)) {
    if (stacks.at(-1)?.some((other) => overlap(word, other)) === true) stacks.at(-1)!.push(word);
    else stacks.push([word]);
  }
  const phrases: Word[][][] = [];
  for (const stack of stacks) {
    const links = (phrases.at(-1) ?? [])
      .flat()
      .flatMap((left) => stack.filter(({ line }) => line === left.line).map(({ phrase }) => phrase === left.phrase));
    if (links.length > 0 && links.every(Boolean)) phrases.at(-1)!.push(stack);
    else phrases.push([stack]);
  }
  return phrases;
}

function wordsOf(written: string, line: number): Word[] {
  const text = expandTabs(written.replaceAll('\t', '|\t').replace(/(?<=^|\t)((?:[^\t]{8})*[^\t]{7}\|)\t/g, '$1'));
  let [phrase, lastEnd] = [0, 0];
  return [...text.matchAll(/[^\s|]+/g)].flatMap(({ 0: word, index: start }) => {
    if (text.slice(lastEnd, start) !== ' ') phrase++;
    lastEnd = start + word.length;
    return /[\p{L}\d#%/]/u.test(word) ? { text: word, start, end: lastEnd, line, phrase } : [];
  });
}

/** Cuts phrases for as long as that names another field. "Job Size" is two headings only if no other is the job's. */
function cutByMeaning(phrases: Word[][][], headingsOf: (groups: Word[][][]) => Heading[]): Word[][][] {
  let [best, most] = [phrases, fieldsNamed(headingsOf(phrases))];
  for (const [index, stacks] of phrases.entries()) {
    for (let at = 1; at < stacks.length; at++) {
      const cut = phrases.toSpliced(index, 1, stacks.slice(0, at), stacks.slice(at));
      const named = fieldsNamed(headingsOf(cut));
      if (named > most) [best, most] = [cut, named];
    }
  }
  return best === phrases ? best : cutByMeaning(best, headingsOf);
}
