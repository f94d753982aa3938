// Decides what each slot of a trace holds: ids are the input's, pages are the job's, a job has only a few frames, and
// a victim is a page that held that frame.

import type { Facts, JobFacts } from '../job-facts.js';
import { type Line, type Sheet, type Slot, shapesOf, valueOf } from '../text/sheet.js';
import { truthOf, wholeOf } from '../text/tokens.js';
import type { Field } from '../text/vocabulary.js';

const NEARLY_ALL = 0.9;
/** The largest value that a class number can have. */
const LARGEST_CODE = 4;
const PAGE_FIELDS: (Field | null | undefined)[] = ['page', 'placed', 'replaced'];

export const isPageSlot = ({ field }: Slot): boolean => PAGE_FIELDS.includes(field);

/** A line with no job id belongs to the job of the line above. */
export function forEachLine({ lines }: Sheet, visit: (line: Line, jobId: number) => void): void {
  let jobId: number | undefined;
  for (const line of lines) {
    jobId = wholeOf(valueOf(line, 'jobId')) ?? jobId;
    if (jobId !== undefined) visit(line, jobId);
  }
}

class Tally {
  private readonly counts = new Map<Slot, [hits: number, all: number]>();

  add(slot: Slot, isHit: boolean): void {
    const counts = this.counts.get(slot) ?? [0, 0];
    counts[0] += Number(isHit);
    if (counts[1]++ === 0) this.counts.set(slot, counts);
  }

  shareOf(slot: Slot): number {
    const [hits, all] = this.counts.get(slot) ?? [0, 1];
    return hits / all;
  }
}

export function takeTraceSlots(sheets: Sheet[], facts: Facts[], frames: number): void {
  const shapes = shapesOf(sheets).map(({ slots }) => slots);
  for (const slot of shapes.flat()) if (slot.isClear) slot.field = slot.names[0]!;
  takeIds(sheets, facts, shapes);
  takeByValues(sheets, facts, shapes, frames);
  if (shapes.flat().some(({ field }) => field === 'page')) takeVictims(sheets, shapes);
}

function takeIds(sheets: Sheet[], facts: Facts[], shapes: Slot[][]): void {
  const isId = new Tally();
  for (const [sheet, { lines }] of sheets.entries()) {
    for (const { shape, values } of lines) {
      if (values.length < 2 || shape.slots.some(({ field }) => field === 'jobId')) continue;
      for (const [index, slot] of shape.slots.entries()) {
        if (slot.field !== null || values[index] === null) continue;
        const job = facts[sheet]!.get(wholeOf(values[index]) ?? -1);
        isId.add(
          slot,
          job !== undefined &&
            values.some((value, other) => other !== index && job.pagesUsed.has(wholeOf(value) ?? -1)),
        );
      }
    }
  }
  for (const slots of shapes.filter((one) => one.every(({ field }) => field !== 'jobId'))) {
    const mayBeId = (slot: Slot): boolean =>
      slot.names.includes('jobId') || (slot.names.length === 0 && slot.count > 2);
    const [best] = slots
      .filter((slot) => mayBeId(slot) && isId.shareOf(slot) >= NEARLY_ALL)
      .sort((a, b) => isId.shareOf(b) - isId.shareOf(a));
    if (best !== undefined) best.field = 'jobId';
  }
}

