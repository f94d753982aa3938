// What someone changed in gradebook.csv since it was written.

import type { StudentRecord } from '../../course/record.js';
import { studentKey } from '../../course/students.js';
import { type EarlierGradebook, type EarlierRow, ownersOf } from './earlier-gradebook.js';

export interface HandEdit {
  row: EarlierRow;
  /** Whose row it is, if that can be told. */
  record: StudentRecord | undefined;
  changes: { score?: number; comment?: string };
}

/**
 * Someone may save a copy from before the last regrade over the new file. Such a row has another computed score than the
 * one that was written, and its score is an edit only if it differs from its own computed score.
 * @param written The file as it was written, if that is known.
 */
export function handEdits(
  edited: EarlierGradebook,
  written: EarlierGradebook | null,
  records: readonly StudentRecord[],
): HandEdit[] {
  const writtenRows = rowsByStudent(written?.rows ?? [], records);
  return ownersOf(edited.rows, records).flatMap((record, index) => {
    const row = edited.rows[index]!;
    const before = record && writtenRows.get(studentKey(record));
    const isCurrent = before?.computedScore === row.computedScore;
    const changes: HandEdit['changes'] = {};
    if (row.score !== null && row.score !== (isCurrent ? before.score : row.computedScore)) changes.score = row.score;

    const addedNotes = isCurrent ? row.cell('notes').replace(before.cell('notes'), '') : '';
    const comment = `${row.cell('comment').trim()} ${addedNotes.trim()}`.trim();
    if (edited.header.includes('comment') && comment !== (before?.cell('comment').trim() ?? ''))
      changes.comment = comment;
    return Object.keys(changes).length === 0 ? [] : { row, record, changes };
  });
}

/** Keyed by the `studentKey` that each row's student has today. */
export function rowsByStudent(
  rows: readonly EarlierRow[],
  records: readonly StudentRecord[],
): Map<string | undefined, EarlierRow> {
  return new Map(ownersOf(rows, records).map((record, index) => [record && studentKey(record), rows[index]!]));
}

/** The new gradebook's header and rows, followed by the columns that someone added to the earlier one. */
export function withAddedColumns(
  [header, ...rows]: unknown[][],
  earlierRows: readonly (EarlierRow | undefined)[],
  edited: EarlierGradebook,
  written: EarlierGradebook | null,
): unknown[][] {
  const ownColumns = new Set([...header!, ...(written ?? edited).parts, '']);
  const added = edited.header.filter((column) => !ownColumns.has(column));
  // Written as text, a negative number would get an apostrophe, as a formula does.
  const valueOf = (cell = ''): string | number => (String(Number(cell)) === cell ? Number(cell) : cell);
  const addedCells = (index: number): unknown[] => added.map((column) => valueOf(earlierRows[index]?.cell(column)));
  return [[...header!, ...added], ...rows.map((row, index) => [...row, ...addedCells(index)])];
}
