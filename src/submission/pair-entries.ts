// Joins the lines that describe one fault: the page that goes, its write-back, and the page that comes.

import { type Bits, byJob, type TraceLine } from './records.js';

/** One line of a trace. Unless it is a load, its one page is in `victim`. */
export interface Entry extends Bits {
  line: number;
  jobId: number;
  /** `either` is a page with no word on whether it comes or goes. */
  kind: 'load' | 'eviction' | 'write-back' | 'either';
  page?: number;
  victim?: number;
  frame?: number;
}

export function pairEntries(entries: Entry[]): TraceLine[] {
  const namesVictims = entries.some(({ kind, victim }) => kind === 'load' && victim !== undefined);
  const trace = [...byJob(entries).values()]
    .flatMap((ofJob) => pairJob(ofJob, namesVictims))
    .sort((a, b) => a.line - b.line);

  // A student who marks only set bits ("R", "M", or a write-back line) means the others to be clear.
  const replacements = trace.filter((row) => row.victim !== null);
  for (const bit of ['referenced', 'modified'] as const) {
    const marksOnlySetBits =
      replacements.some((row) => row[bit] === true) && !replacements.some((row) => row[bit] === false);
    if (marksOnlySetBits) for (const row of replacements) row[bit] ??= false;
  }
  return trace;
}

/** @param namesVictims Whether any line has both pages. If none does, a frame's last page is its victim. */
function pairJob(entries: Entry[], namesVictims: boolean): TraceLine[] {
  const rows: TraceLine[] = [];
  const lastInFrame = new Map<number | undefined, TraceLine>();
  let pending: Entry | null = null;
  /** The last row, if its victim was only inferred and a line on that victim may still follow. */
  let awaitsEviction: TraceLine | undefined;

  const add = (row: TraceLine): void => {
    // A trace of victims alone shows which page came in only when that page goes.
    const earlier = row.frame === undefined ? undefined : lastInFrame.get(row.frame);
    if (earlier !== undefined && row.victim !== null) earlier.page ??= row.victim;
    lastInFrame.set(row.frame, row);
    rows.push(row);
  };
  const flush = (): void => {
    if (pending?.kind === 'eviction') add(rowOf(pending, pending.victim, pending.frame, pending));
    pending = null;
  };

  for (const [index, written] of entries.entries()) {
    const holder = written.frame === undefined ? undefined : lastInFrame.get(written.frame);
    const last = rows.at(-1);
    const entry = resolve(
      written,
      holder,
      entries[index + 1],
      namesVictims || (holder === awaitsEviction && holder?.victim === written.victim),
    );
    awaitsEviction = undefined;
    if (entry.kind === 'load') {
      const going: Entry | null = pending !== null && fits(pending, entry) ? pending : null;
      if (going === null) flush();
      pending = null;
      const victim = entry.victim ?? going?.victim ?? (namesVictims ? undefined : holder?.page);
      // On two lines, the status on the incoming page's line is that page's own.
      const bits = going === null ? entry : entry.victim === undefined ? bitsFrom(going) : bitsFrom(entry, going);
      add(rowOf(entry, victim, entry.frame ?? going?.frame, bits));
      if (written.kind === 'load' && going === null) awaitsEviction = rows.at(-1);
    } else if (pending === null && last !== undefined && describes(entry, last)) {
      Object.assign(
        last,
        { victim: entry.victim },
        entry.kind === 'write-back' ? bitsFrom(last, entry) : bitsFrom(entry, last),
      );
    } else if (pending?.victim === entry.victim) {
      const both: Entry[] = entry.kind === 'write-back' ? [pending!, entry] : [entry, pending!];
      pending = { ...both[0]!, frame: entry.frame ?? pending!.frame, ...bitsFrom(...both) };
    } else {
      flush();
      pending = entry;
    }
  }
  flush();
  return rows;
}

/** A lone page that its frame does not hold is coming in, whatever the line calls the event. */
function resolve(entry: Entry, holder: TraceLine | undefined, next: Entry | undefined, trustsWords: boolean): Entry {
  if (entry.kind === 'load' || entry.kind === 'write-back') return entry;
  const isPaired = next !== undefined && next.kind === 'load' && next.frame === entry.frame;
  const isHeld = holder !== undefined && (holder.page ?? entry.victim) === entry.victim;
  const goes = isHeld || (entry.kind === 'eviction' && (holder === undefined || isPaired || trustsWords));
  return goes ? { ...entry, kind: 'eviction' } : { ...entry, kind: 'load', page: entry.victim, victim: undefined };
}

function fits(going: Entry, load: Entry): boolean {
  return (load.victim ?? going.victim) === going.victim && (going.frame ?? load.frame) === (load.frame ?? going.frame);
}

/** Whether this line tells more of the fault on the line before. */
function describes(entry: Entry, last: TraceLine): boolean {
  if (last.page === entry.victim) return false;
  return (
    last.victim === entry.victim || (last.victim === null && entry.frame !== undefined && entry.frame === last.frame)
  );
}

/** The first source that gives a bit wins. A write-back says that the page was modified. */
function bitsFrom(...sources: (Bits & { kind?: Entry['kind'] })[]): Bits {
  const wroteBack = sources.some(({ kind }) => kind === 'write-back') || undefined;
  return {
    referenced: sources.find(({ referenced }) => referenced !== undefined)?.referenced,
    modified: sources.find(({ modified }) => modified !== undefined)?.modified ?? wroteBack,
  };
}

function rowOf(
  { line, jobId, page }: Entry,
  victim: number | undefined,
  frame: number | undefined,
  bits: Bits,
): TraceLine {
  return { line, jobId, page, victim: victim ?? null, frame, referenced: bits.referenced, modified: bits.modified };
}