function takeByValues(sheets: Sheet[], facts: Facts[], shapes: Slot[][], frames: number): void {
  const [isPage, isFrame, isBit, isCode] = [new Tally(), new Tally(), new Tally(), new Tally()];
  for (const [index, sheet] of sheets.entries()) {
    const held = new Map<JobFacts, Map<Slot, Set<number>>>();
    const mayHold = (job: JobFacts, slot: Slot, frame: number): boolean => {
      const ofJob = held.get(job) ?? held.set(job, new Map()).get(job)!;
      const own = ofJob.get(slot) ?? ofJob.set(slot, new Set()).get(slot)!;
      return frame <= 4 * frames && (own.has(frame) || (own.size <= job.allotment && own.add(frame).size > 0));
    };
    forEachLine(sheet, ({ shape, values }, jobId) => {
      const job = facts[index]!.get(jobId);
      for (let at = 0; at < values.length; at++) {
        const slot = shape.slots[at]!;
        if (slot.field !== null) continue;
        const number = wholeOf(values[at]);
        if (job === undefined || values[at] === null || number === -1 || values[at] === 'X') continue;
        isPage.add(slot, job.pagesUsed.has(number ?? -1));
        isFrame.add(slot, number !== undefined && mayHold(job, slot, number));
        isBit.add(slot, truthOf(values[at]) !== undefined);
        isCode.add(slot, number === undefined || number <= LARGEST_CODE || /^[01]{2}$/.test(String(values[at])));
      }
    });
  }

  const fieldOf = (slot: Slot, others: Slot[]): Field | null => {
    const [name] = slot.names;
    const [pageFit, frameFit] = [isPage.shareOf(slot), isFrame.shareOf(slot)];
    if (name === 'referenced' || name === 'modified')
      return isBit.shareOf(slot) === 1 ? name : pageFit >= NEARLY_ALL ? 'page' : null;
    if (name === 'status' && isCode.shareOf(slot) === 1) return name;
    if (PAGE_FIELDS.includes(name) && pageFit >= (slot.heading === undefined ? 0.5 : NEARLY_ALL)) return 'page';
    if (name === 'frame' && frameFit >= NEARLY_ALL) return name;
    if (name === 'other' || (slot.count < 3 && others.length < 3)) return null;
    if (isCode.shareOf(slot) === 1 && slot.count >= 8) return 'status';
    if (pageFit >= NEARLY_ALL && pageFit >= frameFit && others.filter(isPageSlot).length < 2) return 'page';
    return frameFit >= NEARLY_ALL && others.every(({ field }) => field !== 'frame') ? 'frame' : null;
  };
  for (const slots of shapes) {
    const namedFirst = slots.toSorted((a, b) => b.names.length - a.names.length);
    for (const slot of namedFirst) slot.field ??= fieldOf(slot, slots);
  }
}

function takeVictims(sheets: Sheet[], shapes: Slot[][]): void {
  const wasHeld = new Tally();
  for (const sheet of sheets) {
    const jobs = new Map<number, { seen: Set<number>; recent: number[]; byFrame: Map<number, number[]> }>();
    forEachLine(sheet, (line, jobId) => {
      const job = jobs.get(jobId) ?? jobs.set(jobId, { seen: new Set(), recent: [], byFrame: new Map() }).get(jobId)!;
      const frame = wholeOf(valueOf(line, 'frame'));
      const pages = line.shape.slots.flatMap((slot, index) => {
        const page = isPageSlot(slot) ? (wholeOf(line.values[index]) ?? -1) : -1;
        if (page >= 0 && slot.field === 'page')
          wasHeld.add(
            slot,
            job.seen.has(page) && (frame === undefined || job.byFrame.get(frame)?.includes(page) === true),
          );
        return page >= 0 ? page : [];
      });
      for (const page of pages) {
        job.seen.add(page);
        if (job.recent[0] !== page) job.recent = [page, job.recent[0] ?? page];
      }
      // An event's two pages are the last two named, on however many lines.
      if (frame !== undefined) job.byFrame.set(frame, job.recent);
    });
  }

  const rankOf = (slot: Slot): number =>
    wasHeld.shareOf(slot) + (slot.names[0] === 'replaced' ? 0.01 : slot.names[0] === 'placed' ? -0.01 : 0);
  for (const slots of shapes) {
    const pages = slots.filter(isPageSlot);
    const isVictim = (slot: Slot): boolean => {
      const isBesidePlaced =
        slot.names[0] !== 'placed' &&
        pages.some((other) => other.names[0] === 'placed' && rankOf(other) < rankOf(slot) + 0.2);
      if (isBesidePlaced && pages.length === 2 && pages.every(({ field }) => field === 'page')) return true;
      if (pages.length === 1) return rankOf(slot) >= 1 || (slot.names[0] === 'replaced' && rankOf(slot) > 0.6);
      return (
        rankOf(slot) >= 0.5 &&
        pages.some((other) => other.field === 'placed' || (other.field === 'page' && rankOf(other) < rankOf(slot)))
      );
    };
    for (const slot of pages.filter((one) => one.field === 'page' && isVictim(one))) slot.field = 'replaced';
  }
}
