// A student's trace to one line for each page loaded.

import type { Column } from './header.js';
import type { Fact } from './labelled-line.js';
import type { FileLayout } from './layout-schema.js';
import { type Entry, pairEntries } from './pair-entries.js';
import type { Bits, TraceLine } from './records.js';
import { type ScannedLine, scan } from './scan.js';
import { dropWeakRivals, layoutOf, nameByElimination, requireCertainty } from './settle-columns.js';
import { bitsInStatus, bitsInWords, classNumberOf } from './status.js';
import type { Cell } from './table.js';
import { TRACE_GRAMMAR, type TraceField } from './trace-grammar.js';
import { truthOf } from './values.js';
import { isGraded } from './vocabulary.js';

type Line = ScannedLine<TraceField>;

const MAX_BLOCK_LENGTH = 1000;
const EVICTS = /(?<![a-z])(repl|evict|victim|remov|out(?![a-z]))/i;
const LOADS = /(?<![a-z])(plac|load|(swap\w*|paged?)[ _-]?in(?![a-z])|in(?= *[|,\d\t]))/i;
const WRITES_BACK = /writ|wrote|disk|flush|backing|(?<![a-z])wb(?![a-z])/i;

export function readTrace(
  name: string,
  text: string,
  columns?: (TraceField | 'ignore')[],
): { trace: TraceLine[]; layout: FileLayout } {
  const scanned = scan(name, text, TRACE_GRAMMAR, { columns, settle });
  const trace = pairEntries(new EntryReader(joinBlocks(scanned.lines)).read());
  requireCertainty(name, scanned, trace.length, columns === undefined ? missingFrom : () => []);
  return { trace, layout: layoutOf(scanned, trace.length) };
}

/** A trace with one page column is whole, unless an unknown column could be the other page. */
function missingFrom(columns: Column<TraceField>[]): TraceField[] {
  const has = (...fields: TraceField[]): boolean => columns.some(({ field }) => fields.includes(field as TraceField));
  const missing: TraceField[] = (['jobId', 'frame'] as const).filter((field) => !has(field));
  if (!has('placed', 'page')) missing.push('placed');
  if (!has('replaced')) missing.push('replaced');
  return missing;
}

function settle(columns: Column<TraceField>[], rows: Cell[][]): void {
  for (const [index, column] of columns.entries()) {
    const numbers = rows.map((cells) => cells[index]!.number).filter((number) => !Number.isNaN(number));
    const isBit = column.field === 'referenced' || column.field === 'modified';
    const isPage = column.field === 'placed' || column.field === 'replaced' || column.field === 'page';
    const isCounter = numbers.length > 2 && numbers.every((number, row) => row === 0 || number > numbers[row - 1]!);
    const isWords =
      rows.some((cells) => cells[index]!.kind === 'text' || cells[index]!.kind === 'flag') && numbers.length === 0;
    if (isBit && numbers.some((number) => number > 1)) column.field = /page/i.test(column.text) ? 'placed' : 'other';
    else if ((column.field === null && isCounter) || (isPage && isWords)) column.field = 'other';
  }
  dropWeakRivals(columns);
  nameByElimination(columns, missingFrom(columns));
}

/** Joins the lines of a "label: value" block, and a status on a line of its own, into one line. */
function joinBlocks(lines: Line[]): Line[] {
  const joined: Line[] = [];
  let isBlockOpen = false;
  for (const line of lines) {
    const facts = line.facts.filter(({ field }) => isGraded(field));
    const last = joined.at(-1);
    const isPiece = !line.isRow && facts.length <= 1 && (facts.length === 0 || !WRITES_BACK.test(line.text));
    const isNew = (fact: Fact<TraceField>): boolean => last!.facts.every(({ field }) => field !== fact.field);
    const isStatus = (): boolean => /status/i.test(line.text) && facts.every(({ field }) => field === 'status');
    if (
      isPiece &&
      last !== undefined &&
      last.text.length < MAX_BLOCK_LENGTH &&
      (isBlockOpen ? facts.every(isNew) : isStatus())
    ) {
      last.text += `; ${line.text}`;
      last.facts.push(...facts);
    } else {
      joined.push({ number: line.number, text: line.text, isRow: line.isRow, facts });
      isBlockOpen = isPiece && facts.length > 0;
    }
  }
  return joined;
}

