// Groups a program's lines by their shape, which is the line with its values masked. Each position of a value is a
// slot, so what it means is decided once, from its label and from all the values that it ever holds.

import type { GivenLines } from './given-layout.js';
import type { Header, Heading } from './header.js';
import { gapsBetween, type InlineLabel, inlineLabelsOf, isRow, type Label, splitLabel } from './inline-labels.js';
import { Legend } from './legend.js';
import { linesOf } from './lines.js';
import type { Line, ScannedFile, Shape, Slot } from './scanned-file.js';
import { type RowPlacement, Tables } from './tables.js';
import { type Token, tokensOf, type Value, valueAt } from './tokens.js';
import type { Vocabulary } from './vocabulary.js';
import { wordsOf } from './words.js';

/** These three bound the time that one file can take. A line past one of them is left out, and counted. */
const MAX_LINE_LENGTH = 4000;
const MAX_VALUES_ON_LINE = 100;
const MAX_SHAPES = 20_000;
/** Bounds the memory of each cache. */
const MAX_CACHED = 5000;
/** How many lines of words above a row are searched for its header, and how many below a header show its columns. */
const MAX_LINES_ABOVE = 12;
const MAX_LINES_BELOW = 100;
/** A label with a word for its value, or a job's outcome above its row. */
const NO_HEADER = /^\s*[\w ]+[:=] *\w+( \w+)?\s*$|^\W*(job )?((ab)?normal termination|terminated (ab)?normally)\W*$/i;
/** Four words or more, with one number in brackets, as in "Size (256 B pages)" or after a clock's "[0]". */
const WORDS_AND_ONE_NUMBER = /^(?=(?:\P{L}*\p{L}+\b){4})\D*[([][^\d)\]]*\d+[^\d)\]]*[)\]]\D*$/u;

export interface ScannerOptions {
  given?: GivenLines;
  /** Leaves each column to be known by its values alone. */
  ignoresHeaders?: boolean;
  skipsComments?: boolean;
}

interface Scanned {
  tokens: Token[];
  shape: Shape | null;
}

