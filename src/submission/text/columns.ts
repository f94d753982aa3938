// Gives each value of a table's row its heading: by the marks between cells, by their count, or by their position.

import { cellEnds, expandTabs, type Header, type Heading, overlap } from './header.js';
import type { Span, Token } from './tokens.js';

export interface Placement {
  /** One for each token. */
  headings: (Heading | undefined)[];
  /** All the headings of the cut that they come from. */
  cut: Heading[];
  /** False if it is only the likeliest, as for a ragged row with cells left out. */
  isSure: boolean;
}

/** Words that stay in the cell of the number beside them. */
const [BEFORE_NUMBER, AFTER_NUMBER] = [
  /^(job|page|pg|frame|class|#|[/=]|-*>|<-+)$/i,
  /^(bytes?|b|kb|frames?|pages?|refs?|faults?|clean|dirty|%|[/=]|-*>|<-+)$/i,
];

const MAX_IN_CELL = 3;

/** Null if the row is not of this table. */
export function placeUnder(header: Header, row: string, tokens: Token[]): Placement | null {
  const placement = byMarks(header, row, tokens) ?? byCells(header, row, tokens);
  const mayBeRatio = ({ names }: Heading): boolean =>
    names.length === 0 || names.some((name) => /^(free|occupied|other|fragmentation)$/.test(name));
  const hasStrayRatio = tokens.some(
    ({ kind }, index) =>
      kind === 'ratio' &&
      !placement?.headings.slice(index, index + 1).every((heading) => heading !== undefined && mayBeRatio(heading)),
  );
  return hasStrayRatio && tokens.length < 5 ? null : placement;
}

function byMarks({ delimited }: Header, row: string, tokens: Token[]): Placement | null {
  if (delimited === null) return null;
  const { mark, headings: cut } = delimited;
  const ends = cellEnds(row, mark);
  const cells = tokens.map(({ start }) => ends.findIndex((end) => start < end));
  // Tabs and bars that do not give each heading a cell are only padding. A CSV row may leave off its last cells.
  const fits = ends.length === cut.length || (/[,;]/.test(mark) && 2 * ends.length > cut.length);
  const isUnderNothing = mark === '\t' && cells.some((cell) => cut[cell]?.text === '');
  return fits && !isUnderNothing ? { headings: cells.map((cell) => cut[cell]), cut, isSure: true } : null;
}

function byCells(header: Header, row: string, tokens: Token[]): Placement | null {
  const [narrow, wide] = [cellsOf(row, tokens), spansOf(row, /[^\s|]+( [^\s|]+)*/g)];
  if (narrow.some((cell) => tokens.filter((token) => overlap(cell, token)).length > MAX_IN_CELL)) return null;
  const inOrder = (cut: Heading[], cells: Span[], isSure: boolean): Placement => ({
    headings: tokens.map((token) => cut[cells.findIndex((cell) => overlap(cell, token))]),
    cut,
    isSure,
  });
  const byCount = (cut: Heading[]): Placement | undefined =>
    [narrow, wide, ...(row.slice(0, tokens[0]!.start).includes(':') ? [narrow.slice(1)] : [])].flatMap((cells) =>
      cells.length === cut.length && cut.length > 1 ? inOrder(cut, cells, true) : [],
    )[0];
  const [likeliest, phrases] = header.cuts as [Heading[], Heading[]];
  const positioned = [phrases, likeliest]
    .map((cut) => byPosition(cut, row, tokens, narrow))
    .filter((one) => one !== null);
  const delimited = header.delimited?.headings.filter(({ text }) => text !== '') ?? [];
  return (
    byCount(delimited) ??
    (header.delimited === null ? byCount(likeliest) : undefined) ??
    positioned.find(({ isSure }) => isSure) ??
    header.cuts.map(byCount).find((one) => one !== undefined) ??
    positioned[0] ??
    (tokens.length <= likeliest.length + 2 && 2 * narrow.length >= likeliest.length
      ? inOrder(likeliest, narrow, false)
      : null)
  );
}

function spansOf(row: string, pattern: RegExp): Span[] {
  return [...row.matchAll(pattern)].map(({ 0: text, index }) => ({ start: index, end: index + text.length }));
}

/** Each value is a cell, with its unit, and so is each run of words. */
function cellsOf(row: string, tokens: Token[]): Span[] {
  const cells: Span[] = [];
  let last = { text: '', isWord: false };
  for (const chunk of spansOf(row, /(?:\([^()]{1,12}\)|[^\s|])+/g)) {
    const [text, cell] = [row.slice(chunk.start, chunk.end), cells.at(-1)];
    const isWord = !tokens.some((token) => overlap(token, chunk));
    const isClose = cell !== undefined && row.slice(cell.end, chunk.start) === ' ';
    const continues = isWord ? last.isWord || AFTER_NUMBER.test(text) : BEFORE_NUMBER.test(last.text);
    if (isClose && continues) cell.end = chunk.end;
    else cells.push(chunk);
    last = { text, isWord };
  }
  return cells;
}

/** Each value goes to the nearest heading. Null if two cells then share one, unless they are a status's two bits. */
function byPosition(cut: Heading[], row: string, tokens: Token[], cells: Span[]): Placement | null {
  const places = tokens.map(({ start, end }) => {
    const shown = expandTabs(row.slice(0, start)).length;
    const gaps = cut.map((heading) => Math.max(heading.start, shown) - Math.min(heading.end, shown + end - start));
    const gap = Math.min(...gaps);
    return {
      column: gaps.indexOf(gap),
      isUnder: gap < 0,
      cell: cells.findIndex((cell) => start < cell.end),
      isBit: end - start === 1,
    };
  });
  const collides = places.some(({ column, cell, isBit }, index) => {
    const last = places[index - 1];
    return (
      last?.column === column &&
      last.cell !== cell &&
      !(
        isBit &&
        last.isBit &&
        places[index - 2]?.column !== column &&
        cut.length > 2 &&
        cut[column]!.names.includes('status')
      )
    );
  });
  if (collides || cut.length === 0) return null;
  const isInOrder = places.every(({ column, cell }) => column === cell);
  // Tab stops and single spaces put values under headings by chance.
  const isAligned = !row.trimStart().includes('\t') && / {2}|\|/.test(row) && places.every(({ isUnder }) => isUnder);
  return { headings: places.map(({ column }) => cut[column]), cut, isSure: isInOrder || isAligned };
}
