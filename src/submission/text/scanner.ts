// Groups a program's lines by their skeleton, which is the line with its values masked. Each place for a value is a
// slot, so what it means is decided once, from its label and from all the values that it ever holds.

import { type Placement, placeUnder } from './columns.js';
import type { GivenForms } from './given-forms.js';
import { findHeader, type Header, type Heading } from './header.js';
import { type InlineLabel, inlineLabelsOf, type Label, sharedOut } from './inline-labels.js';
import { Legend } from './legend.js';
import { linesOf, type TextLine } from './lines.js';
import type { Line, Shape, Sheet, Slot } from './sheet.js';
import { isNumber, type Token, tokensOf, type Value, valueAt } from './tokens.js';
import { type Field, hint, type Vocabulary } from './vocabulary.js';
import { wordsOf } from './words.js';

const [MAX_LINE_LENGTH, MAX_VALUES, MAX_SHAPES] = [4000, 100, 20_000];
const [LINES_ABOVE, MAX_HEADERS_TRIED, MAX_TABLES, MAX_FORMS] = [6, 60, 4, 5000];
const TOTALS = /^\W*(grand )?(totals?|sum|averages?|avg|mean)\b/i;
/** A label with a word for its value, or a job's outcome above its row. */
const NO_HEADER = /^\s*[\w ]+[:=] *\w+( \w+)?\s*$|^\W*(job )?((ab)?normal termination|terminated (ab)?normally)\W*$/i;

/** One scanner reads all of a program's files of one kind, so that they share their slots. */
export class Scanner {
  readonly legend: Legend;
  readonly slots = new Map<string, Slot>();
  /** The headings of each table that had a row. */
  readonly tables = new Map<Header, Heading[]>();
  private readonly shapes = new Map<string, Shape>();
  private readonly headers = new Map<string, Header | null>();
  private headersTried = 0;
  /** The latest first. A small table of ratios often interrupts the table of jobs. */
  private open: Header[] = [];
  /** Lines that differ only in their digits are read alike. */
  private readonly forms = new Map<string, { tokens: Token[]; shape: Shape | null }>();

