// Gives each value of a table's row its heading: by the marks between cells, by their count, or by their position.

import { cellEnds, expandTabs, type Header, type Heading, overlap } from './header.js';
import { type Span, spansOf, type Token } from './tokens.js';

export interface Placement {
  /** One for each token. */
  headings: (Heading | undefined)[];
  /** All the headings of the cut that they come from. */
  cut: Heading[];
  /** False if it is only the likeliest, as for a ragged row with cells left out. */
  isSure: boolean;
}

/** Words that stay in the cell of the number after them, and of the number before them. */
const BEFORE_NUMBER = /^(job|page|pg|frame|class|#|[/=]|-*>|<-+)$/i;
const AFTER_NUMBER = /^(bytes?|b|kb|frames?|pages?|refs?|faults?|clean|dirty|%|[/=]|-*>|<-+)$/i;
/** As in "75/128 (59%)". A cell with more is a whole row that was cut wrongly. */
const MAX_VALUES_IN_CELL = 3;
/** A line this short, with a ratio under a heading of counts, is a snapshot that lines up by chance. */
const MAX_VALUES_OF_SNAPSHOT = 4;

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
  return hasStrayRatio && tokens.length <= MAX_VALUES_OF_SNAPSHOT ? null : placement;
}

function byMarks({ delimited }: Header, row: string, tokens: Token[]): Placement | null {
  if (delimited === null) return null;
  const { mark, headings: cut } = delimited;
  const ends = cellEnds(row, mark);
  const cells = tokens.map(({ start }) => ends.findIndex((end) => start < end));
  // Tabs and bars that do not give each heading a cell are only padding. A CSV row may leave off its last cells.
  const fits = ends.length === cut.length || (/[,;]/.test(mark) && 2 * ends.length > cut.length);
  const isUnderNothing = mark === '\t' && cells.some((cell) => cut[cell]?.text === '');
  const isOneCell = cells.length > 2 && cells[0] === cells[2] && mark === ',';
  return fits && !isUnderNothing && !isOneCell ? { headings: cells.map((cell) => cut[cell]), cut, isSure: true } : null;
}

function byCells(header: Header, row: string, tokens: Token[]): Placement | null {
  // A single space may or may not part two cells, so the row is cut both ways.
  const narrow = cellsOf(row, tokens);
  const wide = spansOf(row, /[^\s|]+( [^\s|]+)*/g);
  if (narrow.some((cell) => tokens.filter((token) => overlap(cell, token)).length > MAX_VALUES_IN_CELL)) return null;
  const inOrder = (cut: Heading[], cells: Span[], isSure: boolean): Placement => ({
    headings: tokens.map((token) => cut[cells.findIndex((cell) => overlap(cell, token))]),
    cut,
    isSure,
  });
  // A row may open with a cell that has no heading: a title with a colon, or an index to the left of the header.
  const hasLead = row.slice(0, tokens[0]!.start).includes(':') || narrow[0]!.end <= (header.cuts[0]![0]?.start ?? 0);
  const byCount = (cut: Heading[]): Placement | undefined => {
    const cells = [narrow, wide, ...(hasLead ? [narrow.slice(1)] : [])].find(({ length }) => length === cut.length);
    return cells !== undefined && cut.length > 1 ? inOrder(cut, cells, true) : undefined;
  };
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
  const positions = tokens.map(({ start, end }) => {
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
  const collides = positions.some(({ column, cell, isBit }, index) => {
    const last = positions[index - 1];
    if (last?.column !== column || last.cell === cell) return false;
    const areTwoBits = isBit && last.isBit && positions[index - 2]?.column !== column;
    return !(areTwoBits && cut.length > 2 && cut[column]!.names.includes('status'));
  });
  if (collides || cut.length === 0) return null;
  const isInOrder = positions.every(({ column, cell }) => column === cell);
  // Tab stops and single spaces put values under headings by chance.
  const isAligned = !row.trimStart().includes('\t') && / {2}|\|/.test(row) && positions.every(({ isUnder }) => isUnder);
  return { headings: positions.map(({ column }) => cut[column]), cut, isSure: isInOrder || isAligned };
}
