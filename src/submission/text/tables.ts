// Keeps the headers that are in force in a file, and decides which of them a row belongs under. A line of words
// between rows is only a candidate: it never closes a table, and it gets no row that a better header can hold.

import { type Placement, placeUnder } from './columns.js';
import type { GivenLines } from './given-layout.js';
import { type Header, HeaderFinder, type Heading, isInColumns } from './header.js';
import { type InlineLabel, isRow } from './inline-labels.js';
import type { Legend } from './legend.js';
import { isNumber, spansOf, type Token } from './tokens.js';

/** A file may have a table of jobs, one of ratios and a summary, besides messages that could be headers. */
const MAX_OPEN_HEADERS = 5;
/** A placement leaves the victim and its bits blank, and so may fill only three of seven columns. */
const MIN_SHARE_FILLED = 0.4;
const TOTALS = /^\W*(grand )?(totals?|sum|averages?|avg|mean)\b/i;
/** Brackets that open the line, hold a remark, or add a figure to a value. Other brackets hold a column's values. */
const ASIDE = new RegExp(
  [
    /^\s*\[[^[\]]*\] ?/,
    / ?\((?=[^()]*(?:\p{L}{2}|=))[^()]*\)/u,
    / ?\[(?=[^[\]]*(?:\p{L}{2}|=))[^[\]]*\]/u,
    /(?<=[^\s|]) [([][\d.]+(?:%|\/\d+)?[)\]]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

export interface RowPlacement extends Placement {
  header: Header;
}

export class Tables {
  /** The headings of each table that has had a row. */
  private readonly used = new Map<Header, Heading[]>();
  private readonly finder: HeaderFinder;
  /** The latest first. */
  private open: Header[] = [];
  /** Differs whenever a row could be placed differently. */
  state = '';

  constructor(
    legend: Legend,
    private readonly given: GivenLines | undefined,
  ) {
    this.finder = new HeaderFinder(legend);
  }

  headings(): Heading[] {
    return [...this.used.values()].flat();
  }

  hasRows(header?: Header): boolean {
    return header === undefined ? this.used.size > 0 : this.used.has(header);
  }

  /** A file's title is no row of the last file's table. */
  startFile(): void {
    this.open = [];
    this.state = '';
  }

  /** Looks for a header among lines of words that stand together. */
  offer(lines: string[], below: () => string[]): Header | null {
    const header = this.finder.bestAmong(lines, below);
    if (header === null || header === this.open[0]) return header;
    const others = this.open.filter((other) => other !== header);
    if (others.length === MAX_OPEN_HEADERS) {
      const worth = (one: Header): number => one.fields + Number(this.used.has(one));
      others.splice(others.indexOf(others.reduce((least, one) => (worth(one) <= worth(least) ? one : least))), 1);
    }
    this.open = [header, ...others];
    this.state = this.open.map(({ lines }) => lines.join()).join('\n');
    return header;
  }

  /** Tables with the same headings have one number, since a program may fit its columns' widths to each file. */
  numberOf({ lines }: Header): number {
    const wordsIn = (some: string[]): string => some.join(' ').replace(/[^\p{L}\d]+/gu, ' ');
    return [...this.used.keys()].findIndex((known) => wordsIn(known.lines) === wordsIn(lines));
  }

  /** Null if the line is no row. A value in an aside gets no heading. */
  place(line: string, tokens: Token[], labels: InlineLabel[]): RowPlacement | null {
    if (TOTALS.test(line)) return null;
    const placements = versionsOf(line, tokens).flatMap(({ text, kept }) => {
      const own = kept.filter((token) => token !== null);
      const placement = this.placeRow(
        text,
        own,
        labels.filter((_, index) => kept[index] !== null),
      );
      if (placement === null) return [];
      return {
        ...placement,
        headings: kept.map((token) => (token ? placement.headings[own.indexOf(token)] : undefined)),
      };
    });
    const best = placements.find(({ isSure }) => isSure) ?? placements[0] ?? null;
    if (best !== null && !this.used.has(best.header)) this.used.set(best.header, best.cut);
    return best;
  }

  private placeRow(line: string, tokens: Token[], labels: InlineLabel[]): RowPlacement | null {
    if (!tokens.some(isNumber) || labels[tokens.findIndex(isNumber)]!.isSetOff) return null;
    const cells = line.trim().split(/\s*\|\s*|\s{2,}|\t/).length;
    const isWordy = line.split(/\p{L}{2,}/u).length > 2 * tokens.length + 1;
    const placements = (this.given?.headersFor(this.open) ?? this.open).flatMap((header) => {
      const placement = placeUnder(header, line, tokens);
      if (placement === null) return [];
      const isConvincing = placement.isSure && tokens.length > 2;
      const fillsTable = isConvincing && cells >= placement.cut.length;
      return fillsTable || (isRow(tokens, labels) && (isConvincing || !isWordy)) ? { ...placement, header } : [];
    });
    const yields = (one: RowPlacement): boolean =>
      !(one.isSure && isInColumns(one.header.lines.at(-1) ?? '')) &&
      placements.some(
        ({ header, cut }) => header.fields > one.header.fields && tokens.length >= MIN_SHARE_FILLED * cut.length,
      );
    const claims = placements.filter((one) => !yields(one));
    return claims.find(({ isSure }) => isSure) ?? claims[0] ?? null;
  }
}

/** A line as it might be lined up with a header. `kept` has each token at its new position, or null if it is gone. */
interface Version {
  text: string;
  kept: (Token | null)[];
}

/** An aside may stand in its column or push the rest of the row along, so it is both blanked and cut out. */
function versionsOf(line: string, tokens: Token[]): Version[] {
  const asWritten = { text: line, kept: tokens };
  const asides = spansOf(line, ASIDE);
  if (asides.length === 0) return [asWritten];
  const outside = tokens.map((token) =>
    asides.some(({ start, end }) => start <= token.start && token.end <= end) ? null : token,
  );
  const movedUp = (token: Token): Token => {
    const shift = asides.reduce((total, { start, end }) => total + (end <= token.start ? end - start : 0), 0);
    return { ...token, start: token.start - shift, end: token.end - shift };
  };
  const blanked = { text: line.replace(ASIDE, (aside) => ' '.repeat(aside.length)), kept: outside };
  const cutOut = { text: line.replace(ASIDE, ''), kept: outside.map((token) => token && movedUp(token)) };
  const isOwnCell = asides.some(({ start }) => /\s/.test(line[start - 1] ?? ''));
  return isOwnCell ? [blanked, cutOut, asWritten] : [cutOut, blanked, asWritten];
}
