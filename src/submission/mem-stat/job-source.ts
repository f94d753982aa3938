// Where one job's report was found.

import type { Column, JobStatistic, Leftover, Source, SourceField } from '../records.js';
import { type Line, valueOf } from '../text/scanned-file.js';
import { columnOfSlots, leftoverOn, slotOf, type Taker } from '../text/sources.js';
import type { Field } from '../text/vocabulary.js';
import type { Block } from './blocks.js';

const isSnapshot = ({ shape: { slots } }: Line): boolean =>
  slots.some(({ field }) => field === 'free' || field === 'occupied') && slots.every(({ field }) => field !== 'jobId');

export class JobSource implements Source, Taker {
  constructor(private readonly block: Block) {}

  get lines(): Line[] {
    return this.block.lines;
  }

  columnOf(field: SourceField): Column {
    const { lines, idLine, hasPlainOutcome } = this.block;
    // A line of totals can stand under the same headings as a job's, so the whole shape is the column.
    if (field === 'jobId') return { key: idLine.shape.id, isPlain: false };
    if (field !== 'ending') return columnOfSlots(slotOf(lines, field as JobStatistic));
    const wording = lines
      .filter((line) => !isSnapshot(line))
      .map((line) => [line.shape.words, valueOf(line, 'outcome')]);
    return { key: wording.join(), isPlain: hasPlainOutcome };
  }

  leftovers(): Leftover[] {
    return this.lines.filter((line) => !isSnapshot(line)).flatMap((line) => leftoverOn(line, [this]));
  }

  takes(field: Field, value: number | undefined): boolean {
    return field === 'outcome' || (value !== undefined && this.block.job[field as JobStatistic] === value);
  }
}
