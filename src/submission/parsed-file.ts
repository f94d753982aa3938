// What the parser of either file gives back.

import type { FileLayout } from './layout-schema.js';
import type { Leftover } from './records.js';
import type { Scanner } from './text/scanner.js';

export interface ParsedFile<Records> {
  records: Records;
  layout: FileLayout;
  /** Null for a known format, which leaves nothing unread. */
  leftovers: (() => Leftover[]) | null;
  /** How many of its values agree with the input. It tells a layout that fits the file from one that does not. */
  fit: number;
}

const MAX_COLUMNS_LISTED = 60;
const MAX_LABEL_LENGTH = 60;

/** Which label was taken for what. */
export function layoutOf({ tables, slots }: Scanner, rows: number, unreadLines: number): FileLayout {
  const taken = [...slots.values()].filter(({ field }) => field !== null && field !== 'other');
  const headings = tables.headings().filter(({ text }) => text !== '');
  const ofHeadings = headings.flatMap(({ text, names: [name] }) => {
    const fields = taken.filter(({ heading }) => heading?.text === text).map(({ field }) => field!);
    const ofWords = name === 'status' || name === 'outcome' ? name : 'ignore';
    return (fields.length > 0 ? fields : [ofWords]).map((field) => [text, field]);
  });
  const inline = taken.filter(({ heading }) => heading === undefined).map(({ text, field }) => [text.trim(), field!]);
  const columns = new Map(
    [...ofHeadings, ...inline].map(([label, field]) => [
      `${label}\n${field}`,
      { label: label!.slice(0, MAX_LABEL_LENGTH), field: field! },
    ]),
  );
  const form = rows === 0 ? 'empty' : headings.length > 0 ? 'table' : 'labelled';
  return { form, columns: rows === 0 ? [] : [...columns.values()].slice(0, MAX_COLUMNS_LISTED), rows, unreadLines };
}
