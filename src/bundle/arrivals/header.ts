// The lines above the data in `arrivals`: a header that names the columns, or a title.

import type { FileIndex } from '../file-index.js';
import { type Delimiter, filledCells, splitCells } from './cells.js';
import { looksNumeric } from './whole-number.js';

export type Column = 'id' | 'size' | 'file';
export const USUAL_ORDER: readonly Column[] = ['id', 'size', 'file'];

export interface Header {
  /** Null for an extra column, which is ignored. */
  columns: readonly (Column | null)[];
  delimiter: Delimiter;
}

/** In order of precedence: "file size" is a size, and "job file" a file. */
const KEYWORDS: [Column, RegExp][] = [
  ['size', /^(size|bytes?|memory|mem|length|jobsize)$/],
  ['file', /^(file|filename|name|path|references?|refs?|string|refstring|reffile|trace)$/],
  ['id', /^(id|jobid|job|pid|process|number|no|num)$/],
];
const FILLER_WORD = /^(job|process|in|of|the|integer|int)$/;

function wordsOf(text: string): string[] {
  const spaced = text.replace(/\([^()]*\)/g, ' ').replace(/([a-z])([A-Z])/g, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

function columnOf(cell: string): Column | null {
  const words = wordsOf(cell);
  return KEYWORDS.find(([, keyword]) => words.some((word) => keyword.test(word)))?.[0] ?? null;
}

/** `unclear` is a header that seems to move the columns without saying where each one went. */
export function readHeader(line: string): Header | 'unclear' | null {
  const text = line.replaceAll('#', ' no ');
  if (filledCells(text.replace(/\([^()]*\)/g, ' '), 'any').some((cell) => looksNumeric(cell))) return null;

  for (const delimiter of [';', '\t', ','] as const) {
    const cells = splitCells(text, delimiter);
    if (cells.filter((cell) => cell !== '').length >= 3) return headerFromCells(cells, delimiter);
  }
  const inWords = columnsInWords(text);
  if (inWords !== null) return { columns: inWords, delimiter: ' ' };
  const spaced = line.trim().split(/ {2,}/);
  return spaced.length >= 3 ? headerFromCells(spaced, ' ') : null;
}

function headerFromCells(cells: string[], delimiter: Delimiter): Header | 'unclear' | null {
  const columns = cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1).map(columnOf);
  const named = columns.filter((column) => column !== null);
  const missing = USUAL_ORDER.filter((column) => !named.includes(column));
  if (named.length === 3 && missing.length === 0) return { columns, delimiter };
  if (columns.length === 3 && named.length === 2 && missing.length === 1) {
    return { columns: columns.map((column) => column ?? missing[0]!), delimiter };
  }
  // Only the id and the size can be confused. A file name in the wrong place is an error on its own line.
  const [id, size] = [columns.indexOf('id'), columns.indexOf('size')];
  return size === 0 || (size > 0 && id > size) || (id > 0 && size < 0) ? 'unclear' : null;
}

/** "job id size in bytes file name". A sentence that merely mentions the columns has other words too. */
function columnsInWords(text: string): Column[] | null {
  const words = wordsOf(text);
  if (!words.every((word) => FILLER_WORD.test(word) || columnOf(word) !== null)) return null;
  const orderOf = (chosen: string[]): Column[] => [
    ...new Set(chosen.map(columnOf).filter((column) => column !== null)),
  ];
  const orders = [orderOf(words.filter((word) => !FILLER_WORD.test(word))), orderOf(words)];
  return orders.find((columns) => columns.length === 3) ?? null;
}

/** Whether an unreadable line above the data is a title. One that could be a mistyped job is not. */
export function isArrivalsTitle(line: string, files: FileIndex): boolean {
  const cells = filledCells(line, 'any');
  const numbers = cells.filter((cell) => /^[-+]?\d/.test(cell));
  const namesFile = cells.some((cell) => !/^arrivals\b/i.test(cell) && files.has(cell));
  const hasShapeOfJob = cells.length === 3 && looksNumeric(cells[1]!) && /\d/.test(cells[2]!);
  if (hasShapeOfJob || (namesFile && (cells.length <= 3 || numbers.length > 0))) return false;
  const words = line.match(/\p{L}{3,}/gu) ?? [];
  return words.length >= (numbers[0] === cells[0] ? 2 : 1);
}
