// A student's file to facts, line by line, whether it has tables, labelled values or both.

import type { Column } from './header.js';
import { KnownTables, type TableOptions } from './known-tables.js';
import { type Fact, FactReader } from './labelled-line.js';
import { type Line, linesOf } from './lines.js';
import { isNumeric } from './values.js';
import { type Grammar, Vocabulary } from './vocabulary.js';

export interface ScannedLine<Field extends string> extends Line {
  isRow: boolean;
  facts: Fact<Field>[];
}

export interface Scan<Field extends string> {
  lines: ScannedLine<Field>[];
  /** The columns of each table that had a row. */
  tables: Column<Field>[][];
  /** Lines of numbers that fit no header. */
  unread: Line[];
}

const LINES_ABOVE = 5;
const SAMPLE_LINES = 200;
const STARTS_WITH_NUMBERS = /^[\s|]*\d+[\s|,;-]*[\s|;]\d+[\s|,;-]+\d/;
const EIGHT_WORDS = /^(\P{L}*\p{L}+(?!\p{L})){8}/u;
const TOTALS = /^[\s|]*(grand )?(totals?|sum|averages?|avg|mean)\b/i;

export function scan<Field extends string>(
  name: string,
  text: string,
  grammar: Grammar<Field>,
  options: TableOptions<Field>,
): Scan<Field> {
  const vocabulary = new Vocabulary(grammar);
  return new Scanner(linesOf(name, text), new FactReader(vocabulary), new KnownTables(vocabulary, options)).run();
}

class Scanner<Field extends string> {
  private readonly result: Scan<Field> = { lines: [], tables: [], unread: [] };
  /** The lines since the last row that could be a header. */
  private above: ScannedLine<Field>[] = [];
  private readonly headerLines = new Set<ScannedLine<Field>>();

  constructor(
    private readonly lines: Line[],
    private readonly factReader: FactReader<Field>,
    private readonly tables: KnownTables<Field>,
  ) {}

  run(): Scan<Field> {
    for (const [index, line] of this.lines.entries()) {
      const facts = this.labelledFacts(line.text);
      if (facts === null) {
        if (this.above.length > 0 || this.tables.isEmpty) this.openTable(index);
        if (!TOTALS.test(line.text)) this.readRow(line);
      } else {
        const scanned = this.add(line, false, facts);
        if (mayBeHeader(scanned, this.tables.isEmpty)) this.above = [...this.above, scanned].slice(-LINES_ABOVE);
      }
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
    // Two ratios may share a label, as in "Utilization: 1.000 0.000".
    const isPair = numbers.length === 2 && labelled.length > 0 && numbers.every(({ value }) => value.kind === 'ratio');
    const isRow = numbers.length >= 2 && 2 * labelled.length <= numbers.length && !isPair;
    // "3  REPLACED  5  frame 7" is a row too, if it starts with a number and there is a table for it.
    const startsAsRow = !this.tables.isEmpty && numbers.length >= 3 && numbers[0]!.label === '';
    return isRow || startsAsRow ? null : facts;
  }

  private openTable(firstRow: number): void {
    const textsOf = (lines: Line[]): string[] => lines.map(({ text }) => text);
    const sampleRows = (): string[] =>
      textsOf(this.lines.slice(firstRow, firstRow + SAMPLE_LINES)).filter((text) => /\d/.test(text));
    for (const index of this.tables.open(textsOf(this.above), sampleRows)) this.headerLines.add(this.above[index]!);
    this.above = [];
  }

  private readRow(line: Line): void {
    const row = this.tables.read(line.text);
    // What fits no table may be a message with numbers in it, and still say something.
    const { facts } = this.add(line, row !== null, row?.facts ?? this.factReader.read(line.text));
    if (row === null && facts.length >= 3) this.result.unread.push(line);
    if (row !== null && !this.result.tables.includes(row.columns)) this.result.tables.push(row.columns);
  }

  private add({ number, text }: Line, isRow: boolean, facts: Fact<Field>[]): ScannedLine<Field> {
    const scanned = { number, text, isRow, facts };
    this.result.lines.push(scanned);
    return scanned;
  }
}

/** A file's first header may hold a number, as in "Free/128", but it has more words than a labelled value does. */
function mayBeHeader({ text, facts }: ScannedLine<string>, isFirst: boolean): boolean {
  return (
    facts.length === 0 ||
    (isFirst && facts.length <= 2 && facts.every(({ isWeak }) => isWeak) && EIGHT_WORDS.test(text))
  );
}
