// Parses a CSV or tab-separated file as a spreadsheet or a course site saves it.

import { CsvError, parse } from 'csv-parse/sync';
import type { BundleFile } from './bundle-file.js';
import { decodeText } from './decode.js';
import { MAX_TITLE_LINES } from './lines.js';
import { InputError } from './problems.js';

export interface Row {
  /** The line on which the row starts, from 1. */
  line: number;
  cells: string[];
}

export interface Table {
  delimiter: string;
  header: string[];
  headerLine: number;
  /** The rows below the header, without the empty ones. Each is at least as long as the header. */
  rows: Row[];
}

const DELIMITERS = [',', '\t', ';', '|'];
/** The rows that decide the delimiter: enough for a title with empty rows around it, and the header. */
const SAMPLE_ROWS = 5 * MAX_TITLE_LINES;
/** Short rows are padded to the header's length, so a small file with a wide header could otherwise fill memory. */
const MAX_CELLS = 5_000_000;

/**
 * @param isHeader Recognises the header, so that a title above it is left out. If it accepts none of the first rows,
 *   the first row is the header.
 */
export function readTable(file: BundleFile, isHeader: (cells: string[]) => boolean = () => true): Table {
  // Excel may name the delimiter on a line of its own, such as `sep=;`.
  const text = decodeText(file).replace(/^"?sep=."?(?=[\r\n])/, '');
  const headerAmong = (rows: Row[]): Row | undefined =>
    rows.slice(0, MAX_TITLE_LINES + 1).find(({ cells }) => isHeader(cells));

  // The right delimiter is the one that gives a known header, and among those the one that gives the most columns.
  const [best] = DELIMITERS.map((delimiter) => {
    const { rows } = parseRows(text, delimiter, SAMPLE_ROWS);
    const header = headerAmong(rows);
    return { delimiter, isKnown: header !== undefined, columns: (header ?? rows[0])?.cells.length ?? 0 };
  }).sort((a, b) => Number(b.isKnown) - Number(a.isKnown) || b.columns - a.columns);

  const { rows: allRows, unclosedLine } = parseRows(text, best!.delimiter);
  if (unclosedLine !== null)
    throw InputError.of(file.name, 'A quotation mark opens here and is never closed.', unclosedLine);
  const header = headerAmong(allRows) ?? allRows[0];
  if (header === undefined) throw InputError.of(file.name, 'This is empty.');

  const rows = allRows.slice(allRows.indexOf(header) + 1);
  if (header.cells.length * rows.length > MAX_CELLS) throw InputError.of(file.name, 'This has too many cells.');
  for (const { cells } of rows) while (cells.length < header.cells.length) cells.push('');
  return { delimiter: best!.delimiter, header: header.cells, headerLine: header.line, rows };
}

/** The rows that are not empty, and the line of a row whose quotation mark is never closed. */
function parseRows(text: string, delimiter: string, maxRows?: number): { rows: Row[]; unclosedLine: number | null } {
  const rows: Row[] = [];
  let line = 1;
  // csv-parse counts a CRLF inside a cell as two lines, so they are counted here.
  const keepRow = (cells: string[]): null => {
    if (cells.some((cell) => cell.trim() !== '')) rows.push({ line, cells });
    line += cells.join().split(/\r\n?|\n/).length;
    return null;
  };
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      relax_column_count: true,
      relax_quotes: true,
      to: maxRows,
      on_record: keepRow,
    });
    return { rows, unclosedLine: null };
  } catch (error) {
    if (error instanceof CsvError && error.code === 'CSV_QUOTE_NOT_CLOSED') return { rows, unclosedLine: line };
    throw error;
  }
}
