// A gradebook that an earlier grading wrote, which someone may since have edited or saved from a spreadsheet.

import type { BundleFile } from '../../input/bundle-file.js';
import { InputError, printable, quote } from '../../input/problems.js';
import { numberIn, readTable } from '../../input/read-table.js';
import { type Student, studentKey } from '../students.js';

export interface EarlierRow extends Student {
  line: number;
  /** Empty for a column that is not there. */
  cell: (column: string) => string;
  score: number | null;
  /** What pagelab worked out when it wrote this row. */
  computedScore: number | null;
}

export interface EarlierGradebook {
  header: string[];
  /** The columns of the checks or topics. */
  parts: string[];
  rows: EarlierRow[];
}

/** Throws an InputError if it has no students and scores, or a score is not a number. */
export function readEarlierGradebook(file: BundleFile): EarlierGradebook {
  const table = readTable(file);
  const header = table.header.map((title) => title.trim());
  if (!header.includes('student') || !header.includes('score'))
    throw InputError.of(file.name, 'This lacks the columns student and score. Restore them, or move the file away.', 1);
  const parts = header.slice(header.indexOf('maxScore') + 1, Math.max(0, header.indexOf('diagnoses')));

  const rows = table.rows.map(({ line, cells }) => {
    // The apostrophe kept a spreadsheet from taking the text for a formula.
    const cell = (column: string): string => (cells[header.indexOf(column)] ?? '').replace(/^'(?=[=+@-])/, '');
    const score = numberIn(cell('score'));
    if ((score === null && cell('score').trim() !== '') || (score ?? 0) < 0)
      throw InputError.of(
        file.name,
        `The score ${quote(cell('score'))} is not a number of points. Correct it, or leave it blank.`,
        line,
      );
    const computedScore = header.includes('computedScore')
      ? numberIn(cell('computedScore'))
      : sumOf(parts.map(cell), score);
    return { student: cell('student'), id: cell('id') || null, line, cell, score, computedScore };
  });
  return { header, parts, rows };
}

/** For a gradebook with no computedScore. The parts are rounded, so a score that is near their sum is that sum. */
function sumOf(cells: string[], score: number | null): number | null {
  if (cells.every((cell) => numberIn(cell) === null)) return null;
  const sum = cells.reduce((total, cell) => total + (numberIn(cell) ?? 0), 0);
  return score !== null && Math.abs(score - sum) <= 0.005 * (cells.length + 1) ? score : sum;
}

/** Finds whose a row is, even where a spreadsheet dropped an id's zeros or someone corrected the name. */
export function finderOf<One extends Student>(students: readonly One[]): (row: Student) => One | undefined {
  const idOf = ({ id }: Student): string | null => id && printable(id).replace(/^0+(?=\d+$)/, '');
  const nameOf = ({ student }: Student): string =>
    printable(student)
      .normalize()
      .replace(/^0+(?=\d+$)/, '');
  const lookUps = [(one: Student): string => studentKey({ student: nameOf(one), id: idOf(one) }), idOf, nameOf].map(
    (keyOf) => {
      const index = new Map<string | null, One | undefined>();
      for (const one of students) index.set(keyOf(one), index.has(keyOf(one)) ? undefined : one);
      return (row: Student): One | undefined => index.get(keyOf(row));
    },
  );
  return (row) => lookUps[0]!(row) ?? lookUps[row.id === null ? 2 : 1]!(row);
}
