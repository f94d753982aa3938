// Where one row of a trace was found.

import type { Bits, Column, Leftover, Source, SourceField, TraceLine } from '../records.js';
import type { Line } from '../text/scanned-file.js';
import { columnOfSlots, isPlainSlot, leftoverOn, slotOf, type Taker } from '../text/sources.js';
import { bitsIn, type Field } from '../text/vocabulary.js';
import { flagOf, isPageSlot } from './trace-slots.js';

const STATUS_FIELDS: (Field | null)[] = ['status', 'referenced', 'modified'];

/** Both bits in full and side by side, as in "referenced but not modified", on a line that names them only once. */
const PLAIN_STATUS =
  /^(?:(?!referenced|modified).)*referenced (?:and |but )?(?:not |un)?modified(?!.*(?:referenced|modified))/;

function saysPlainly({ shape: { words } }: Line, { referenced, modified }: Bits): boolean {
  if (!PLAIN_STATUS.test(words)) return false;
  const said = bitsIn(words);
  return said.referenced === referenced && said.modified === modified;
}

export class RowSource implements Source, Taker {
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
    if (field === 'jobId') return { key: idLine.shape.id, isPlain: lines.includes(idLine) };
    if (field === 'frame') return columnOfSlots(slotOf(lines, 'frame'));
    if (field === 'status') return this.statusColumn();
    // A message can have its pages under the same headings as a row, so the whole shape is the column.
    const shapes = [idLine, ...lines.filter(({ shape }) => shape.slots.some(isPageSlot))].map(({ shape }) => shape.id);
    return {
      ...columnOfSlots(slotOf(lines, 'placed'), slotOf(lines, 'replaced')),
      key: shapes.join(),
      isJoined: shapes.length > 2 || lines[0] !== idLine,
    };
  }

  leftovers(): Leftover[] {
    return this.lines.flatMap((line) => leftoverOn(line, [this]));
  }

  takes(field: Field, value: number | undefined): boolean {
    const { page, victim, frame } = this.row;
    if (field === 'frame') return value === frame;
    return field === 'page' || field === 'placed' || field === 'replaced' ? value === page || value === victim : true;
  }

  private statusColumn(): Column {
    const { lines } = this;
    const flags = [slotOf(lines, 'referenced'), slotOf(lines, 'modified')];
    const wording = lines.map((line) => [
      line.shape.id,
      ...line.values.filter((_, index) => STATUS_FIELDS.includes(line.shape.slots[index]!.field)),
    ]);
    // A status beside the incoming page alone may be that page's.
    const mayBeVictims = ({ shape, values }: Line): boolean =>
      values.includes(this.row.victim) || !shape.slots.some(isPageSlot) || lines.length === 1;
    const isInWords =
      flags.every((slot) => slot === undefined) &&
      lines.some((line) => saysPlainly(line, this.row) && mayBeVictims(line));
    const isFlagOf = (bit: keyof Bits): boolean =>
      lines.some(
        (line) =>
          flagOf(line, bit) === this.row[bit] && line.shape.slots.filter(({ field }) => field === bit).length === 1,
      );
    const isInFlags = flags.every(isPlainSlot) && isFlagOf('referenced') && isFlagOf('modified');
    return { key: wording.join(), isPlain: isInWords || isInFlags, isJoined: lines.length > 1 };
  }
}
