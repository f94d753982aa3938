// What someone changed in gradebook.csv since it was written, and whose score a regrade changes.

import { type GradebookEntry, scoreOf } from '../gradebook.js';
import { labelOf } from '../students.js';
import { type EarlierGradebook, type EarlierRow, finderOf } from './earlier-gradebook.js';
import type { Decision } from './students-file.js';

/**
 * A score is an edit only if it is not the one that its own row computed, so that a copy from before the last regrade,
 * saved over the new one, overrides no one.
 * @param written As it was written, if that is known.
 */
export function handEdits(
  edited: EarlierGradebook,
  written: EarlierGradebook | null,
): { row: EarlierRow; decision: Decision }[] {
  const writtenRowOf = finderOf(written?.rows ?? []);
  return edited.rows.flatMap((row) => {
    const before = writtenRowOf(row);
    const isCurrent = before?.computedScore === row.computedScore;
    const decision: Decision = {};
    if (row.score !== null && row.score !== (isCurrent ? before.score : row.computedScore)) decision.score = row.score;

    const added =
      isCurrent && row.cell('notes') !== before.cell('notes')
        ? row.cell('notes').replace(before.cell('notes'), '')
        : '';
    const comment = `${row.cell('comment').trim()} ${added.trim()}`.trim();
    if (edited.header.includes('comment') && comment !== (before?.cell('comment').trim() ?? ''))
      decision.comment = comment;
    return Object.keys(decision).length === 0 ? [] : { row, decision };
  });
}

/** The gradebook's rows, followed by the columns that someone added. */
export function withAddedColumns(
  [header, ...rows]: unknown[][],
  entries: readonly GradebookEntry[],
  edited: EarlierGradebook,
  written: EarlierGradebook | null,
): unknown[][] {
  const own = new Set([...header!, ...(written ?? edited).parts, '']);
  const added = edited.header.filter((column) => !own.has(column));
  const rowOf = rowsByEntry(entries, edited);
  // As text, a negative number would be guarded like a formula.
  const valueOf = (cell = ''): string | number => (String(Number(cell)) === cell ? Number(cell) : cell);
  const cellsOf = (entry: GradebookEntry): unknown[] => added.map((column) => valueOf(rowOf.get(entry)?.cell(column)));
  return [[...header!, ...added], ...rows.map((row, index) => [...row, ...cellsOf(entries[index]!)])];
}

function rowsByEntry(
  entries: readonly GradebookEntry[],
  { rows }: EarlierGradebook,
): Map<GradebookEntry | undefined, EarlierRow> {
  const entryOf = finderOf(entries);
  return new Map(rows.map((row) => [entryOf(row), row]));
}

/** A line for each student whose score changed, who is new, or who is gone. */
export function scoreChanges(entries: readonly GradebookEntry[], earlier: EarlierGradebook): string[] {
  const rowOf = rowsByEntry(entries, earlier);
  const kept = new Set(entries.map((entry) => rowOf.get(entry)));
  const shown = (score: number | null): string => String(score ?? 'no score');
  return [
    ...entries.flatMap((entry) => {
      const [row, score] = [rowOf.get(entry), scoreOf(entry)];
      if (row === undefined) return `${labelOf(entry)}: new, ${shown(score)}`;
      return row.score === score ? [] : `${labelOf(entry)}: ${shown(row.score)} -> ${shown(score)}`;
    }),
    ...earlier.rows.filter((row) => !kept.has(row)).map((row) => `${labelOf(row)}: gone, had ${shown(row.score)}`),
  ];
}
