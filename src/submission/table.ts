// Splits a table's rows into cells, and gives each cell to its column even where some are left blank.

import type { Column } from './header.js';
import { type Delimiter, expandTabs, splitAt, withoutBorders } from './header-stacks.js';
import { isNumeric, readValue, type Value } from './values.js';
import { type Grammar, isGraded } from './vocabulary.js';

export interface Cell extends Value {
  start: number;
  end: number;
}

/** For each cell, the index of its column, or NO_COLUMN. */
export interface Placement {
  columnOf: number[];
  cost: number;
}

export const NO_COLUMN = -1;
/** The cost of leaving out a field that every row has. A row that costs this much cannot be trusted. */
export const CERTAIN = 10;
const [COST_OF_LOST_NUMBER, COST_OF_TRAILING_NUMBER, COST_OF_NOTE, COST_OF_MISALIGNMENT] = [30, 4, 1, 12];
const MAX_CELLS = 48;
const CHUNK = /\d+ \/ \d+|[\d.]+ %|[^\s|]+/g;

export class Table<Field extends string> {
  /** Whether cells stand under their labels, so that position can tell which were left blank. */
  private isAligned = false;
  private readonly inOrder: Placement;
  private readonly values = new Map<string, Value>();
  private readonly placements = new Map<string, Placement>();

  constructor(
    readonly columns: Column<Field>[],
    private readonly delimiter: Delimiter,
    private readonly grammar: Grammar<Field>,
  ) {
    this.inOrder = { columnOf: columns.map((_, index) => index), cost: 0 };
  }

  /** Judges alignment by the fullest rows, whose cells can be placed by their order alone. */
  learnAlignment(rows: readonly string[]): void {
    const numbersIn = (cells: Cell[]): number => cells.filter(isNumeric).length;
    const all = rows.map((row) => this.cellsOf(row)).filter((cells) => this.place(cells).cost < CERTAIN);
    const most = Math.max(0, ...all.map(numbersIn));
    const fullest = all.filter((cells) => numbersIn(cells) === most);
    this.isAligned =
      most > 0 &&
      fullest.every((cells) =>
        this.place(cells).columnOf.every((column, index) => !this.isMisaligned(cells[index]!, column)),
      );
    this.placements.clear();
  }

  cellsOf(row: string): Cell[] {
    const { delimiter } = this;
    if (delimiter !== ' ' && row.includes(delimiter)) {
      const cells =
        delimiter === '|' ? withoutBorders(splitAt(row, delimiter), this.columns.length) : splitAt(row, delimiter);
      // Tabs that do not give one cell to a column are only padding.
      if (delimiter !== '\t' || cells.length === this.columns.length) {
        return cells.slice(0, MAX_CELLS).map(({ text, start, end }) => this.cellAt(text, start, end));
      }
    }
    const line = expandTabs(row);
    const cells: Cell[] = [];
    for (let match = CHUNK.exec(line); match !== null; match = CHUNK.exec(line)) {
      const { 0: chunk, index } = match;
      const previous = cells.at(-1);
      const cell = this.cellAt(chunk, index, index + chunk.length);
      const continuesText = previous?.kind === 'text' && cell.kind === 'text' && index === previous.end + 1;
      if (continuesText) Object.assign(previous, { text: line.slice(previous.start, cell.end), end: cell.end });
      else if (cells.length < MAX_CELLS) cells.push(cell);
    }
    return cells;
  }

  place(cells: readonly Cell[]): Placement {
    const isFull = cells.length === this.columns.length && cells.every((cell, index) => this.takes(index, cell));
    if (isFull && (!this.isAligned || cells.every((cell, index) => !this.isMisaligned(cell, index))))
      return this.inOrder;

    let shape = '';
    for (const { kind, number, start, end } of cells) {
      shape += `${kind}${Number.isInteger(number)}${this.isAligned && !Number.isNaN(number) ? `${start}-${end}` : ''}`;
    }
    let placement = this.placements.get(shape);
    if (placement === undefined) {
      placement = this.cheapestPlacement(cells);
      this.placements.set(shape, placement);
    }
    return placement;
  }

  private cellAt(text: string, start: number, end: number): Cell {
    let value = this.values.get(text);
    if (value === undefined) {
      value = readValue(text);
      this.values.set(text, value);
    }
    return { kind: value.kind, text: value.text, number: value.number, start, end };
  }

  /** Cells keep their order. Each goes to a column that takes its kind, or to none. */
  private cheapestPlacement(cells: readonly Cell[]): Placement {
    const lastColumn = this.columns.length;
    // best[column] places the cells from the current one on, among the columns from that one on.
    let best: Placement[] = [];
    for (let index = cells.length; index >= 0; index--) {
      const [cell, later] = [cells[index], best];
      best = [];
      for (let column = lastColumn; column >= 0; column--) {
        const options: Placement[] = [];
        if (cell !== undefined && column < lastColumn && this.takes(column, cell)) {
          const cost = this.isAligned && this.isMisaligned(cell, column) ? COST_OF_MISALIGNMENT : 0;
          options.push(prepend(column, cost + (isGraded(this.columns[column]!.field) ? 0 : 0.001), later[column + 1]!));
        }
        if (column < lastColumn)
          options.push({ ...best[column + 1]!, cost: best[column + 1]!.cost + this.costOfOmitting(column) });
        if (cell !== undefined)
          options.push(prepend(NO_COLUMN, this.costOfDropping(cells, index, column), later[column]!));
        best[column] = options.sort((a, b) => a.cost - b.cost)[0] ?? { columnOf: [], cost: 0 };
      }
    }
    return best[0]!;
  }

  private takes(column: number, cell: Cell): boolean {
    const { field } = this.columns[column]!;
    if (!isGraded(field) || cell.kind === 'blank') return true;
    const kinds = this.grammar.takes[field];
    return (
      kinds.includes(cell.kind) || (kinds.includes('int') && Number.isInteger(cell.number) && !cell.text.includes('/'))
    );
  }

  /** Where position shows that a cell is blank, leaving it out is no cause for doubt. */
  private costOfOmitting(column: number): number {
    const { field } = this.columns[column]!;
    const cost = isGraded(field) ? (this.grammar.wanted[field] ?? 0) : 0;
    return this.isAligned ? cost / 100 : cost;
  }

  /** A number in no column is suspect, unless it is in a remark at the end of the row or a status's second bit. */
  private costOfDropping(cells: readonly Cell[], index: number, nextColumn: number): number {
    if (!isNumeric(cells[index]!)) return COST_OF_NOTE;
    const isInRemark = nextColumn === this.columns.length && cells.slice(1, index).some((cell) => cell.kind === 'text');
    return isInRemark || this.columns[nextColumn - 1]?.field === 'status'
      ? COST_OF_TRAILING_NUMBER
      : COST_OF_LOST_NUMBER;
  }

  /** A number is aligned with a column that it overlaps, or else with the nearest. */
  private isMisaligned(cell: Cell, column: number): boolean {
    if (column === NO_COLUMN || !isNumeric(cell)) return false;
    const gapTo = ({ start, end }: Column<Field>): number => Math.max(start, cell.start) - Math.min(end, cell.end);
    const gap = gapTo(this.columns[column]!);
    return gap >= 0 && this.columns.some((other) => gapTo(other) < gap);
  }
}

function prepend(column: number, cost: number, rest: Placement): Placement {
  return { columnOf: [column, ...rest.columnOf], cost: cost + rest.cost };
}
