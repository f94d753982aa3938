// What tables of both files share: settling rival columns, and deciding that a file cannot be read with certainty.

import { InputError, quote } from '../input/problems.js';
import type { Column } from './header.js';
import type { FileLayout } from './layout-schema.js';
import type { Scan } from './scan.js';
import { isGraded } from './vocabulary.js';

const REMEDY = 'A rubric\'s "layout" can name the columns.';

/** Of two columns that name one field, a weak one gives way. */
export function dropWeakRivals<Field extends string>(columns: Column<Field>[]): void {
  for (const column of columns) {
    if (column.isWeak && columns.some((other) => other.field === column.field && !other.isWeak)) column.field = 'other';
  }
}

/** With exactly one field missing and one column unknown, there is nothing else that it could be. */
export function nameByElimination<Field extends string>(columns: Column<Field>[], missing: Field[]): void {
  const unknown = unknownColumns(columns);
  if (missing.length === 1 && unknown.length === 1) unknown[0]!.field = missing[0]!;
}

function unknownColumns<Field extends string>(columns: Column<Field>[]): Column<Field>[] {
  return columns.filter(({ field, text }) => field === null && text !== '');
}

/**
 * Throws an InputError if the layout is in doubt. A field that is plainly absent is no doubt: it just earns nothing.
 * @param missingFrom The fields that a table should have and does not.
 */
export function requireCertainty<Field extends string>(
  name: string,
  scan: Scan<Field>,
  records: number,
  missingFrom: (columns: Column<Field>[]) => Field[],
): void {
  for (const columns of scan.tables) {
    for (const column of columns) {
      const { field, text } = column;
      const rival = columns.find((other) => other.field === field)!;
      if (!isGraded(field) || rival === column) continue;
      throw InputError.of(
        name,
        `The columns ${quote(rival.text)} and ${quote(text)} both seem to be "${field}". ${REMEDY}`,
      );
    }
    const [unknown, missing] = [unknownColumns(columns), missingFrom(columns)];
    if (unknown.length > 0 && missing.length > 0) {
      const labels = unknown.map(({ text }) => quote(text)).join(', ');
      throw InputError.of(
        name,
        `No label says which column is ${missing.join(' or ')}, and these are not understood: ${labels}. ${REMEDY}`,
      );
    }
  }
  const [first] = scan.unread;
  if (first !== undefined && scan.unread.length > records) {
    throw InputError.of(
      name,
      `No header or label says what the numbers in ${quote(first.text.trim())} are. ${REMEDY}`,
      first.number,
    );
  }
}

/** Which label was taken for what. */
export function layoutOf<Field extends string>(scan: Scan<Field>, rows: number): FileLayout {
  const columns = scan.tables
    .flat()
    .map(({ text, field }) => ({ label: text, field: isGraded(field) ? field : 'ignore' }));
  const labels = new Map<string, string>();
  for (const { facts } of scan.lines.filter((line) => scan.tables.length === 0 && !line.isRow)) {
    for (const { field, label } of facts) if (isGraded(field) && !labels.has(field)) labels.set(field, label);
  }
  return {
    form: rows === 0 ? 'empty' : scan.tables.length > 0 ? 'table' : 'labelled',
    columns: [...columns, ...[...labels].map(([field, label]) => ({ label, field }))].map(({ label, field }) => ({
      label: label.slice(0, 60),
      field,
    })),
    rows,
    unreadLines: scan.unread.length,
  };
}