  private readonly labels = new Map<string, InlineLabel[]>();

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly given: GivenForms | null = null,
    private readonly readsHeaders = true,
  ) {
    this.legend = new Legend(vocabulary);
  }

  /** Whether any word in the files names this field. */
  mentions(field: Field): boolean {
    const texts = [
      ...[...this.tables.keys()].flatMap(({ lines }) => lines.map(wordsOf)),
      ...[...this.shapes.values()].map(({ words }) => words),
    ];
    return [...new Set(texts.join(' ').split(' '))].some(
      (word) => this.legend.meaningOf(word, true).names[0] === field,
    );
  }

  scan(name: string, text: string): Sheet {
    const sheet: Sheet = { lines: [], leftOut: [] };
    // A file's title is no row of the last file's table.
    [this.open, this.headersTried] = [[], 0];
    this.forms.clear();
    let above: (TextLine & { read: Line })[] = [];
    const headerOf = new Map<Line, Header>();
    for (const { number, text: written } of this.legend.takeFrom(linesOf(name, text))) {
      const isHeading =
        !/(?<![a-z]\/\d*)\d/i.test(written) || this.legend.isNumberedHeader(written, this.tables.size === 0);
      if (!isHeading && above.length > 0) {
        const header = this.openTable(above.map((line) => line.text));
        for (const line of above) if (header?.lines.includes(line.text) === true) headerOf.set(line.read, header);
        above = [];
      }
      const read = written.length > MAX_LINE_LENGTH ? null : this.read(number, written, isHeading);
      if (read === null) sheet.leftOut.push(number);
      else sheet.lines.push(read);
      if (read !== null && isHeading && read.values.length === 0 && !NO_HEADER.test(written))
        above = [...above, { number, text: written, read }].slice(-LINES_ABOVE);
    }
    return {
      ...sheet,
      lines: sheet.lines.filter((line) => line.values.length > 0 || !this.tables.has(headerOf.get(line)!)),
    };
  }

  private openTable(above: string[]): Header | null {
    const key = above.join('\n');
    if (!this.headers.has(key) && this.headersTried++ < MAX_HEADERS_TRIED) {
      const found = findHeader(above, this.legend);
      const same = [...this.headers.values()].find((known) => known?.lines.join() === found?.lines.join());
      this.headers.set(key, same ?? found);
    }
    const header = this.headers.get(key) ?? null;
    if (header !== null && header !== this.open[0]) {
      this.open = [header, ...this.open.filter((other) => other !== header)].slice(0, MAX_TABLES);
      this.forms.clear();
    }
    return header;
  }

  private read(number: number, text: string, isHeading: boolean): Line | null {
    const matched = this.given?.match(text);
    if (matched !== undefined) {
      const slots = matched.labels.map((label, index) =>
        this.slotFor(`${matched.template}\n${index}`, label, undefined),
      );
      return lineOf(
        number,
        this.shapeFor(`${matched.template}\n${matched.words}`, () => ({ slots, words: matched.words })),
        matched.values,
      );
    }
    const masked = isHeading ? text.replace(/\d/g, ' ') : text.replace(/[1-9]/g, '0');
    let form = this.forms.get(masked);
    if (form === undefined) {
      const tokens = tokensOf(masked);
      form = { tokens, shape: tokens.length > MAX_VALUES ? null : this.shapeOf(masked, tokens) };
      if (this.forms.size < MAX_FORMS) this.forms.set(masked, form);
    }
    return (
      form.shape &&
      lineOf(
        number,
        form.shape,
        form.tokens.map((token) => valueAt(text, token)),
      )
    );
  }

  private shapeOf(line: string, tokens: Token[]): Shape | null {
    const gaps = [...tokens, { start: line.length }].map(({ start }, index) =>
      line.slice(tokens[index - 1]?.end ?? 0, start),
    );
    // Only indentation tells the two "page:" of a nested block apart.
    const indent = /^\s*(?=\p{L})/u.exec(line)?.[0].length;
    const skeleton =
      String(indent) +
      gaps
        .map((gap) =>
          gap
            .replace(/\s+/g, ' ')
            .replace(/\.{2,}/g, '..')
            .replace(/0x[\da-f]+/gi, '')
            .trim(),
        )
        .join('\0');
    const wording = `${tokens.map(({ kind }) => kind).join()} ${gaps.join('\0').replace(/ {3,}/g, '  ')}`;
    const inline =
      this.labels.get(wording) ?? withoutRowsTitle(inlineLabelsOf(line, tokens, this.legend, this.vocabulary));
    if (this.labels.size < MAX_FORMS) this.labels.set(wording, inline);
    const placement = this.placeInTable(line, tokens, inline);
    const table = placement === null ? -1 : this.numberOf(placement.header);
    const columns = placement?.headings.map((heading) => placement.cut.indexOf(heading!)) ?? [];

    return this.shapeFor(`${table} ${columns.join()} ${skeleton}`, () => {
      const isMessage = inline.some(({ isClear }) => isClear) && line.split(/\p{L}{2,}/u).length > tokens.length + 1;
      const isBare = placement === null && !isMessage && isRow(tokens, inline);
      const slots = inline.map((own, index) => {
        const heading = placement?.headings[index];
        if (heading === undefined || (own.isSetOff && own.names.length > 0))
          return this.slotFor(
            isBare ? `${tokens.length} ${index}` : `${skeleton}\n${index}`,
            isBare ? { ...own, isClear: false } : own,
            undefined,
          );
        const [first, count] = [
          columns.indexOf(columns[index]!),
          columns.filter((column) => column === columns[index]).length,
        ];
        const shared = sharedOut(heading, count, this.legend)[index - first]!;
        const isVague = count > 1 || shared.names.length === 0 || shared.names[0] === 'other';
        const label = isVague && !shared.isClear && /^(?!other|outcome)./.test(own.names[0] ?? '') ? own : shared;
        const key = `${table} ${heading.text} ${columns[index]} ${index - first}/${count} ${placement!.isSure || tokens.length} ${label.names.join()}`;
        return this.slotFor(key, { ...label, isClear: label.isClear && placement!.isSure }, heading);
      });
      const labelsFlag = (index: number): boolean =>
        inline[index]?.isSetOff === true &&
        (tokens[index]!.kind !== 'whole' || tokens[index]!.end - tokens[index]!.start === 1) &&
        /^(referenced|modified|outcome)$/.test(inline[index].names[0] ?? '');
      return {
        slots,
        words: wordsOf(
          gaps.map((gap, index) => (labelsFlag(index) ? gap.replace(inline[index]!.text, '') : gap)).join(' '),
        ),
      };
    });
  }

  /** Tables with the same headings are one, since a program may fit its columns' widths to each file. */
  private numberOf({ lines }: Header): number {
    const wordsIn = (some: string[]): string => some.join(' ').replace(/[^\p{L}\d]+/gu, ' ');
    return [...this.tables.keys()].findIndex((known) => wordsIn(known.lines) === wordsIn(lines));
  }

  private placeInTable(line: string, tokens: Token[], inline: InlineLabel[]): (Placement & { header: Header }) | null {
    if (!tokens.some(isNumber) || TOTALS.test(line) || inline[tokens.findIndex(isNumber)]!.isSetOff) return null;
    const headers = this.readsHeaders ? (this.given?.headersFor(this.open) ?? this.open) : [];
    const placements = headers.flatMap((header) => {
      const placement = placeUnder(header, line, tokens);
      const fillsTable =
        placement?.isSure === true &&
        tokens.length > 2 &&
        line.trim().split(/\s*\|\s*|\s{2,}|\t/).length >= placement.cut.length;
      const isProse =
        (placement?.isSure !== true || tokens.length < 3) && line.split(/\p{L}{2,}/u).length > 2 * tokens.length + 1;
      return placement !== null && !isProse && (isRow(tokens, inline) || fillsTable) ? { ...placement, header } : [];
    });
    const best = placements.find(({ isSure }) => isSure) ?? placements[0] ?? null;
    if (best !== null && !this.tables.has(best.header)) this.tables.set(best.header, best.cut);
    return best;
  }

  private shapeFor(key: string, make: () => Shape): Shape | null {
    if (!this.shapes.has(key) && this.shapes.size < MAX_SHAPES) this.shapes.set(key, make());
    return this.shapes.get(key) ?? null;
  }

  private slotFor(key: string, { text, names, isClear }: Label, heading: Heading | undefined): Slot {
    if (!this.slots.has(key)) this.slots.set(key, { text, names, isClear, heading, count: 0, field: null });
    return this.slots.get(key)!;
  }
}

/** In "Normal termination: 8 7054 7", the words are the row's and not the first number's. */
function withoutRowsTitle([first, ...others]: InlineLabel[]): InlineLabel[] {
  if (first === undefined) return [];
  const isTitle = first.isSetOff && others.length > 1 && others.every(({ text }) => text === '');
  return [isTitle ? { ...hint(), text: '', isSetOff: false } : first, ...others];
}

/** At least half of a row's numbers have no label of their own. */
function isRow(tokens: Token[], inline: InlineLabel[]): boolean {
  const numbers = inline.filter((_, index) => isNumber(tokens[index]!));
  const labelled = numbers.filter(({ names, isSetOff }) => isSetOff || (names.length > 0 && names[0] !== 'outcome'));
  return (
    2 * labelled.length < numbers.length + Number(labelled.length > 0 && !labelled.some(({ isSetOff }) => isSetOff))
  );
}

function lineOf(number: number, shape: Shape | null, values: Value[]): Line | null {
  shape?.slots.forEach((slot, index) => (slot.count += Number(values[index] !== null)));
  return shape && { number, shape, values };
}
