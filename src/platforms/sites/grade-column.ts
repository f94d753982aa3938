// The column of a site's gradebook that takes the scores: finding or adding it, and how many points it has.

import { InputError, printable, quote } from '../../input/problems.js';
import type { Row, Table } from '../../input/read-table.js';
import { columnMatching, type GradebookForm, type GradeHeading } from './gradebook-forms.js';
import { type DecimalMark, decimalMarksIn, possibleValues } from './local-numbers.js';

/** More columns than this would bury the message that lists them. */
const MAX_LISTED_COLUMNS = 12;

export interface GradeColumn extends GradeHeading {
  index: number;
  heading: string;
}

export class GradeColumns {
  /** Every column of grades that the table came with, calculated ones included. */
  readonly all: GradeColumn[];
  /** The decimal mark of the table's numbers. Null if they do not show it, or show both. */
  readonly decimalMark: DecimalMark | null;
  private readonly pointsRow: Row | undefined;

  /** @param file The export's name, for errors. */
  constructor(
    private readonly table: Table,
    private readonly form: GradebookForm,
    private readonly file: string | null,
  ) {
    this.pointsRow = table.rows.find(({ cells }) => columnMatching(cells, form.pointsRow) >= 0);
    this.all = table.header.flatMap((heading, index) => {
      const parsed = form.parseHeading(heading, this.pointsRow?.cells[index]!.trim() ?? '');
      return parsed === null ? [] : { ...parsed, index, heading };
    });
    const numberColumns = [...this.all.map(({ index }) => index), columnMatching(table.header, form.pointsColumn)];
    const numbers = [
      ...this.all.map(({ points }) => points ?? ''),
      ...table.rows.flatMap(({ cells }) => numberColumns.map((column) => cells[column] ?? '')),
    ];
    const marks = decimalMarksIn(numbers);
    const assumed = marks.length === 0 && !form.takesAnyLocale ? '.' : null;
    this.decimalMark = marks.length === 1 ? marks[0]! : assumed;
  }

  /**
   * The column with this title, or else the only one if it has no grades yet, so that no other grade is overwritten.
   * Null if a column should be added. Throws an InputError if the user must choose.
   * @param isNamedByUser If so, no other column will do.
   */
  find(title: string, isNamedByUser: boolean): GradeColumn | null {
    const titled = this.all.filter((column) => [column.heading, column.title].map(folded).includes(folded(title)));
    const matches = titled.filter(({ isCalculated }) => isCalculated !== true);
    if (matches.length === 1) return matches[0]!;

    if (matches.length === 0) {
      const only = this.fillable.length === 1 ? this.fillable[0]! : null;
      if (this.form.newHeading === null) return this.fillable[0]!;
      if (!isNamedByUser) return only === null || this.hasGrades(only) ? null : only;
    }

    const cause =
      titled.length > 0 && matches.length === 0
        ? `The column ${quote(titled[0]!.heading)} is calculated by the site, and takes no import`
        : `${matches.length > 1 ? 'Several columns are' : 'No column is'} called ${quote(title)}`;
    const detail = `${cause}. Name one of its grade columns: ${this.list() || 'none'}.`;
    throw InputError.of(this.file, detail, this.table.headerLine);
  }

  /** The headings of the columns that can be filled, for a message. */
  list(): string {
    return this.fillable
      .slice(0, MAX_LISTED_COLUMNS)
      .map(({ heading }) => quote(heading))
      .join(', ');
  }

  /** Adds an empty column to the table. It follows the other assignments, and comes before a column that must stay last. */
  add(title: string, maxScore: number): GradeColumn {
    const { header, rows } = this.table;
    const index = this.indexForNewColumn();
    const heading = this.form.newHeading!(printable(title), maxScore);
    header.splice(index, 0, heading);
    for (const row of rows) row.cells.splice(index, 0, row === this.pointsRow ? String(maxScore) : '');
    return { index, heading, title };
  }

  /** Null if the table does not give them. Throws an InputError, naming the cell, unless they are certain. */
  pointsOf(column: GradeColumn, row: Row): number | null {
    const { text, line, heading } = this.pointsCell(column, row);
    if (text === '') return null;
    const values = possibleValues(text, this.decimalMark);
    if (values.length === 1) return values[0]!;
    const cause = values.length === 0 ? 'are not a number' : `could be ${values.sort((a, b) => a - b).join(' or ')}`;
    const remedy = 'Write them there as a plain number, such as 1000 or 12.5.';
    throw InputError.of(
      this.file,
      `The points ${quote(text)} in the column ${quote(heading)} ${cause}. ${remedy}`,
      line,
    );
  }

  private get fillable(): GradeColumn[] {
    return this.all.filter(({ isCalculated }) => isCalculated !== true);
  }

  private indexForNewColumn(): number {
    const lastColumn = columnMatching(this.table.header, this.form.lastColumn);
    if (lastColumn >= 0) return lastColumn;
    return (this.fillable.at(-1)?.index ?? this.table.header.length - 1) + 1;
  }

  /** A number, a percentage or a letter is a grade. A word such as `Needs Grading`, `EX` or `N/A` is not. */
  private hasGrades({ index }: GradeColumn): boolean {
    const isGrade = /\d|^([A-F][+-]?|(in)?complete|pass|fail)$/i;
    return this.table.rows.some((row) => row !== this.pointsRow && isGrade.test(row.cells[index]!.trim()));
  }

  /** Where the site writes the points that apply to this row: in the heading, in a row or in a column. */
  private pointsCell(column: GradeColumn, row: Row): { text: string; line: number; heading: string } {
    const { header, headerLine } = this.table;
    const { heading, index, points } = column;
    if (this.pointsRow !== undefined)
      return { text: this.pointsRow.cells[index]!.trim(), line: this.pointsRow.line, heading };
    const pointsColumn = columnMatching(header, this.form.pointsColumn);
    if (pointsColumn >= 0) {
      // Every row repeats the assignment's points, so a row that lost them takes another's.
      const hasPoints = ({ cells }: Row): boolean => cells[pointsColumn]!.trim() !== '';
      const { cells, line } = hasPoints(row) ? row : (this.table.rows.find(hasPoints) ?? row);
      return { text: cells[pointsColumn]!.trim(), line, heading: header[pointsColumn]! };
    }
    return { text: points?.trim() ?? '', line: headerLine, heading };
  }
}

function folded(title: string): string {
  return title.normalize().replace(/\s+/g, ' ').trim().toLowerCase();
}
