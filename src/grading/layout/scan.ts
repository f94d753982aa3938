// A student's file to facts, line by line, whether it has tables, labelled values or both.

import { InputError, quote } from '../../bundle/problems.js';
import { type Column, findHeader } from './header.js';
import { delimiterOf } from './header-stacks.js';
import { type Fact, FactReader } from './labelled-line.js';
import { type Cell, CERTAIN, NO_COLUMN, Table } from './table.js';
import { isNumeric } from './values.js';
import { type Grammar, Vocabulary } from './vocabulary.js';

export interface ScannedLine<Field extends string> {
  number: number;
  text: string;
  isRow: boolean;
  facts: Fact<Field>[];
}

export interface Scan<Field extends string> {
  lines: ScannedLine<Field>[];
  /** The columns of each table that had a row. */
  tables: Column<Field>[][];
  /** Lines of numbers that fit no header. */
  unread: { number: number; text: string }[];
}

export interface ScanOptions<Field extends string> {
  /** The rubric's columns, which take the place of the student's header. */
  columns?: readonly (Field | 'ignore')[];
  /** Corrects the columns of a new table, knowing some of its rows. */
  settle(columns: Column<Field>[], fullRows: Cell[][]): void;
}

const MAX_LINES = 400_000;
const MAX_LINE_LENGTH = 1000;
const LINES_ABOVE = 5;
const SAMPLE_LINES = 200;
const [MAX_HEADERS_TRIED, MAX_TABLES] = [100, 6];
const STARTS_WITH_NUMBERS = /^[\s|]*\d+[\s|,;-]*[\s|;]\d+[\s|,;-]+\d/;
/** A header may hold a number, as in "Free/128", but has more words than a labelled value does. */
const MANY_WORDS = /^(\P{L}*\p{L}+(?!\p{L})){8}/u;
const TOTALS = /^[\s|]*(grand )?(totals?|sum|averages?|avg|mean)\b/i;

interface Line {
  number: number;
  text: string;
}

export function scan<Field extends string>(
  name: string,
  text: string,
  grammar: Grammar<Field>,
  options: ScanOptions<Field>,
): Scan<Field> {
  const lines: Line[] = [];
  let number = 0;
  for (const [, written] of text.matchAll(/([^\r\n]*)(?:\r\n?|\n|$)/g)) {
    number++;
    if (!/[a-z\d\u00c0-\u1fff]/i.test(written!)) continue;
    if (lines.push({ number, text: plain(written!) }) > MAX_LINES)
      throw InputError.of(name, 'This is past the limit of 400,000 lines.');
  }
  return new Scanner(lines, new Vocabulary(grammar), options).run();
}

