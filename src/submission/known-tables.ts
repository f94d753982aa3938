// The tables whose headers have been seen in a file. A row may belong to any of them, since a small table of ratios
// often interrupts the table of jobs.

import { type Column, findHeader, type Header } from './header.js';
import { delimiterOf } from './header-stacks.js';
import type { Fact } from './labelled-line.js';
import { CERTAIN, type Cell, NO_COLUMN, Table } from './table.js';
import { isNumeric } from './values.js';
import type { Vocabulary } from './vocabulary.js';

export interface TableOptions<Field extends string> {
  /** The rubric's columns, which take the place of the student's header. */
  columns?: readonly (Field | 'ignore')[];
  /** Corrects the columns of a new table, knowing some of its rows. */
  settle(columns: Column<Field>[], fullRows: Cell[][]): void;
}

const MAX_HEADERS_TRIED = 100;
const MAX_TABLES = 6;

export class KnownTables<Field extends string> {
  /** The latest first. */
  private tables: Table<Field>[] = [];
  private readonly headers = new Map<string, Header<Field> | null>();
  private readonly byLabels = new Map<string, Table<Field>>();

  constructor(
    private readonly vocabulary: Vocabulary<Field>,
    private readonly options: TableOptions<Field>,
  ) {}

  get isEmpty(): boolean {
    return this.tables.length === 0;
  }

  /**
   * Looks for a header in the lines above a row, and returns the indexes of those that it took.
   * @param sampleRows The lines from that row on.
   */
  open(above: string[], sampleRows: () => string[]): number[] {
    const key = above.join('\n');
    if (!this.headers.has(key) && this.headers.size < MAX_HEADERS_TRIED)
      this.headers.set(key, findHeader(above, this.vocabulary));
    const header = this.headers.get(key) ?? null;
    const isSideTable =
      header !== null &&
      header.columns.every(({ field }) => field !== 'jobId') &&
      header.columns.some(({ field }) => field === 'free');
    const given = isSideTable ? undefined : this.options.columns;
    if (header === null && given === undefined) return [];

    const labels = given === undefined ? header!.columns.map(({ text }) => text).join() : '';
    let table = this.byLabels.get(labels);
    if (table === undefined) {
      const sample = sampleRows();
      table = given === undefined ? this.fromHeader(header!, sample) : this.fromRubric(given, header, sample);
      table.learnAlignment(sample);
      this.byLabels.set(labels, table);
    }
    this.tables = [table, ...this.tables.filter((other) => other !== table)].slice(0, MAX_TABLES);
    return header?.lines ?? [];
  }

  /** The row's facts under the table that fits it best, or null if none fits for certain. */
  read(row: string): { columns: Column<Field>[]; facts: Fact<Field>[] } | null {
    let best: { columns: Column<Field>[]; cells: Cell[]; columnOf: number[]; cost: number } | null = null;
    for (const table of this.tables) {
      const cells = table.cellsOf(row);
      const { columnOf, cost } = table.place(cells);
      if (cost < (best?.cost ?? CERTAIN)) best = { columns: table.columns, cells, columnOf, cost };
    }
    return best && { columns: best.columns, facts: factsOf(best.cells, best.columnOf, best.columns) };
  }

  private fromHeader({ columns, delimiter }: Header<Field>, sample: string[]): Table<Field> {
    const table = new Table(columns, delimiter, this.vocabulary.grammar);
    const fullRows = sample.map((text) => table.cellsOf(text)).filter((cells) => cells.length === columns.length);
    // An unknown column of words cannot be a missing count.
    for (const [index, column] of columns.entries()) {
      if (fullRows.length > 0 && !fullRows.some((cells) => isNumeric(cells[index]!))) column.field ??= 'other';
    }
    this.options.settle(columns, fullRows);
    return table;
  }

  /** The student's header, if it has as many columns, still says where they stand. */
  private fromRubric(
    fields: readonly (Field | 'ignore')[],
    header: Header<Field> | null,
    sample: string[],
  ): Table<Field> {
    const places = header?.columns.length === fields.length ? header.columns : [];
    const columns = fields.map((field, index) => ({
      start: places[index]?.start ?? 0,
      end: places[index]?.end ?? 0,
      // A flag is read by its label.
      text: field === 'outcome' ? `column ${index + 1} (normal)` : `column ${index + 1}`,
      field: field === 'ignore' ? ('other' as const) : field,
      isWeak: false,
    }));
    const delimiters = sample.map(delimiterOf).sort();
    return new Table<Field>(columns, delimiters[delimiters.length >> 1]!, this.vocabulary.grammar);
  }
}

/** A cell in no column that follows the status is more of the status: "0 1", or words cut at a comma. */
function factsOf<Field extends string>(cells: Cell[], columnOf: number[], columns: Column<Field>[]): Fact<Field>[] {
  const facts: Fact<Field>[] = [];
  for (const [index, value] of cells.entries()) {
    const previous = facts.at(-1);
    if (columnOf[index] !== NO_COLUMN) {
      const { field, text } = columns[columnOf[index]!]!;
      facts.push({ field, label: text, value, isWeak: false });
    } else if (previous?.field === 'status') {
      previous.value = { kind: 'text', text: `${previous.value.text} ${value.text}`, number: NaN };
    }
  }
  return facts;
}
