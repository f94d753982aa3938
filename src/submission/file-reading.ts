// What the readers of both files give back, and how they put it into words.

import { quote } from '../input/problems.js';
import type { FileLayout } from './layout-schema.js';
import type { Doubt } from './records.js';
import type { Scanner } from './text/scanner.js';
import type { Line, Sheet, Slot } from './text/sheet.js';

export interface FileReading<Records> {
  records: Records;
  layout: FileLayout;
  doubts: Doubt[];
  /** How many of its values agree with the facts. It tells a layout that fits the file from one that does not. */
  fit: number;
}

const MIN_NUMBERS = 3;
const [MAX_COLUMNS, MAX_LABEL] = [60, 60];

export function doubtAt(part: Doubt['part'], line: number | null, detail: string): Doubt {
  return { part, file: part === 'trace' ? 'trace' : 'mem_stat', line, detail };
}

export function quoteSlots(slots: Slot[]): string {
  return [...new Set(slots.map(({ text }) => (text === '' ? 'a number with no label' : quote(text))))]
    .slice(0, 5)
    .join(', ');
}

/** The lines that have enough numbers to be a record, and are not explained. */
export function unreadLinesOf(
  { lines, leftOut }: Sheet,
  wasRead: (line: Line) => boolean,
  isPartOfRecord = (_line: Line): boolean => false,
): number[] {
  const numbersOn = ({ values, shape }: Line): number =>
    values.filter((value, index) => /\d/.test(String(value)) && shape.slots[index]!.names[0] !== 'other').length;
  const unread = lines.filter(
    (line) =>
      !wasRead(line) &&
      (numbersOn(line) >= MIN_NUMBERS || isPartOfRecord(line)) &&
      !/^(grand )?(total|sum|average)/.test(line.shape.words),
  );
  return [...leftOut, ...unread.map(({ number }) => number)].sort((a, b) => a - b);
}

/** Which label was taken for what. */
export function layoutOf({ tables, slots }: Scanner, rows: number, unreadLines: number): FileLayout {
  const taken = [...slots.values()].filter(({ field }) => field !== null && field !== 'other');
  const headings = [...tables.values()].flat().filter(({ text }) => text !== '');
  const ofHeadings = headings.flatMap(({ text, names: [name] }) => {
    const fields = taken.filter(({ heading }) => heading?.text === text).map(({ field }) => field!);
    const ofWords = name === 'status' || name === 'outcome' ? name : 'ignore';
    return (fields.length > 0 ? fields : [ofWords]).map((field) => [text, field]);
  });
  const inline = taken.filter(({ heading }) => heading === undefined).map(({ text, field }) => [text.trim(), field!]);
  const columns = new Map(
    [...ofHeadings, ...inline].map(([label, field]) => [
      `${label}\n${field}`,
      { label: label!.slice(0, MAX_LABEL), field: field! },
    ]),
  );
  const form = rows === 0 ? 'empty' : tables.size > 0 ? 'table' : 'labelled';
  return { form, columns: rows === 0 ? [] : [...columns.values()].slice(0, MAX_COLUMNS), rows, unreadLines };
}
