// Joins the lines that tell of one fault: the page that goes, its write-back, and the page that comes.

import type { Bits, TraceLine } from '../records.js';
import { type Line, type Shape, type ScannedFile, valueOf } from '../text/scanned-file.js';
import { wholeOf } from '../text/tokens.js';
import { bitsIn } from '../text/vocabulary.js';
import { RowSource } from './row-source.js';
import { flagOf, forEachLine } from './trace-slots.js';

export interface Event extends TraceLine {
  /** A status that is not in words which we know, such as a class number. */
  code?: string;
  source: RowSource;
}

/** An event that may take more lines. */
interface OpenEvent {
  event: Event;
  /** Whether its bits come from the victim's own line. A status beside the incoming page may be that page's. */
  hasVictimsBits: boolean;
}

interface JobState {
  open: OpenEvent | null;
  /** The page in each frame before the open event. */
  holders: Map<number | undefined, number | undefined>;
}

const MAX_LINES_OF_EVENT = 20;
const EVICTS = /\b(repl|evict|victim|remov|out\b)/;
const WRITES_BACK = /\b(writ|wrote|disk|flush|backing|wb\b)/;

export class EventReader {
  private readonly wordings = new Map<Shape, Bits & { evicts: boolean; writesBack: boolean }>();

  /** In the order of their first lines. Some are not whole, such as a lone write-back. */
  read(file: ScannedFile): Event[] {
    const events: Event[] = [];
    const jobs = new Map<number, JobState>();
    forEachLine(file, (line, jobId, idLine) => {
      const job = jobs.get(jobId) ?? jobs.set(jobId, { open: null, holders: new Map() }).get(jobId)!;
      const entry = this.entryOf(line, jobId, idLine, job);
      const startsBlock = !tellsOfPages(entry) && entry.modified === undefined && valueOf(line, 'jobId') !== undefined;
      // A line with only the job's id starts a block of lines, unless the job's last event still lacks something.
      if (startsBlock && job.open !== null && !isWhole(job.open.event)) return;
      if (!startsBlock && job.open !== null && continues(job, entry, line.shape)) {
        merge(job.open, entry, line);
      } else if (startsBlock || tellsOfPages(entry)) {
        close(job);
        job.open = { event: entry, hasVictimsBits: entry.victim !== null };
        events.push(entry);
      }
    });
    return events.filter(tellsOfPages).sort((a, b) => a.line - b.line);
  }

  private entryOf(line: Line, jobId: number, idLine: Line, { open, holders }: JobState): Event {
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
    const source = new RowSource(line, idLine);
    const entry: Event = {
      line: line.number,
      jobId,
      page,
      victim: victim ?? null,
      frame,
      referenced: flagOf(line, 'referenced') ?? wording.referenced,
      modified:
        flagOf(line, 'modified') ?? wording.modified ?? (wording.writesBack && page === undefined ? true : undefined),
      code: codes.length > 0 ? codes.join(' ') : mayWordStatus ? shape.words : undefined,
      source,
    };
    source.row = entry;
    return entry;
  }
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

/** Whether a line tells more of the job's open event, and does not start the next. */
function continues({ open, holders }: JobState, entry: Event, shape: Shape): boolean {
  const { event } = open!;
  const { lines } = event.source;
  const agree = (a: number | null | undefined, b: number | null | undefined): boolean =>
    (a ?? b ?? 0) === (b ?? a ?? 0);
  if (!agree(event.page, entry.page) || !agree(event.frame, entry.frame) || !agree(event.victim, entry.victim))
    return false;
  const addsPage =
    (event.page === undefined && entry.page !== undefined) || (event.victim === null && entry.victim !== null);
  if (!tellsOfPages(event)) return true;
  if (!addsPage) return lines.length < MAX_LINES_OF_EVENT && lines.every((line) => line.shape !== shape);
  if (entry.victim !== null && entry.victim === event.page) return false;
  // After a whole event, a victim is its own only if that page held its frame. Else it starts the next event.
  if (!isWhole(event)) return true;
  return holders.has(event.frame) ? holders.get(event.frame) === entry.victim : entry.frame === event.frame;
}

function merge(open: OpenEvent, entry: Event, line: Line): void {
  const { event } = open;
  const { shape } = line;
  if (!tellsOfPages(event)) event.line = entry.line;
  // A message that happens to name one bit says nothing against a status that is already whole.
  const saysStatus = entry.victim !== null || (entry.referenced !== undefined && entry.modified !== undefined);
  const isAboutVictim = entry.page === undefined && !open.hasVictimsBits && (saysStatus || line.values.length > 0);
  const isFuller = entry.referenced !== undefined && event.referenced === undefined;
  for (const bit of ['referenced', 'modified'] as const)
    event[bit] = isAboutVictim || isFuller ? (entry[bit] ?? event[bit]) : (event[bit] ?? entry[bit]);
  const hasCode = shape.slots.some(({ field }) => field === 'status') || /\bstat|\bbits/.test(shape.words);
  event.code = hasCode && entry.page === undefined ? (entry.code ?? event.code) : (event.code ?? entry.code);
  open.hasVictimsBits ||= entry.victim !== null;
  if (event.source.lines.length < MAX_LINES_OF_EVENT) event.source.lines.push(line);
  event.page ??= entry.page;
  event.victim ??= entry.victim;
  event.frame ??= entry.frame;
}
