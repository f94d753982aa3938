// Where one row of a trace was found.

import type { Column, Leftover, Source, SourceField, TraceLine } from '../records.js';
import { type Line, valueOf } from '../text/scanned-file.js';
import { columnOfSlots, isPlainSlot, leftoverOn, slotOf, type Takes } from '../text/sources.js';
import { isPageSlot } from './trace-slots.js';

const STATUS_FIELDS = ['status', 'referenced', 'modified'] as const;

/** Both bits in full and side by side, as in "referenced but not modified", on a line that names them only once. */
const PLAIN_STATUS =
  /^(?:(?!referenced|modified).)*referenced (?:and |but )?(?:not |un)?modified(?!.*(?:referenced|modified))/;

export class RowSource implements Source {
  /** Set once the row is made. */
  row!: TraceLine;
  readonly lines: Line[];

  /** @param idLine The line that gave the row its job, which may be the title of a section. */
  constructor(
    line: Line,
    private readonly idLine: Line,
  ) {
    this.lines = [line];
  }

  columnOf(field: SourceField): Column {
    const { lines, idLine } = this;
    if (field === 'jobId') return { key: idLine.shape.id, isPlain: lines.includes(idLine), isGiven: false };
    if (field === 'frame') return columnOfSlots(slotOf(lines, 'frame'));
    if (field === 'status') return this.statusColumn();
    // A message can have its pages under the same headings as a row, so the whole shape is the column.
    const shapes = [idLine, ...lines.filter(({ shape }) => shape.slots.some(isPageSlot))].map(({ shape }) => shape.id);
    return { ...columnOfSlots(slotOf(lines, 'placed'), slotOf(lines, 'replaced')), key: shapes.join() };
  }

  leftovers(): Leftover[] {
    const takes = this.takes();
    return this.lines.flatMap((line) => leftoverOn(line, takes));
  }

  takes(): Takes {
    const { page, victim, frame } = this.row;
    return (field, value) => {
      if (field === 'frame') return value === frame;
      return field === 'page' || field === 'placed' || field === 'replaced' ? value === page || value === victim : true;
    };
  }

  private statusColumn(): Column {
    const { lines } = this;
    const flags = [slotOf(lines, 'referenced'), slotOf(lines, 'modified')];
    const wording = lines.map((line) => [line.shape.id, ...STATUS_FIELDS.map((name) => valueOf(line, name))]);
    // A status beside the incoming page alone may be that page's.
    const mayBeVictims = ({ shape, values }: Line): boolean =>
      values.includes(this.row.victim) || !shape.slots.some(isPageSlot) || lines.length === 1;
    const isInWords =
      flags.every((slot) => slot === undefined) &&
      lines.some((line) => PLAIN_STATUS.test(line.shape.words) && mayBeVictims(line));
    return { key: wording.join(), isPlain: isInWords || flags.every(isPlainSlot), isGiven: false };
  }
}
