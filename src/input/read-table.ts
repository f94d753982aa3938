// Reads a CSV or tab-separated file as a spreadsheet or a course site saves it.

import type { BundleFile } from './bundle-file.js';
import { decodeText } from './decode.js';
import { InputError } from './problems.js';

export interface Table {
  delimiter: string;
  header: string[];
  /** Each is at least as long as the header. Empty rows are left out. */
  rows: { line: number; cells: string[] }[];
}

const DELIMITERS = [',', '\t', ';'];
const MAX_CELLS = 5_000_000;

export function readTable(file: BundleFile): Table {
  const text = decodeText(file);
  const start =
    /[^\r\n]+/
      .exec(text)?.[0]
      .slice(0, 10_000)
      .replace(/"[^"]*"/g, '') ?? '';
  // Excel may name the delimiter on a line of its own.
  const named = DELIMITERS.find((one) => start === `sep=${one}`);
  const delimiter = named ?? DELIMITERS.toSorted((a, b) => start.split(b).length - start.split(a).length)[0]!;
  const [header, ...rows] = rowsOf(file.name, text, delimiter).slice(named === undefined ? 0 : 1);
  if (header === undefined) throw InputError.of(file.name, 'This is empty.');
  if (header.cells.length * rows.length > MAX_CELLS) throw InputError.of(file.name, 'This has too many cells.');
  for (const { cells } of rows) while (cells.length < header.cells.length) cells.push('');
  return { delimiter, header: header.cells, rows };
}

function rowsOf(name: string, text: string, delimiter: string): Table['rows'] {
  const rows: Table['rows'] = [];
  const endOfCell = new RegExp(`${delimiter}|\\r\\n?|\\n|$`, 'g');
  let row = { line: 1, cells: [] as string[] };
  for (let [index, line] = [0, 1]; index <= text.length; ) {
    let quoted = '';
    if (text[index] === '"') {
      let end = text.indexOf('"', index + 1);
      while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
      if (end < 0) throw InputError.of(name, 'A quotation mark opens here and is never closed.', line);
      quoted = text.slice(index + 1, end).replaceAll('""', '"');
      line += quoted.split('\n').length - 1;
      index = end + 1;
    }
    endOfCell.lastIndex = index;
    const end = endOfCell.exec(text)!;
    row.cells.push(quoted + text.slice(index, end.index));
    index = end.index + Math.max(end[0].length, 1);
    if (end[0] === delimiter) continue;
    if (row.cells.some((cell) => cell.trim() !== '')) rows.push(row);
    row = { line: ++line, cells: [] };
  }
  return rows;
}

/** A cell's number, with a decimal point or comma, or null if it has none. */
export function numberIn(cell: string): number | null {
  return /^-?(\d+([.,]\d*)?|[.,]\d+)$/.test(cell.trim()) ? Number(cell.replace(',', '.')) : null;
}
