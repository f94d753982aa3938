// The trace file: a line for each page loaded.

import type { TraceRow } from '../machine/results.js';
import { Columns, GAP } from './columns.js';
import type { Extents } from './extents.js';
import { statusInWords } from './wording.js';

const [JOB, PLACED, REPLACED, FRAME, STATUS] = [0, 1, 2, 3, 4];
const WRITE_BACK = 'dirty page written to disk';

export class TraceText {
  private readonly columns: Columns;
  /** The end of a line, by 2 × referenced + modified. */
  private readonly endings: string[];
  private readonly cells = [JOB, PLACED, REPLACED, FRAME].map(() => new Map<number | null, string>());

  constructor(extents: Extents) {
    this.columns = new Columns([
      { heading: ['Job'], width: String(extents.largestJobId).length },
      { heading: ['Placed page'] },
      { heading: ['Replaced page'] },
      { heading: ['Frame'] },
      { heading: ['Status of the replaced page'], width: statusInWords(false, false).length, align: 'left' },
      { heading: ['Write-back'], width: WRITE_BACK.length, align: 'left' },
    ]);
    this.endings = [false, true].flatMap((referenced) => [
      `${statusInWords(referenced, false)}\n`,
      `${this.columns.cell(STATUS, statusInWords(referenced, true))}${GAP}${WRITE_BACK}\n`,
    ]);
  }

  header(): string {
    return this.columns.header();
  }

  lines(rows: readonly TraceRow[]): string {
    let text = '';
    for (const row of rows) {
      const status = (row.victimReferenced === true ? 2 : 0) + (row.victimModified === true ? 1 : 0);
      text += this.cell(JOB, row.jobId) + this.cell(PLACED, row.page) + this.cell(REPLACED, row.victimPage);
      text += this.cell(FRAME, row.frame) + (row.victimPage === null ? '-\n' : this.endings[status]!);
    }
    return text;
  }

  /** A long trace repeats few numbers, so each is padded once. */
  private cell(column: number, value: number | null): string {
    const known = this.cells[column]!;
    let text = known.get(value);
    if (text === undefined) {
      text = this.columns.cell(column, value ?? '-') + GAP;
      known.set(value, text);
    }
    return text;
  }
}
