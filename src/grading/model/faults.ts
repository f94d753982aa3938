// The rows that a job's trace should have, in order. Only the first are kept, so that the memory which a grade takes
// follows the size of the student's file and not of the input.

import type { TraceLine } from '../../submission/records.js';
import type { ShownRow } from '../grade-schema.js';

const NO_VICTIM = -1;
// The rows lie end to end in one array of numbers. These are the offsets of a row's fields.
const POSITION = 0;
const PAGE = 1;
const VICTIM = 2;
const STATUS = 3;
const FIELDS = 4;

export class Faults {
  private readonly values: number[] = [];
  /** Counts every row, whether it is kept or not. */
  length = 0;

  /** @param limit The most rows to keep. */
  constructor(private readonly limit: number) {}

  get kept(): number {
    return Math.min(this.length, this.limit);
  }

  /** @param status Numbered as `PageTable.classOf` does. */
  add(position: number, page: number, victim: number | null, status: number): void {
    if (this.length++ < this.limit) this.values.push(position, page, victim ?? NO_VICTIM, status);
  }

  /** The index of the faulting reference. */
  positionAt(index: number): number {
    return this.values[index * FIELDS + POSITION]!;
  }

  rowAt(index: number): ShownRow {
    const at = index * FIELDS;
    const page = this.values[at + PAGE]!;
    const victim = this.values[at + VICTIM]!;
    const status = this.values[at + STATUS]!;
    if (victim === NO_VICTIM) return { page, victimPage: null, victimReferenced: null, victimModified: null };
    return { page, victimPage: victim, victimReferenced: status >= 2, victimModified: status % 2 === 1 };
  }

  /** Whether the line has the row's page and victim. A line that gives only its victim is judged by that. */
  hasPagesOf(index: number, line: TraceLine): boolean {
    const at = index * FIELDS;
    if (this.values[at + VICTIM] !== (line.victim ?? NO_VICTIM)) return false;
    return line.page === undefined ? line.victim !== null : this.values[at + PAGE] === line.page;
  }

  /** Whether the line has the victim's two bits. A placement has none to get wrong. */
  hasStatusOf(index: number, { victim, referenced, modified }: TraceLine): boolean {
    if (victim === null) return true;
    return (
      referenced !== undefined &&
      modified !== undefined &&
      this.values[index * FIELDS + STATUS] === 2 * Number(referenced) + Number(modified)
    );
  }

  /** Whether the line says nothing against the row. A status that it leaves out is no evidence. */
  agreesWith(index: number, line: TraceLine | undefined): boolean {
    if (line === undefined || index >= this.kept || !this.hasPagesOf(index, line)) return false;
    const status = this.values[index * FIELDS + STATUS]!;
    return line.victim === null || (line.referenced !== status < 2 && line.modified !== (status % 2 === 0));
  }

  /** How many of the lines, from the first, are wholly right. */
  rightLinesOf(lines: readonly TraceLine[]): number {
    const wrong = lines.findIndex(
      (line, index) => index >= this.kept || !this.hasPagesOf(index, line) || !this.hasStatusOf(index, line),
    );
    return wrong < 0 ? lines.length : wrong;
  }
}
