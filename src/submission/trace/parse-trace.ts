// Infers the layout of a program's traces, and gives one row for each page loaded.

import type { Settings } from '../../machine/settings.js';
import type { Facts } from '../job-facts.js';
import { layoutOf, type ParsedFile } from '../parsed-file.js';
import { byJob, type TraceLine } from '../records.js';
import { type ScannedFile, type Shape, shapesOf } from '../text/scanned-file.js';
import type { Scanner } from '../text/scanner.js';
import { countUnread, leftoversIn } from '../text/sources.js';
import { type Event, EventReader } from './events.js';
import { followRows } from './follow-rows.js';
import { settleStatuses } from './statuses.js';
import { isPageSlot, takeTraceSlots } from './trace-slots.js';

/** A program gives a field if this share of its events have it. Most may be placements, or messages. */
const MIN_SHARE_WITH_FIELD = 0.25;
/** So many frames must get their first page over one and the same victim, before that number is taken for "none". */
const MIN_FIRST_PAGES = 4;

export function parseTraces(
  scanner: Scanner,
  files: ScannedFile[],
  facts: Facts[],
  settings: Settings,
): ParsedFile<TraceLine[]>[] {
  takeTraceSlots(files, facts, settings.frames);
  const traces = bestRows(files, facts);
  settleStatuses(traces, facts, scanner.legend, settings);

  return files.map((file, index) => {
    const rows = traces[index]!;
    const sources = rows.map(({ source }) => source);
    return {
      records: rows,
      layout: layoutOf(scanner, rows.length, countUnread(file, sources)),
      leftovers: () => leftoversIn(file, sources),
      fit: fitOf(rows, facts[index]!),
    };
  });
}

/**
 * A line that names a page may be half of a row, or a message between rows. So the rows are made both from all lines
 * and from those that stand alone, and whichever follow the jobs' strings further are kept.
 */
function bestRows(files: ScannedFile[], facts: Facts[]): Event[][] {
  const reader = new EventReader();
  const fromAllLines = wholeRows(files.map((file) => reader.read(file)));
  const shapes = shapesOf(files);
  const messages = new Set(shapes.filter(mayBeMessage));
  if (messages.size === 0 || !shapes.some((shape) => !messages.has(shape) && shape.slots.some(isPageSlot)))
    return fromAllLines;
  const followed = followRows(fromAllLines, facts).size;
  if (followed === fromAllLines.flat().length) return fromAllLines;
  const withoutMessages = files.map((file) => ({
    ...file,
    lines: file.lines.filter(({ shape }) => !messages.has(shape)),
  }));
  const fromRowsAlone = wholeRows(withoutMessages.map((file) => reader.read(file)));
  return followRows(fromRowsAlone, facts).size >= followed ? fromRowsAlone : fromAllLines;
}

/** A line that names a page or a frame, is in no table, and lacks something that a whole row has. */
function mayBeMessage({ slots }: Shape): boolean {
  const has = (field: string): boolean => slots.some((slot) => slot.field === field);
  const hasPage = slots.some(isPageSlot);
  return (
    (hasPage || has('frame')) &&
    slots.every(({ heading }) => heading === undefined) &&
    !(hasPage && has('frame') && has('jobId'))
  );
}

/** Keeps the events that have what the program's events usually have, and fills in what it leaves to be understood. */
function wholeRows(events: Event[][]): Event[][] {
  const all = events.flat();
  const isUsual = (has: (event: Event) => boolean): boolean =>
    all.filter(has).length > MIN_SHARE_WITH_FIELD * all.length;
  const givesFrames = isUsual(({ frame }) => frame !== undefined);
  const namesVictims = all.some(({ page, victim }) => page !== undefined && victim !== null);
  const isWhole = ({ page, victim, frame }: Event): boolean =>
    page === undefined
      ? victim !== null && frame !== undefined && !namesVictims
      : frame !== undefined || !givesFrames || victim !== null;
  const traces = events.map((ofFile) => ofFile.filter(isWhole));

  const firstInFrame: Event[] = [];
  for (const rows of traces.flatMap((trace) => [...byJob(trace).values()])) {
    const lastInFrame = new Map<number | undefined, Event>();
    for (const row of rows.filter(({ frame }) => frame !== undefined)) {
      const last = lastInFrame.get(row.frame);
      if (last === undefined) firstInFrame.push(row);
      // A trace of victims alone shows which page came in only when that page goes.
      else if (last.page === undefined) last.page = row.victim ?? undefined;
      else if (!namesVictims) row.victim ??= last.page;
      lastInFrame.set(row.frame, row);
    }
  }
  // Some programs print a number where there is no victim: 0, or an unsigned -1.
  if (firstInFrame.length >= MIN_FIRST_PAGES && new Set(firstInFrame.map(({ victim }) => victim)).size === 1)
    for (const row of firstInFrame) row.victim = null;
  return traces;
}

/** A row fits if its page is its job's, and again if its victim held its frame. */
function fitOf(trace: TraceLine[], facts: Facts): number {
  const holders = new Map<number | undefined, number | undefined>();
  return trace.reduce((total, { jobId, page, victim, frame, referenced }) => {
    const fits = [
      facts.get(jobId)?.pagesUsed.has(page ?? -1) === true,
      victim === null || holders.get(frame) === victim,
      referenced !== undefined && victim !== null,
    ];
    holders.set(frame, page);
    return total + fits.filter(Boolean).length;
  }, 0);
}
