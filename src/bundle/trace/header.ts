// The title and the header that may stand above a trace, such as `address,op`, and the columns that the header names.

import { MAX_TITLE_LINES } from '../../input/lines.js';
import { InputError, quote } from '../../input/problems.js';
import { type Columns, MARK_IN_WORDS } from './forms.js';
import { HEX, JOINED_MARK, LETTER, MARK, type SampleLine } from './words.js';

/** The first rows show how many columns there are. The sample's last line may be cut short, so only a few are used. */
const ROWS_LOOKED_AT = 5;
const CELL_DELIMITER = /[,;\t]/;
const REFERENCE_HEADING = /^(?!.*(size|count|fault|offset)).*(addr|page|vpn|^va$)/i;
const MARK_HEADING = /^(op|type|kind|mode|access|r.?w$)|write|dirty/i;

export interface Header {
  /** The number of the first line below it. */
  firstLine: number;
  /** Null if every word of a line is to be read, as in a trace with no header. */
  columns: Columns | null;
}

/** Null if the trace starts with references, or has none. Throws an InputError if the columns cannot be told apart. */
export function findHeader(name: string, lines: readonly SampleLine[]): Header | null {
  const count = lines.findIndex(({ words }) => !isHeading(words, false));
  if (count <= 0 || count > MAX_TITLE_LINES) return null;
  const rows = lines.slice(count, count + ROWS_LOOKED_AT).map(({ words }) => words);
  const isLetters = rows[0]!.every((word) => LETTER.test(word));
  if (!lines.slice(0, count).every(({ words }) => isHeading(words, isLetters))) return null;
  const header = lines[count - 1]!;
  return { firstLine: header.number + 1, columns: columnsOf(name, header, rows) };
}

/** A heading has more names than references, so a line of references with a slip in it is never dropped as one. */
function isHeading(words: readonly string[], pagesAreLetters: boolean): boolean {
  const isReference = (word: string): boolean =>
    (HEX.test(word) && /\d/.test(word)) || JOINED_MARK.test(word) || (pagesAreLetters && LETTER.test(word));
  const isName = (word: string): boolean =>
    /\p{L}.*\p{L}|\P{ASCII}/u.test(word) && !HEX.test(word) && !/^\d|\d.*\d.*\d/.test(word);
  return words.filter(isName).length > words.filter(isReference).length;
}

function columnsOf(name: string, header: SampleLine, rows: string[][]): Columns | null {
  const isDelimited = CELL_DELIMITER.test(header.text.trim());
  const cells = header.text.split(CELL_DELIMITER).map((cell) => cell.replaceAll('"', '').trim());
  // A table library writes its row numbers under an empty heading.
  const splittings = [cells.filter(Boolean), cells, header.words];
  const fits = (row: string[], headings: string[]): boolean => row.length === headings.length;
  const headings = splittings.find((splitting) => rows.some((row) => fits(row, splitting)));
  if (headings === undefined || headings.length === 1) return null;
  // Words that only happen to be as many as some row's are a title.
  if (!isDelimited && !rows.every((row) => fits(row, headings))) return null;
  const firstRow = rows.find((row) => fits(row, headings))!;

  const all = [...headings.keys()];
  const named = all.filter((column) => REFERENCE_HEADING.test(headings[column]!));
  const holdsMarks = (column: number): boolean => MARK.test(firstRow[column]!) || MARK_IN_WORDS.test(firstRow[column]!);
  const mark = all.find((column) => holdsMarks(column) && !(named.length === 1 && named[0] === column)) ?? null;
  const others = all.filter((column) => column !== mark);
  const [reference, second] = others.length === 1 ? others : named.filter((column) => column !== mark);

  if (reference === undefined || second !== undefined) {
    // With marks, the scanner refuses any number that has none. Without a delimiter, the line may be only a title.
    if (mark !== null || !isDelimited) return null;
    const remedy = 'Call only that column "address" or "page", or remove the header to read every number as a page.';
    throw InputError.of(name, `The header does not say which column holds the references. ${remedy}`, header.number);
  }
  const unreadMarks = others.find((column) => column !== reference && MARK_HEADING.test(headings[column]!));
  if (mark === null && unreadMarks !== undefined) {
    const [heading, value] = [headings[unreadMarks]!, firstRow[unreadMarks]!].map(quote);
    const remedy = 'Write R for a read and W for a write, or remove the column.';
    throw InputError.of(name, `The column ${heading} holds ${value}, which is no mark. ${remedy}`, header.number);
  }
  return { count: headings.length, reference, mark };
}