/** Which page comes and which goes, from the labels of the line's pages and then from its verbs. */
function eventOf({ facts, text, isRow }: Line): Pick<Entry, 'kind' | 'page' | 'victim'> | null {
  const [pages, victims] = [numbersOf(facts, 'page'), numbersOf(facts, 'replaced')];
  let [page] = numbersOf(facts, 'placed');
  // "REPLACE page 9, victim 5": the verb made the first page look like a victim too.
  if (page === undefined && pages.length === 0 && new Set(victims).size > 1) page = victims.shift();
  let [victim] = victims;
  if (page === undefined && victim === undefined) return pages[0] === undefined ? null : loneEvent(pages[0], text);

  if (victim === undefined)
    victim = pages.length > 0 && EVICTS.test(text) ? pages.find((other) => other !== page) : undefined;
  else page ??= pages.find((other) => other !== victim) ?? (isRow ? pages[0] : undefined);
  if (page === undefined) return { kind: WRITES_BACK.test(text) ? 'write-back' : 'eviction', victim };
  if (victim === undefined && isRow && WRITES_BACK.test(text) && !LOADS.test(text))
    return { kind: 'write-back', victim: page };
  // In a row that calls itself a placement, a victim of 0 is only filler.
  const isFiller = victim === 0 && isRow && /(?<![a-z])plac/i.test(text) && !EVICTS.test(text);
  return { kind: 'load', page, victim: isFiller ? undefined : victim };
}

function loneEvent(page: number, text: string): Pick<Entry, 'kind' | 'page' | 'victim'> {
  const [evicts, loads] = [EVICTS.test(text), LOADS.test(text)];
  if (evicts !== loads) return loads ? { kind: 'load', page } : { kind: 'eviction', victim: page };
  return { kind: !loads && WRITES_BACK.test(text) ? 'write-back' : 'either', victim: page };
}

class EntryReader {
  private readonly firstClass: number;
  private readonly statuses = new Map<string, Bits>();

  constructor(private readonly lines: Line[]) {
    const hasClassZero = lines.some(({ facts }) =>
      facts.some(({ field, value }) => field === 'status' && classNumberOf(value.text) === 0),
    );
    this.firstClass = hasClassZero ? 0 : 1;
  }

  /** A line with no job id belongs to the job of the line above. */
  read(): Entry[] {
    const entries: Entry[] = [];
    let jobId: number | undefined;
    for (const line of this.lines) {
      const ownJobId = numbersOf(line.facts, 'jobId')[0];
      jobId = ownJobId ?? jobId;
      const entry = jobId === undefined ? null : this.entryOf(line, jobId);
      if (entry !== null && (ownJobId !== undefined || entry.kind !== 'write-back')) entries.push(entry);
    }
    return entries;
  }

  private entryOf(line: Line, jobId: number): Entry | null {
    const event = eventOf(line);
    if (event === null) return null;
    const { referenced, modified } = this.bitsOf(line);
    const [frame] = numbersOf(line.facts, 'frame');
    return {
      line: line.number,
      jobId,
      kind: event.kind,
      page: event.page,
      victim: event.victim,
      frame,
      referenced,
      modified,
    };
  }

  private bitsOf({ facts, text }: Line): Bits {
    const bitOf = (wanted: TraceField): boolean | undefined => {
      const fact = facts.find(({ field }) => field === wanted);
      return fact === undefined ? undefined : truthOf(fact.value);
    };
    const [referenced, modified] = [bitOf('referenced'), bitOf('modified')];
    if (referenced !== undefined && modified !== undefined) return { referenced, modified };

    const status = facts.find(({ field }) => field === 'status');
    const afterLabel = /(?:status|bits|class)[^:=;]*[:=]\s*([^;]*)/i.exec(text)?.[1];
    const inStatus = this.remembered(afterLabel ?? status?.value.text ?? '', status?.label ?? '');
    const inLine =
      inStatus.referenced === undefined ? this.remembered(text.replace(/\d{2,}|[2-9]/g, '9'), null) : inStatus;
    return {
      referenced: referenced ?? inStatus.referenced ?? inLine.referenced,
      modified: modified ?? inStatus.modified ?? inLine.modified,
    };
  }

  /** With no label the text is a whole line, in which only words count. */
  private remembered(text: string, label: string | null): Bits {
    const key = `${label}\n${text}`;
    const bits =
      this.statuses.get(key) ?? (label === null ? bitsInWords(text) : bitsInStatus(text, label, this.firstClass));
    this.statuses.set(key, bits);
    return bits;
  }
}

function numbersOf(facts: Fact<TraceField>[], wanted: TraceField): number[] {
  const numbers: number[] = [];
  for (const { field, value } of facts)
    if (field === wanted && Number.isInteger(value.number)) numbers.push(value.number);
  return numbers;
}
