// Rows as CSV that is safe to open: text that a spreadsheet would take for a formula gets a leading apostrophe.

import { stringify } from 'csv-stringify/sync';

export function csvLines(rows: readonly (readonly unknown[])[]): string {
  return stringify(rows as unknown[][], { escape_formulas: true, quoted_match: /[;\t\r]/, cast: { boolean: String } });
}
