// Finds a table's header among the lines above it, and cuts it into headings.

import type { Label } from './inline-labels.js';
import type { Legend } from './legend.js';
import { type Span, spansOf } from './tokens.js';

export type Heading = Label & Span;

export interface Header {
  /** Single spaces may part headings or only words, so there are several ways to cut it. The likeliest is first. */
  cuts: Heading[][];
  /** Where a mark parts the cells: that mark, and a heading for each cell. */
  delimited: { mark: string; headings: Heading[] } | null;
  lines: string[];
  /** How many of the graded fields it names. */
  fields: number;
}

interface Word extends Span {
  text: string;
  line: number;
  /** Words of a line share a phrase if only single spaces part them. */
  phrase: number;
}

/** Words that stand above each other, and stacks that stand side by side with one space between. */
type Stack = Word[];
type Phrase = Stack[];

const MAX_LINES = 3;
/** A line with fewer numbers may line up with a header by chance. */
const MIN_NUMBERS_OF_ROW = 3;
/** These two bound the time spent on a file that is all words. */
const MAX_WORDS = 100;
const MAX_HEADERS_TRIED = 300;
/** A line with single spaces may be a sentence, and is a header only if its headings are this short on average. */
const MAX_WORDS_PER_HEADING = 3;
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

/** Whether wide gaps or marks part the line's words, as they never do those of a sentence. */
export const isInColumns = (line: string): boolean => /[\p{L}#)?.](?:\s*[|\t]|\s{2}|[,;](?! ))\W*\p{L}/u.test(line);

/** A line joins the one above or below it if it is in columns too, or is an indented word or two above a column. */
const mayStack = (line: string): boolean =>
  isInColumns(line) || /^[\s|]+\S+( \S+)?[\s|]*$/.test(line) || !/\p{L}/u.test(line);

export class HeaderFinder {
  /** By their lines. Null for lines that are no header. */
  private readonly tried = new Map<string, Header | null>();

  constructor(private readonly legend: Legend) {}

  /** The lines that name the most fields. On a tie the fewest win, so that a title stays out of the headings. */
  bestAmong(lines: string[], below: () => string[]): Header | null {
    let best: Header | null = null;
    for (let count = 1; count <= MAX_LINES; count++) {
      for (let first = lines.length - count; first >= 0; first--) {
        const header = this.headerOf(lines.slice(first, first + count), below);
        if (header !== null && header.fields > (best?.fields ?? 1)) best = header;
      }
    }
    return best;
  }

  private headerOf(lines: string[], below: () => string[]): Header | null {
    if (lines.length > 1 && !lines.every(mayStack)) return null;
    const key = lines.join('\n');
    if (!this.tried.has(key) && this.tried.size < MAX_HEADERS_TRIED) {
      const header = cutIntoHeadings(lines, below(), this.legend);
      const words = key.match(/\p{L}+/gu)?.length ?? 0;
      const isSentence = !isInColumns(key) && words > MAX_WORDS_PER_HEADING * header.fields;
      this.tried.set(key, isSentence ? null : header);
    }
    return this.tried.get(key) ?? null;
  }
}

function fieldsNamed(headings: Heading[]): number {
  const fields = headings.flatMap(({ names: [name] }) => (name === undefined || name === 'other' ? [] : name));
  const has = (field: string): boolean => fields.some((name) => name === field);
  // A bare "page" is worth less than one that comes or goes, and nothing beside both.
  return new Set(fields).size - (has('page') ? (has('placed') && has('replaced') ? 1 : 0.5) : 0);
}

function cutIntoHeadings(lines: string[], below: string[], legend: Legend): Header {
  const headingOf = (words: Word[]): Heading => {
    const text = words
      .toSorted((a, b) => a.line - b.line)
      .map((word) => word.text)
      .join(' ');
    return { ...labelOf(text, legend), ...spanOf(words) };
  };
  const phrases = cutAtEdges(phrasesOf(lines), below);
  const headingsOf = (groups: Phrase[]): Heading[] => groups.map((stacks) => headingOf(stacks.flat()));
  const cuts = [cutByMeaning(phrases, headingsOf), phrases, phrases.flat().map((stack) => [stack])].map(headingsOf);
  const delimited = delimitedOf(lines, legend);
  return { cuts, delimited, lines, fields: fieldsNamed(delimited?.headings ?? cuts[0]!) };
}

function spanOf(words: Span[]): Span {
  return { start: Math.min(...words.map(({ start }) => start)), end: Math.max(...words.map(({ end }) => end)) };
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
function phrasesOf(lines: string[]): Phrase[] {
  const words = lines.flatMap(wordsOnLine).slice(0, MAX_WORDS);
  const spansColumns = (word: Word): boolean =>
    lines.some(
      (_, line) =>
        new Set(words.filter((other) => other.line === line && overlap(word, other)).map(({ phrase }) => phrase)).size >
        1,
    );
  const stacks: Stack[] = [];
  for (const word of words.filter((one) => !spansColumns(one)).sort((a, b) => a.start - b.start)) {
    if (stacks.at(-1)?.some((other) => overlap(word, other)) === true) stacks.at(-1)!.push(word);
    else stacks.push([word]);
  }
  const phrases: Phrase[] = [];
  for (const stack of stacks) {
    const links = (phrases.at(-1) ?? [])
      .flat()
      .flatMap((left) => stack.filter(({ line }) => line === left.line).map(({ phrase }) => phrase === left.phrase));
    if (links.length > 0 && links.every(Boolean)) phrases.at(-1)!.push(stack);
    else phrases.push([stack]);
  }
  return phrases;
}

function wordsOnLine(written: string, line: number): Word[] {
  // A tab always parts two phrases, even where it is one space wide. So it gets a bar, in place of its first space.
  const text = expandTabs(written.replaceAll('\t', '|\t').replace(/(?<=^|\t)((?:[^\t]{8})*[^\t]{7}\|)\t/g, '$1'));
  let phrase = 0;
  let lastEnd = 0;
  return [...text.matchAll(/[^\s|]+/g)].flatMap(({ 0: word, index: start }) => {
    if (text.slice(lastEnd, start) !== ' ') phrase++;
    lastEnd = start + word.length;
    return /[\p{L}\d#%/]/u.test(word) ? { text: word, start, end: lastEnd, line, phrase } : [];
  });
}

/**
 * Columns that are just as wide as their headings leave one space between headings, as between words. Then the rows
 * show the cuts: all their numbers end where a word does, or all start where one does.
 */
function cutAtEdges(phrases: Phrase[], below: string[]): Phrase[] {
  const rows = below
    .map((line) => spansOf(line, /-?\d[\d.,]*%?/g))
    .filter(({ length }) => length >= MIN_NUMBERS_OF_ROW);
  for (const side of ['end', 'start'] as const) {
    const wordEdges = new Set(phrases.flat().map((stack) => spanOf(stack)[side]));
    const aligned = rows.filter((numbers) => numbers.every((number) => wordEdges.has(number[side])));
    if (2 * aligned.length <= rows.length) continue;
    const edges = new Set(aligned.flat().map((number) => number[side]));
    return phrases.flatMap((stacks) => {
      const starts = [...stacks.keys()].filter(
        (at) => at === 0 || edges.has(spanOf(stacks[side === 'end' ? at - 1 : at]!)[side]),
      );
      return starts.map((start, index) => stacks.slice(start, starts[index + 1]));
    });
  }
  return phrases;
}

/** Cuts phrases for as long as that names another field. "Job Size" is two headings only if no other is the job's. */
function cutByMeaning(phrases: Phrase[], headingsOf: (groups: Phrase[]) => Heading[]): Phrase[] {
  let best = phrases;
  let mostNamed = fieldsNamed(headingsOf(phrases));
  for (const [index, stacks] of phrases.entries()) {
    // What stands in brackets belongs to the heading before it.
    for (let at = 1; at < stacks.length && !stacks[at]!.some(({ text }) => text.startsWith('(')); at++) {
      const cut = phrases.toSpliced(index, 1, stacks.slice(0, at), stacks.slice(at));
      const named = fieldsNamed(headingsOf(cut));
      if (named <= mostNamed) continue;
      best = cut;
      mostNamed = named;
    }
  }
  return best === phrases ? best : cutByMeaning(best, headingsOf);
}
