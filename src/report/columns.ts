// Aligned columns of plain text.

const GAP = '  ';

export interface Column {
  /** One entry for each line of the header. */
  heading: readonly string[];
  /** The widest value, if that can be wider than the heading. */
  width?: number;
  align?: 'left';
}

export class Columns {
  private readonly widths: number[];

  constructor(private readonly columns: readonly Column[]) {
    this.widths = columns.map(({ heading, width = 0 }) => Math.max(width, ...heading.map((line) => line.length)));
  }

  /** The headings and a rule beneath them. */
  header(): string {
    const lines = this.columns[0]!.heading.map((_, line) => this.columns.map(({ heading }) => heading[line]!));
    return [...lines, this.widths.map((width) => '-'.repeat(width))].map((cells) => this.row(cells)).join('');
  }

  row(values: readonly (string | number)[]): string {
    const cells = values.map((value, column) => {
      const width = this.widths[column]!;
      return this.columns[column]!.align === 'left' ? String(value).padEnd(width) : String(value).padStart(width);
    });
    return `${cells.join(GAP).trimEnd()}\n`;
  }

  /** The position just past a column. */
  endOf(column: number): number {
    return this.widths.slice(0, column + 1).reduce((end, width) => end + GAP.length + width, -GAP.length);
  }
}

/** A table whose rows are all at hand, so that they can set the widths. The first column is aligned left. */
export function table(headings: readonly string[], rows: readonly (readonly (string | number)[])[]): string {
  const columns = new Columns(
    headings.map((heading, column) => ({
      heading: [heading],
      width: rows.reduce((widest, row) => Math.max(widest, String(row[column] ?? '').length), 0),
      align: column === 0 ? 'left' : undefined,
    })),
  );
  return columns.header() + rows.map((row) => columns.row(row)).join('');
}
