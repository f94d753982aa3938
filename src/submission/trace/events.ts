// Joins the lines that tell of one fault: the page that goes, its write-back, and the page that comes.

import type { Bits, TraceLine } from '../records.js';
import { type Line, type Shape, type Sheet, valueOf } from '../text/sheet.js';
import { truthOf, wholeOf } from '../text/tokens.js';
import { bitsIn } from '../text/vocabulary.js';
import { forEachLine, isPageSlot } from './trace-slots.js';

export interface Event extends TraceLine {
  /** A status that is not in words which we know, such as a class number. */
  code?: string;
  /** Joined from several lines, or from one with a page or a number that went unused. */
  isUnsure?: boolean;
}

/** An event that may take more lines. */
interface Open {
  event: Event;
  shapes: Shape[];
  /** Whether its bits come from the victim's own line. A status beside the incoming page may be that page's. */
  hasVictimsBits: boolean;
}

interface JobState {
  open: Open | null;
  /** The page in each frame before the open event. */
  holders: Map<number | undefined, number | undefined>;
}

const MAX_LINES = 20;
const EVICTS = /\b(repl|evict|victim|remov|out\b)/;
const WRITES_BACK = /\b(writ|wrote|disk|flush|backing|wb\b)/;

export class EventReader {
  private readonly wordings = new Map<Shape, Bits & { evicts: boolean; writesBack: boolean }>();

  /** In the order of their first lines. Some are not whole, such as a lone write-back. */
  read(sheet: Sheet): Event[] {
    const events: Event[] = [];
    const jobs = new Map<number, JobState>();
    forEachLine(sheet, (line, jobId) => {
      const job = jobs.get(jobId) ?? jobs.set(jobId, { open: null, holders: new Map() }).get(jobId)!;
      const entry = this.entryOf(line, jobId, job);
      const startsBlock = !tellsOfPages(entry) && entry.modified === undefined && valueOf(line, 'jobId') !== undefined;
      if (
        startsBlock
          ? job.open !== null && !isWhole(job.open.event)
          : job.open !== null && continues(job, entry, line.shape)
      ) {
        if (!startsBlock) merge(job.open!, entry, line.shape);
      } else if (startsBlock || tellsOfPages(entry)) {
        close(job);
        job.open = { event: entry, shapes: [line.shape], hasVictimsBits: entry.victim !== null };
        events.push(entry);
      }
    });
    return events.filter(tellsOfPages).sort((a, b) => a.line - b.line);
  }

  private entryOf(line: Line, jobId: number, { open, holders }: JobState): Event {
    const { shape, values } = line;
    if (!this.wordings.has(shape))
      this.wordings.set(shape, {
        ...bitsIn(shape.words),
        evicts: EVICTS.test(shape.words),
        writesBack: WRITES_BACK.test(shape.words),
      });
    const wording = this.wordings.get(shape)!;
    const [lone, frame] = [numberOf(line, 'page'), wholeOf(valueOf(line, 'frame'))];
    let [page, victim] = [numberOf(line, 'placed'), numberOf(line, 'replaced')];
    if (lone !== undefined && page === undefined) {
      // A lone page is going if its frame holds it, and else coming, whatever the line calls the event.
      const holder =
        open !== null && open.event.frame === frame && (open.event.page !== undefined || open.event.victim !== null)
          ? open.event.page
          : holders.get(frame);
      const isNamedVictim = lone === open?.event.victim && (wording.writesBack || wording.evicts);
      // Where placements are not listed, the frame's page is unknown, and only the line's words can tell.
      const isVictimsLine = wording.evicts && wording.referenced !== undefined;
      const goes =
        victim === undefined &&
        (isNamedVictim ||
          (frame === undefined ? wording.writesBack : holder === lone || (holder === undefined && isVictimsLine)));
      if (goes) victim = lone;
      else page = lone;
    }
    const codes = values.filter((value, index) => shape.slots[index]!.field === 'status' && value !== null);
    const mayWordStatus = values.length === 0 || (victim !== undefined && (page !== undefined || !wording.writesBack));
    return {
      line: line.number,
      jobId,
      page,
      victim: victim ?? null,
      frame,
      referenced: truthOf(valueOf(line, 'referenced')) ?? wording.referenced,
      modified:
        truthOf(valueOf(line, 'modified')) ??
        wording.modified ??
        (wording.writesBack && page === undefined ? true : undefined),
      isUnsure: leavesNumber(line, Number(page !== undefined) + Number(victim !== undefined)),
      code: codes.length > 0 ? codes.join(' ') : mayWordStatus ? shape.words : undefined,
    };
  }
}