/** Box-drawing characters become bars and dashes, and terminal colours go. */
function plain(line: string): string {
  const short = line.includes('\t') ? line.slice(0, MAX_LINE_LENGTH) : line.slice(0, MAX_LINE_LENGTH).trimEnd();
  return /^[ -~\t]*$/.test(short)
    ? short
    : short
        .replace(/\p{Cc}\[[\d;]*m/gu, '')
        .replace(/[│┃║]/g, '|')
        .replace(/[\u2500-\u257f–—]/g, '-');
}

class Scanner<Field extends string> {
  private readonly result: Scan<Field> = { lines: [], tables: [], unread: [] };
  private readonly factReader: FactReader<Field>;
  /** The latest first. */
  private tables: Table<Field>[] = [];
  private readonly headers = new Map<string, { table: Table<Field>; lines: number[] } | null>();
  /** The lines since the last row that could be a header. */
  private above: ScannedLine<Field>[] = [];
  private readonly headerLines = new Set<ScannedLine<Field>>();

  constructor(
    private readonly lines: Line[],
    private readonly vocabulary: Vocabulary<Field>,
    private readonly options: ScanOptions<Field>,
  ) {
    this.factReader = new FactReader(vocabulary);
  }

  run(): Scan<Field> {
    for (const [index, line] of this.lines.entries()) {
      const facts = this.labelledFacts(line.text);
      if (facts === null) {
        if (this.above.length > 0 || this.tables.length === 0) this.openTable(index);
        if (!TOTALS.test(line.text)) this.readRow(line);
        continue;
      }
      const scanned = { number: line.number, text: line.text, isRow: false, facts };
      this.result.lines.push(scanned);
      const mayBeHeader =
        facts.length === 0 || (facts.length <= 2 && facts.every(({ isWeak }) => isWeak) && MANY_WORDS.test(line.text));
      if (mayBeHeader) this.above = [...this.above, scanned].slice(-LINES_ABOVE);
    }
    return { ...this.result, lines: this.result.lines.filter((line) => !this.headerLines.has(line)) };
  }

  /** Null for a row of a table: a line on which most numbers have no label. */
  private labelledFacts(text: string): Fact<Field>[] | null {
    if (STARTS_WITH_NUMBERS.test(text)) return null;
    const facts = this.factReader.read(text);
    const numbers = facts.filter((fact) => isNumeric(fact.value));
    // One letter, as in P5, is a tag and not a label.
    const labelled = numbers.filter(({ field, label, isWeak }) => (field !== null && label.length > 1) || !isWeak);
    const isRow = numbers.length >= 2 && 2 * labelled.length <= numbers.length;
    // "3  REPLACED  5  frame 7" is a row too, if it starts with a number and there is a table for it.
    const startsAsRow = this.tables.length > 0 && numbers.length >= 3 && numbers[0]!.label === '';
    return isRow || startsAsRow ? null : facts;
  }

  private openTable(firstRow: number): void {
    const key = this.above.map((line) => line.text).join('\n');
    if (!this.headers.has(key) && this.headers.size < MAX_HEADERS_TRIED)
      this.headers.set(key, this.makeTable(firstRow));
    const { table, lines } = this.headers.get(key) ?? {};
    for (const index of lines ?? []) this.headerLines.add(this.above[index]!);
    if (table !== undefined)
      this.tables = [table, ...this.tables.filter((other) => other !== table)].slice(0, MAX_TABLES);
    this.above = [];
  }

  private makeTable(firstRow: number): { table: Table<Field>; lines: number[] } | null {
    const { grammar } = this.vocabulary;
    const header = findHeader(
      this.above.map((line) => line.text),
      this.vocabulary,
    );
    const given = this.tables.length === 0 ? this.options.columns : undefined;
    if (header === null && given === undefined) return null;

    const sample = this.lines
      .slice(firstRow, firstRow + SAMPLE_LINES)
      .map((line) => line.text)
      .filter((text) => /\d/.test(text));
    if (given !== undefined) {
      const labels = header?.columns.length === given.length ? header.columns : [];
      const columns = given.map((field, index) => ({
        start: labels[index]?.start ?? 0,
        end: labels[index]?.end ?? 0,
        text: field === 'outcome' ? `column ${index + 1} (normal)` : `column ${index + 1}`,
        field: field === 'ignore' ? ('other' as const) : field,
        isWeak: false,
      }));
      const table = new Table<Field>(columns, delimiterOf(sample[0]!), grammar);
      table.learnAlignment(sample);
      return { table, lines: header?.lines ?? [] };
    }
    const { columns, delimiter, lines } = header!;
    const repeated = this.tables.find(
      (table) => table.columns.map(({ text }) => text).join() === columns.map(({ text }) => text).join(),
    );
    if (repeated !== undefined) return { table: repeated, lines };
    const table = new Table(columns, delimiter, grammar);
    const fullRows = sample.map((text) => table.cellsOf(text)).filter((cells) => cells.length === columns.length);
    // An unknown column of words cannot be a missing count.
    for (const [index, column] of columns.entries()) {
      if (fullRows.length > 0 && !fullRows.some((cells) => isNumeric(cells[index]!))) column.field ??= 'other';
    }
    this.options.settle(columns, fullRows);
    table.learnAlignment(sample);
    return { table, lines };
  }

  private readRow(line: Line): void {
    let best: { table: Table<Field>; cells: Cell[]; columnOf: number[]; cost: number } | null = null;
    for (const table of this.tables) {
      const cells = table.cellsOf(line.text);
      const { columnOf, cost } = table.place(cells);
      if (cost < (best?.cost ?? CERTAIN)) best = { table, cells, columnOf, cost };
    }
    if (best === null) {
      // A title with a date in it, or a message with numbers, may still say something.
      const scanned = { ...line, isRow: false, facts: this.factReader.read(line.text) };
      this.result.lines.push(scanned);
      if (scanned.facts.length >= 3) this.result.unread.push({ number: line.number, text: quote(line.text.trim()) });
      return;
    }
    const { columns } = best.table;
    if (!this.result.tables.includes(columns)) this.result.tables.push(columns);
    this.result.lines.push({
      number: line.number,
      text: line.text,
      isRow: true,
      facts: factsOf(best.cells, best.columnOf, columns),
    });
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
