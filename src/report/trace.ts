// The trace file: a line for each page loaded.

import type { TraceRow } from '../machine/results.js';
import { Columns } from './columns.js';
import type { Extents } from './extents.js';
import { statusInWords } from './wording.js';

const [JOB, PLACED, REPLACED, FRAME] = [0, 1, 2, 3];
const WRITE_BACK = 'dirty page written to disk';
const [NO_VICTIM, ZERO] = [4, 0x30];

/** Writes bytes, not strings: each line is a copy of one of five blank forms, with its numbers filled in. */
export class TraceText {
  private readonly columns: Columns;
  /** By 2 × referenced + modified, and then NO_VICTIM. */
  private readonly forms: Uint8Array[];
  private readonly longestForm: number;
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
    this.forms = [...replacements, columns.row(['', '', '-', '', '-'])].map((form) => Buffer.from(form));
    this.longestForm = Math.max(...this.forms.map((form) => form.length));
    this.lastDigits = [JOB, PLACED, REPLACED, FRAME].map((column) => columns.endOf(column) - 1);
  }

  header(): Buffer {
    return Buffer.from(this.columns.header());
  }

  lines(rows: readonly TraceRow[]): Buffer {
    const bytes = Buffer.allocUnsafe(rows.length * this.longestForm);
    let length = 0;
    for (let index = 0; index < rows.length; index++) length = this.writeLine(bytes, length, rows[index]!);
    return bytes.subarray(0, length);
  }

  /** Returns where the next line starts. */
  private writeLine(bytes: Buffer, start: number, row: TraceRow): number {
    const { lastDigits } = this;
    const form =
      this.forms[row.victimPage === null ? NO_VICTIM : (row.victimReferenced ? 2 : 0) + (row.victimModified ? 1 : 0)]!;
    bytes.set(form, start);
    writeNumber(bytes, start + lastDigits[JOB]!, row.jobId);
    writeNumber(bytes, start + lastDigits[PLACED]!, row.page);
    if (row.victimPage !== null) writeNumber(bytes, start + lastDigits[REPLACED]!, row.victimPage);
    writeNumber(bytes, start + lastDigits[FRAME]!, row.frame);
    return start + form.length;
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