function leavesNumber({ shape: { slots }, values }: Line, pagesUsed: number): boolean {
  const filled = slots.filter((_, index) => (wholeOf(values[index]) ?? -1) >= 0);
  return (
    filled.filter(isPageSlot).length > pagesUsed ||
    filled.some(({ field, names }) => field === null && names[0] !== 'other')
  );
}

/** A negative page stands for none. */
function numberOf(line: Line, field: 'page' | 'placed' | 'replaced'): number | undefined {
  const page = wholeOf(valueOf(line, field));
  return page !== undefined && page >= 0 ? page : undefined;
}

const tellsOfPages = ({ page, victim, frame }: Event): boolean =>
  page !== undefined || victim !== null || frame !== undefined;
const isWhole = (event: Event | undefined): boolean => event?.page !== undefined && event.frame !== undefined;

function close(job: JobState): void {
  const event = job.open?.event;
  // After a line that names only its victim, the frame's page is not known.
  if (event?.frame !== undefined && (event.page !== undefined || event.victim !== null))
    job.holders.set(event.frame, event.page);
  job.open = null;
}

function continues({ open, holders }: JobState, entry: Event, shape: Shape): boolean {
  const { event, shapes } = open!;
  const agree = (a: number | null | undefined, b: number | null | undefined): boolean =>
    (a ?? b ?? 0) === (b ?? a ?? 0);
  if (!agree(event.page, entry.page) || !agree(event.frame, entry.frame) || !agree(event.victim, entry.victim))
    return false;
  const addsPage =
    (event.page === undefined && entry.page !== undefined) || (event.victim === null && entry.victim !== null);
  if (!tellsOfPages(event)) return true;
  if (!addsPage) return !shapes.includes(shape) && shapes.length < MAX_LINES;
  if (entry.victim !== null && entry.victim === event.page) return false;
  // After a whole event, a victim is its own only if that page held its frame. Else it starts the next event.
  if (!isWhole(event)) return true;
  return holders.has(event.frame) ? holders.get(event.frame) === entry.victim : entry.frame === event.frame;
}

function merge(open: Open, entry: Event, shape: Shape): void {
  const { event } = open;
  if (!tellsOfPages(event)) event.line = entry.line;
  else event.isUnsure ||= entry.page !== undefined || entry.frame !== undefined || entry.victim !== event.victim;
  const isBetter = entry.page === undefined && !open.hasVictimsBits;
  const isFuller = entry.referenced !== undefined && event.referenced === undefined;
  for (const bit of ['referenced', 'modified'] as const)
    event[bit] = isBetter || isFuller ? (entry[bit] ?? event[bit]) : (event[bit] ?? entry[bit]);
  const hasCode = shape.slots.some(({ field }) => field === 'status') || /\bstat|\bbits/.test(shape.words);
  event.code = hasCode && entry.page === undefined ? (entry.code ?? event.code) : (event.code ?? entry.code);
  open.hasVictimsBits ||= entry.victim !== null;
  if (open.shapes.length < MAX_LINES) open.shapes.push(shape);
  event.page ??= entry.page;
  event.victim ??= entry.victim;
  event.frame ??= entry.frame;
}
