// The rows that a job's trace should have, in order. Only the first are kept, so that the memory which a grade takes
// follows the size of the student's file and not of the input.

import type { TraceLine } from '../../submission/records.js';
import type { ShownRow } from '../grade-schema.js';

const NO_VICTIM = -1;
const [POSITION, PAGE, VICTIM, STATUS, FIELDS] = [0, 1, 2, 3, 4];

export class Faults {
  private readonly values: number[] = [];
  length = 0;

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
    const [page, victim, status] = [this.values[at + PAGE]!, this.values[at + VICTIM]!, this.values[at + STATUS]!];
    if (victim === NO_VICTIM) return { page, victimPage: null, victimReferenced: null, victimModified: null };
    return { page, victimPage: victim, victimReferenced: status >= 2, victimModified: status % 2 === 1 };
  }

  /** A line that names only its victim is judged by that. */
  hasPagesOf(index: number, line: TraceLine): boolean {
    const at = index * FIELDS;
    if (this.values[at + VICTIM] !== (line.victim ?? NO_VICTIM)) return false;
    return line.page === undefined ? line.victim !== null : this.values[at + PAGE] === line.page;
  }

  /** A placement has no status to get wrong. */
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
