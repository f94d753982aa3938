// One job's faults in order, held as plain numbers since the grader keeps hundreds of such lists.

import type { TraceLine } from '../../submission/records.js';
import type { ShownRow } from '../grade-schema.js';

const NO_VICTIM = -1;
const [POSITION, PAGE, VICTIM, STATUS, FIELDS] = [0, 1, 2, 3, 4];

/** Numbered as `PageTable.classOf` does. */
function statusOf(referenced: boolean, modified: boolean): number {
  return (referenced ? 2 : 0) + (modified ? 1 : 0);
}

export class Faults {
  private readonly values: number[] = [];
  length = 0;

  add(position: number, page: number, victim: number | null, status: number): void {
    this.values.push(position, page, victim ?? NO_VICTIM, status);
    this.length++;
  }

  /** The index of the faulting reference. */
  positionAt(index: number): number {
    return this.values[index * FIELDS + POSITION]!;
  }

  rowAt(index: number): ShownRow {
    const [, page, victim, status] = this.values.slice(index * FIELDS, (index + 1) * FIELDS) as [
      number,
      number,
      number,
      number,
    ];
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
      this.values[index * FIELDS + STATUS] === statusOf(referenced, modified)
    );
  }

  /** Whether two lists have the same pages and victims, and if asked the same statuses. */
  isSameAs(other: Faults, withStatus: boolean): boolean {
    const counts = (field: number): boolean => field === PAGE || field === VICTIM || (withStatus && field === STATUS);
    return (
      this.length === other.length &&
      this.values.every((value, at) => !counts(at % FIELDS) || value === other.values[at])
    );
  }
}