/** One scanner takes all of a program's files of one kind, so that they share their slots. */
export class Scanner {
  readonly legend: Legend;
  readonly tables: Tables;
  readonly slots = new Map<string, Slot>();
  private readonly shapes = new Map<string, Shape>();
  /** By the headers in force, and then by the line with its digits masked. */
  private readonly scanned = new Map<string, Map<string, Scanned>>();
  private cachedLines = 0;
  private readonly labels = new Map<string, InlineLabel[]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly options: ScannerOptions,
  ) {
    this.legend = new Legend(vocabulary);
    this.tables = new Tables(this.legend, options.given);
  }

  /** The lines of a header are left out, since words such as "Normal?" there are about no one job. */
  scan(name: string, text: string): ScannedFile {
    const { legend, tables, options } = this;
    const lines: Line[] = [];
    const leftOut: number[] = [];
    const headerOf = new Map<Line, Header>();
    let above: { text: string; line: Line }[] = [];
    tables.startFile();
    const textLines = legend.takeFrom(linesOf(name, options.skipsComments === true ? text.replace(/#.*/g, '') : text));
    for (const [index, { number, text: written }] of textLines.entries()) {
      // A number after a slash is part of a label, as in "Free/128".
      const hasNoValues = !/(?<![a-z]\/\d*)\d/i.test(written) || legend.isNumberedHeader(written, !tables.hasRows());
      if (!hasNoValues && above.length > 0) {
        const below = (): string[] => textLines.slice(index, index + MAX_LINES_BELOW).map((one) => one.text);
        const header = tables.offer(
          above.map((one) => one.text),
          below,
        );
        for (const one of above) if (header?.lines.includes(one.text) === true) headerOf.set(one.line, header);
        above = [];
      }
      const line = written.length > MAX_LINE_LENGTH ? null : this.scanLine(number, written, hasNoValues);
      if (line === null) {
        leftOut.push(number);
        continue;
      }
      lines.push(line);
      const isWords = hasNoValues
        ? line.values.length === 0
        : line.values.length === 1 && WORDS_AND_ONE_NUMBER.test(written);
      if (isWords && !NO_HEADER.test(written)) above = [...above, { text: written, line }].slice(-MAX_LINES_ABOVE);
    }
    return { lines: lines.filter((line) => !headerOf.has(line) || !tables.hasRows(headerOf.get(line))), leftOut };
  }

  private scanLine(number: number, text: string, hasNoValues: boolean): Line | null {
    const match = this.options.given?.match(text);
    if (match !== undefined) {
      const { pattern, labels, words, values } = match;
      const slotsOf = (): Slot[] => labels.map((label, index) => this.slotFor(`${pattern.source}\n${index}`, label));
      return lineOf(
        number,
        this.shapeFor(`${pattern.source}\n${words}`, () => ({ slots: slotsOf(), words })),
        values,
      );
    }
    const { tokens, shape } = this.scanMasked(hasNoValues ? text.replace(/\d/g, ' ') : text.replace(/[1-9]/g, '0'));
    return (
      shape &&
      lineOf(
        number,
        shape,
        tokens.map((token) => valueAt(text, token)),
      )
    );
  }

  private scanMasked(masked: string): Scanned {
    const { state } = this.tables;
    const known = this.scanned.get(state)?.get(masked);
    if (known !== undefined) return known;
    const tokens = tokensOf(masked);
    const scanned = { tokens, shape: tokens.length > MAX_VALUES_ON_LINE ? null : this.shapeOf(masked, tokens) };
    if (this.cachedLines++ < MAX_CACHED)
      this.scanned.set(state, (this.scanned.get(state) ?? new Map<string, Scanned>()).set(masked, scanned));
    return scanned;
  }

  private shapeOf(line: string, tokens: Token[]): Shape | null {
    const gaps = gapsBetween(line, tokens);
    // Only indentation tells the two "page:" of a nested block apart.
    const indent = /^\s*(?=\p{L})/u.exec(line)?.[0].length;
    // Padding varies with the values, whether it is spaces, dots or a bar.
    const skeleton = `${indent}${gaps
      .map((gap) =>
        gap
          .replace(/\s+/g, ' ')
          .replace(/[.# ]{3,}/g, '..')
          .trim(),
      )
      .join('\0')}`;
    const wording = `${tokens.map(({ kind }) => kind).join()} ${gaps.join('\0').replace(/ {3,}/g, '  ')}`;
    const labels = this.labels.get(wording) ?? inlineLabelsOf(line, tokens, this.legend, this.vocabulary);
    if (this.labels.size < MAX_CACHED) this.labels.set(wording, labels);
    const placement = this.options.ignoresHeaders === true ? null : this.tables.place(line, tokens, labels);
    const table = placement === null ? -1 : this.tables.numberOf(placement.header);
    const columns = placement?.headings.map((heading) => placement.cut.indexOf(heading!)) ?? [];

    return this.shapeFor(`${table} ${columns.join()} ${skeleton}`, () => {
      const isMessage = labels.some(({ isClear }) => isClear) && line.split(/\p{L}{2,}/u).length > tokens.length + 1;
      // Rows with no header share their slots if they have as many values, whatever words stand among them.
      const isBareRow = placement === null && !isMessage && isRow(tokens, labels);
      const slots = labels.map((own, index) => {
        if (isBareRow) return this.slotFor(`${tokens.length} ${index}`, { ...own, isClear: false });
        const isUnderHeading = placement?.headings[index] !== undefined && !(own.isSetOff && own.names.length > 0);
        return isUnderHeading ? this.slotInTable(placement, index, own) : this.slotFor(`${skeleton}\n${index}`, own);
      });
      // The "modified" of "modified=0" is a label, and does not say that the page was modified.
      const labelsFlag = (index: number): boolean =>
        labels[index]?.isSetOff === true &&
        (tokens[index]!.kind !== 'whole' || tokens[index]!.end - tokens[index]!.start === 1) &&
        /^(referenced|modified|outcome)$/.test(labels[index].names[0] ?? '');
      const prose = gaps.map((gap, index) => (labelsFlag(index) ? gap.replace(labels[index]!.text, '') : gap));
      return { slots, words: wordsOf(prose.join(' ')) };
    });
  }

  /** A value takes its heading for a label. Where that is vague, words in its own cell may say more. */
  private slotInTable({ header, headings, cut, isSure }: RowPlacement, index: number, own: Label): Slot {
    const heading = headings[index]!;
    const valuesInCell = headings.filter((other) => other === heading).length;
    const position = headings.slice(0, index).filter((other) => other === heading).length;
    const shared = splitLabel(heading, valuesInCell, this.legend)[position]!;
    const isVague = !shared.isClear && (valuesInCell > 1 || shared.names.length === 0 || shared.names[0] === 'other');
    const label = isVague && /^(?!other|outcome)./.test(own.names[0] ?? '') ? own : shared;
    const column = `${this.tables.numberOf(header)} ${heading.text} ${cut.indexOf(heading)} ${position}/${valuesInCell}`;
    // Rows that could not be lined up for certain share slots only with rows of as many values.
    const key = `${column} ${isSure ? 'sure' : headings.length} ${label.names.join()}`;
    return this.slotFor(key, { ...label, isClear: label.isClear && isSure }, heading, isSure);
  }

  private shapeFor(key: string, make: () => Omit<Shape, 'id'>): Shape | null {
    const { shapes } = this;
    if (!shapes.has(key) && shapes.size < MAX_SHAPES) shapes.set(key, { id: `shape ${shapes.size}`, ...make() });
    return shapes.get(key) ?? null;
  }

  private slotFor(key: string, { text, names, isClear, isGiven }: Label, heading?: Heading, isUnderLabel = true): Slot {
    const { slots } = this;
    if (!slots.has(key))
      slots.set(key, {
        id: `slot ${slots.size}`,
        text,
        names,
        isClear,
        isGiven,
        heading,
        isUnderLabel,
        count: 0,
        field: null,
      });
    return slots.get(key)!;
  }
}

function lineOf(number: number, shape: Shape | null, values: Value[]): Line | null {
  shape?.slots.forEach((slot, index) => (slot.count += Number(values[index] !== null)));
  return shape && { number, shape, values };
}
