// A program's traces to one row for each page loaded, with whatever is in doubt.

import { doubtAt, type FileReading, layoutOf, quoteSlots, unreadLinesOf } from '../file-reading.js';
import type { Facts } from '../job-facts.js';
import { byJob, type Doubt, shareOf, type TraceLine } from '../records.js';
import type { Scanner } from '../text/scanner.js';
import type { Line, Sheet, Slot } from '../text/sheet.js';
import { type Event, EventReader } from './events.js';
import { settleStatuses } from './statuses.js';
import { takeTraceSlots } from './trace-slots.js';

const NEARLY_ALL = 0.9;

export function readTraces(
  scanner: Scanner,
  sheets: Sheet[],
  facts: Facts[],
  frames: number,
): FileReading<TraceLine[]>[] {
  takeTraceSlots(sheets, facts, frames);
  const reader = new EventReader();
  const events = sheets.map((sheet) => reader.read(sheet));
  const traces = wholeRows(events);
  const hasUnreadStatus = settleStatuses(traces, facts, scanner);
  const ofFields = doubtsAboutFields(traces.flat(), [...scanner.slots.values()], hasUnreadStatus);

  return sheets.map((sheet, index) => {
    const trace = traces[index]!;
    const kept = new Set(trace);
    const dropped = new Set(events[index]!.filter((event) => !kept.has(event)).map(({ line }) => line));
    const holdsEvent = ({ shape, number }: Line): boolean =>
      !dropped.has(number) &&
      shape.slots.some(({ field }) => field !== null && field !== 'jobId' && field !== 'status');
    const unread = unreadLinesOf(
      sheet,
      (line) => trace.length > 0 && holdsEvent(line),
      (line) => dropped.has(line.number),
    );
    const numbers = sheet.lines.filter(({ values }) => values.some((value) => typeof value === 'number'));
    const first =
      unread[0] ?? (trace.length === 0 && numbers.length > 2 * facts[index]!.size + 2 ? numbers[0]!.number : undefined);
    const detail = `${trace.length} rows were read, and ${unread.length || numbers.length} lines of numbers were left out.`;
    return {
      records: trace,
      layout: layoutOf(scanner, trace.length, unread.length),
      doubts: [
        ...(trace.length > 0 ? ofFields : []),
        ...doubtsAboutFrames(trace),
        ...(first === undefined
          ? []
          : [{ ...doubtAt('trace', first, detail), linesLeftOut: unread.length || numbers.length }]),
      ],
      fit: fitOf(trace, facts[index]!),
    };
  });
}

/** Keeps the events that have what the program's events usually have, and fills in what it leaves to be understood. */
function wholeRows(events: Event[][]): Event[][] {
  const all = events.flat();
  const isUsual = (has: (event: Event) => boolean): boolean => all.filter(has).length > all.length / 4;
  const [givesFrames, givesPages] = [
    isUsual(({ frame }) => frame !== undefined),
    isUsual(({ page, victim }) => page !== undefined && victim !== null),
  ];
  const namesVictims = all.some(({ page, victim }) => page !== undefined && victim !== null);
  const isWhole = ({ page, victim, frame }: Event): boolean =>
    page === undefined
      ? victim !== null && frame !== undefined && !givesPages && !namesVictims
      : frame !== undefined || !givesFrames || victim !== null;
  const traces = events.map((ofSheet) => ofSheet.filter(isWhole));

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
  // Some programs print a victim of 0 where there is none.
  if (firstInFrame.length > 3 && firstInFrame.every(({ victim }) => victim === 0))
    for (const row of firstInFrame) row.victim = null;
  return traces;
}

function doubtsAboutFields(rows: Event[], slots: Slot[], hasUnreadStatus: boolean): Doubt[] {
  if (rows.length === 0) return [];
  const replacements = rows.filter(({ victim }) => victim !== null);
  const spare = slots.filter(
    ({ field, names, count }) => field === null && names[0] !== 'other' && 4 * count >= rows.length,
  );
  const lacking = {
    frame: shareOf(rows, ({ frame }) => frame === undefined),
    'placed page': shareOf(rows, ({ page }) => page === undefined),
    'replaced page': Number(replacements.length === 0),
    status: shareOf(replacements, ({ referenced, modified }) => referenced === undefined || modified === undefined),
  };
  const doubts = Object.entries(lacking)
    .filter(([, share]) => share >= NEARLY_ALL && spare.length > 0)
    .map(([name]) =>
      doubtAt(
        'trace',
        rows[0]!.line,
        `Nothing was found to be the ${name}, while these were not understood: ${quoteSlots(spare)}.`,
      ),
    );
  const unreadStatus = replacements.find(({ referenced }) => referenced === undefined);
  return hasUnreadStatus && doubts.length === 0
    ? [doubtAt('trace', unreadStatus!.line, "The words or codes for the victim's status were not understood.")]
    : doubts;
}

/**
 * A frame that holds another page is a mistake where one line plainly says so. It may be a misreading where a row was
 * joined from several lines, or its line has numbers that went unused.
 */
function doubtsAboutFrames(trace: Event[]): Doubt[] {
  if (!trace.some(({ isUnsure }) => isUnsure)) return [];
  const holders = new Map<string, number | undefined>();
  const misfits = trace.filter(({ jobId, page, victim, frame, isUnsure }) => {
    const held = holders.get(`${jobId} ${frame}`);
    holders.set(`${jobId} ${frame}`, page);
    return isUnsure === true && frame !== undefined && held !== undefined && held !== victim;
  });
  return misfits.length > 0
    ? [
        doubtAt(
          'trace',
          misfits[0]!.line,
          'This was read as using a frame that holds another page, but it may have been misread.',
        ),
      ]
    : [];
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
