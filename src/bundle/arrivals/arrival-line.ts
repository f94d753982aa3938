// One line of `arrivals`: a job, or the zero line that stands for no arrival.

import { quote } from '../../input/problems.js';
import { DELIMITERS, type Delimiter, filledCells, splitCells } from './cells.js';
import { type Column, USUAL_ORDER, type Header } from './header.js';
import { looksNumeric, readWholeNumber } from './whole-number.js';

export type ArrivalLine =
  | { kind: 'job'; jobId: number; sizeBytes: number; fileName: string; warning?: string }
  | { kind: 'no-arrival' }
  | { kind: 'unreadable'; detail: string };

type Cells = Record<Column, string>;

const CLEAN_LINE = /^([1-9]\d{0,8})[ \t]+([1-9]\d{0,8})[ \t]+([\w.]+)$/;
/** A spreadsheet that held each whole line in its first column. */
const ONE_QUOTED_CELL = /^"([^"]*)"[,;\s]*$/;
const ZERO = /^0+([.,]0+)?$/;
const COLUMN_NAMES: Record<Column, string> = { id: 'an id', size: 'a size in bytes', file: 'a file name' };

export function readArrivalLine(written: string, header: Header | null): ArrivalLine {
  const line = ONE_QUOTED_CELL.exec(written)?.[1] ?? written;
  const clean = header === null ? CLEAN_LINE.exec(line) : null;
  if (clean !== null) return { kind: 'job', jobId: Number(clean[1]), sizeBytes: Number(clean[2]), fileName: clean[3]! };

  const pieces = filledCells(line, 'any');
  if (pieces.every((piece) => ZERO.test(piece))) return { kind: 'no-arrival' };

  const order = header?.columns.filter((column) => column !== null) ?? USUAL_ORDER;
  const splittings = splittingsOf(line, header, order);
  const best = splittings.find(({ cells }) => looksNumeric(cells.id) && looksNumeric(cells.size));
  if (best !== undefined) return readCells(best.cells, best.delimiter);

  const [first] = splittings;
  if (first !== undefined) return readCells(first.cells, first.delimiter);
  const rejoined = header?.columns.includes(null) === true ? null : rejoinSize(pieces, order);
  if (rejoined !== null) return rejoined;
  const [a, b, c] = order.map((column) => COLUMN_NAMES[column]);
  const remedy = `Write ${a}, ${b} and ${c}, with no thousands separators; or "0 0"; or start a comment with #.`;
  return { kind: 'unreadable', detail: `${quote(line)} is not an arrival. ${remedy}` };
}

/** Every way to split the line into exactly the expected columns, likeliest first. */
function splittingsOf(
  line: string,
  header: Header | null,
  order: readonly Column[],
): { cells: Cells; delimiter: Delimiter }[] {
  if (header?.columns.includes(null) === true) {
    // With extra columns, only its position says what a cell is, so empty cells count.
    const { columns, delimiter } = header;
    const cells = delimiter === ' ' ? filledCells(line, delimiter) : splitCells(line, delimiter);
    const fits = delimiter === ' ' ? cells.length === columns.length : cells.slice(columns.length).join('') === '';
    return fits ? [{ cells: byColumn(cells, columns), delimiter }] : [];
  }
  return DELIMITERS.flatMap((delimiter) => {
    const cells = filledCells(line, delimiter).map((cell) => cell.replace(/^[,;]+|(?<![,;])[,;]+$/g, ''));
    const filled = cells.filter((cell) => cell !== '');
    return filled.length === order.length ? [{ cells: byColumn(filled, order), delimiter }] : [];
  });
}

function byColumn(cells: readonly string[], columns: readonly (Column | null)[]): Cells {
  const cellOf = (column: Column): string => cells[columns.indexOf(column)] ?? '';
  return { id: cellOf('id'), size: cellOf('size'), file: cellOf('file') };
}

/**
 * `1,3,709,jb01` and `1 3 709 jb01`: the delimiter is also the size's thousands separator, so two cells are joined.
 * `1,200,300,jb01` is not joined, since the id could be 1,200 just as well.
 */
function rejoinSize(pieces: string[], order: readonly Column[]): ArrivalLine | null {
  if (pieces.length !== order.length + 1) return null;
  const rejoin = (column: Column): Cells | null => {
    const at = order.indexOf(column);
    const joined = `${pieces[at]},${pieces[at + 1]}`;
    return /^[1-9]\d{0,2},\d{3}$/.test(joined) ? byColumn(pieces.toSpliced(at, 2, joined), order) : null;
  };
  const cells = rejoin('size');
  if (cells === null || rejoin('id') !== null) return null;
  const line = readCells(cells, ',');
  return line.kind === 'job' ? { ...line, warning: `Read two cells as one size, ${line.sizeBytes} bytes.` } : line;
}

function readCells(cells: Cells, delimiter: Delimiter): ArrivalLine {
  const jobId = readWholeNumber(cells.id, 'id', delimiter);
  const sizeBytes = readWholeNumber(cells.size, 'size', delimiter);
  if (typeof jobId === 'string') return { kind: 'unreadable', detail: jobId };
  if (typeof sizeBytes === 'string') return { kind: 'unreadable', detail: sizeBytes };
  if (jobId === 0 && sizeBytes === 0) return { kind: 'no-arrival' };
  if (jobId === 0 || sizeBytes === 0) {
    const detail = `Only the ${jobId === 0 ? 'id' : 'size'} is 0. Make both 0 for no arrival, or both above 0 for a job.`;
    return { kind: 'unreadable', detail };
  }
  return { kind: 'job', jobId, sizeBytes, fileName: cells.file };
}
