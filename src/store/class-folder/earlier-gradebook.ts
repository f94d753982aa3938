// A gradebook that an earlier grading wrote, which someone may since have edited or saved from a spreadsheet.

import type { StudentRecord } from '../../course/record.js';
import { matchStudents, type Student } from '../../course/students.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { InputError, printable, quote } from '../../input/problems.js';
import { readTable } from '../../input/read-table.js';
import { numberIn } from '../../platforms/sites/local-numbers.js';

/** Points are written to two decimals. */
const ROUNDING_ERROR = 0.005;

export interface EarlierRow extends Student {
  /** Empty for a column that is not there. */
  cell: (column: string) => string;
  score: number | null;
  maxScore: number | null;
  /** What pagelab worked out when it wrote this row. */
  computedScore: number | null;
}

export interface EarlierGradebook {
  header: string[];
  /** The columns of the checks or topics. */
  parts: string[];
  rows: EarlierRow[];
}

/** Throws an InputError if it lacks the columns `student` and `score`, or if a score is not a number. */
export function readEarlierGradebook(file: BundleFile): EarlierGradebook {
  const table = readTable(file, (cells) => cells.some((cell) => cell.trim() === 'student'));
  const header = table.header.map((title) => title.trim());
  if (!header.includes('student') || !header.includes('score'))
    throw InputError.of(
      file.name,
      'This lacks the columns student and score. Restore them, or move the file away.',
      table.headerLine,
    );
  const parts = header.slice(header.indexOf('maxScore') + 1, Math.max(0, header.indexOf('diagnoses')));

  const rows = table.rows.map(({ line, cells }) => {
    // The apostrophe kept a spreadsheet from taking the text for a formula.
    const cell = (column: string): string => (cells[header.indexOf(column)] ?? '').replace(/^'(?=[=+@-])/, '');
    const pointsIn = (column: string): number | null => {
      const points = numberIn(cell(column));
      if (points !== null || cell(column).trim() === '') return points;
      const remedy = 'Write it as 1000 or 12.5, or leave it blank.';
      throw InputError.of(file.name, `The ${column} ${quote(cell(column))} is not a plain number. ${remedy}`, line);
    };
    const score = pointsIn('score');
    const computedScore = header.includes('computedScore')
      ? numberIn(cell('computedScore'))
      : sumOf(parts.map(cell), score);
    const maxScore = pointsIn('maxScore');
    return { student: cell('student'), id: cell('id') || null, cell, score, maxScore, computedScore };
  });
  return { header, parts, rows };
}

/** For a gradebook with no computedScore. The parts are rounded, so a score that is near their sum is that sum. */
function sumOf(cells: string[], score: number | null): number | null {
  if (cells.every((cell) => numberIn(cell) === null)) return null;
  const sum = cells.reduce((total, cell) => total + (numberIn(cell) ?? 0), 0);
  return score !== null && Math.abs(score - sum) <= ROUNDING_ERROR * (cells.length + 1) ? score : sum;
}

/** Whose each row is, even where a spreadsheet dropped an id's leading zeros or someone corrected the name. */
export function ownersOf(
  rows: readonly EarlierRow[],
  records: readonly StudentRecord[],
): (StudentRecord | undefined)[] {
  const asCell = (text: string): string =>
    printable(text)
      .normalize()
      .replace(/^0+(?=\d+$)/, '');
  const inCells = ({ student, id }: Student): Student => ({ student: asCell(student), id: id && asCell(id) });
  const known = records.map((record) => ({ ...inCells(record), site: record.site, record }));
  const named = rows.map((row) => ({ ...inCells(row), site: null }));
  return matchStudents(known, named).map((match) => match?.record);
}
