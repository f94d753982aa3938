// The trace file: a line for each page loaded.

import { ZERO } from '../input/ascii.js';
import type { TraceRow } from '../machine/results.js';
import { Columns } from './columns.js';
import type { Extents } from './extents.js';
import { statusInWords } from './wording.js';

// The columns that hold numbers.
const JOB = 0;
const PLACED = 1;
const REPLACED = 2;
const FRAME = 3;
const WRITE_BACK = 'dirty page written to disk';
/** The index of the template for a page that took a free frame. */
const NO_VICTIM = 4;

/** Writes bytes, not strings: each line is a copy of one of five templates, with its numbers filled in. */
export class TraceText {
  private readonly columns: Columns;
  /** Indexed by 2 × referenced + modified. The last is for NO_VICTIM. */
  private readonly templates: Uint8Array[];
  private readonly longestTemplate: number;
  /** Where each number's last digit goes. */
  private readonly lastDigits: number[];

  constructor(extents: Extents, frames: number) {
    const columns = new Columns([
      { heading: ['Job'], width: String(extents.largestJobId).length },
      { heading: ['Placed page'] },
      { heading: ['Replaced page'] },
      { heading: ['Frame'], width: String(frames - 1).length },
      { heading: ['Status of the replaced page'], width: statusInWords(false, false).length, align: 'left' },
      { heading: ['Write-back'], width: WRITE_BACK.length, align: 'left' },
    ]);
    const replacements = [false, true].flatMap((referenced) => [
      columns.row(['', '', '', '', statusInWords(referenced, false)]),
      columns.row(['', '', '', '', statusInWords(referenced, true), WRITE_BACK]),
    ]);
    this.columns = columns;
    this.templates = [...replacements, columns.row(['', '', '-', '', '-'])].map((line) => Buffer.from(line));
    this.longestTemplate = Math.max(...this.templates.map(({ length }) => length));
    this.lastDigits = [JOB, PLACED, REPLACED, FRAME].map((column) => columns.endOf(column) - 1);
  }

  header(): Buffer {
    return Buffer.from(this.columns.header());
  }

  lines(rows: readonly TraceRow[]): Buffer {
    const bytes = Buffer.allocUnsafe(rows.length * this.longestTemplate);
    let length = 0;
    for (let index = 0; index < rows.length; index++) length = this.writeLine(bytes, length, rows[index]!);
    return bytes.subarray(0, length);
  }

  /** Returns where the next line starts. */
  private writeLine(bytes: Buffer, start: number, row: TraceRow): number {
    const { lastDigits } = this;
    const template =
      this.templates[
        row.victimPage === null ? NO_VICTIM : (row.victimReferenced ? 2 : 0) + (row.victimModified ? 1 : 0)
      ]!;
    bytes.set(template, start);
    writeNumber(bytes, start + lastDigits[JOB]!, row.jobId);
    writeNumber(bytes, start + lastDigits[PLACED]!, row.page);
    if (row.victimPage !== null) writeNumber(bytes, start + lastDigits[REPLACED]!, row.victimPage);
    writeNumber(bytes, start + lastDigits[FRAME]!, row.frame);
    return start + template.length;
  }
}

/** From right to left. */
function writeNumber(bytes: Buffer, lastDigit: number, value: number): void {
  let at = lastDigit;
  let rest = value;
  do {
    const digit = rest % 10;
    bytes[at--] = ZERO + digit;
    rest = (rest - digit) / 10;
  } while (rest > 0);
}
