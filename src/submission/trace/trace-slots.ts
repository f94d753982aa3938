// Decides what each slot of a trace holds: ids are the input's, pages are the job's, a job has only a few frames, and
// a victim is a page that held that frame.

import type { Facts, JobFacts } from '../job-facts.js';
import { type Line, type ScannedFile, type Slot, shapesOf, valueOf } from '../text/scanned-file.js';
import { truthOf, wholeOf } from '../text/tokens.js';
import type { Field } from '../text/vocabulary.js';

/** A slot with no clear label is taken for a field only if this share of its values fit that field. */
const MIN_SHARE_FITTING = 0.9;
/** A few small numbers prove nothing, so a slot with no label needs this many to be taken for a status. */
const MIN_CODES = 8;
/** So does one that is to be taken for ids. It needs more where a sentence's bare number may count a section's rows. */
const MIN_IDS = 3;
const MIN_IDS_BESIDE_LABELLED_ONES = 20;
/** A program that never gets its frames back counts on past the last, up to this many times the size of memory. */
const MAX_FRAME_OVERRUN = 4;
/** The largest value that a class number can have. */
const LARGEST_CODE = 4;
const PAGE_FIELDS: (Field | null | undefined)[] = ['page', 'placed', 'replaced'];

export const isPageSlot = ({ field }: Slot): boolean => PAGE_FIELDS.includes(field);

/** A line's flag for one bit. Where both of its pages have flags, the victim's are those that follow it. */
export function flagOf(line: Line, bit: 'referenced' | 'modified'): boolean | undefined {
  const { slots } = line.shape;
  const victim = slots.findIndex(({ field }) => field === 'replaced');
  const after = slots.findIndex(({ field }, index) => field === bit && index > victim && line.values[index] !== null);
  return truthOf(after < 0 ? valueOf(line, bit) : line.values[after]);
}

/** A line with no job id belongs to the job of the last line that had one. */
export function forEachLine({ lines }: ScannedFile, visit: (line: Line, jobId: number, idLine: Line) => void): void {
  let jobId = 0;
  let idLine: Line | undefined;
  for (const line of lines) {
    const ownId = wholeOf(valueOf(line, 'jobId'));
    if (ownId !== undefined) [jobId, idLine] = [ownId, line];
    if (idLine !== undefined) visit(line, jobId, idLine);
  }
}

/** For each slot, the share of its values that pass some test. */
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

export function takeTraceSlots(files: ScannedFile[], facts: Facts[], frames: number): void {
  const shapes = shapesOf(files).map(({ slots }) => slots);
  for (const slot of shapes.flat()) if (slot.isClear) slot.field = slot.names[0]!;
  takeIds(files, facts, shapes);
  takeByValues(files, facts, shapes, frames);
  if (shapes.flat().some(({ field }) => field === 'page')) takeVictims(files, shapes);
}

/** A slot holds ids if its values are jobs, and each comes with a page of that job. */
function takeIds(files: ScannedFile[], facts: Facts[], shapes: Slot[][]): void {
  const isId = new Tally();
  for (const [file, { lines }] of files.entries()) {
    for (const { shape, values } of lines) {
      if (values.length < 2 || shape.slots.some(({ field }) => field === 'jobId')) continue;
      for (const [index, slot] of shape.slots.entries()) {
        if (slot.field !== null || values[index] === null) continue;
        const job = facts[file]!.get(wholeOf(values[index]) ?? -1);
        isId.add(
          slot,
          job !== undefined &&
            values.some((value, other) => other !== index && job.pagesUsed.has(wholeOf(value) ?? -1)),
        );
      }
    }
  }
  const hasLabelledIds = shapes.flat().some(({ field }) => field === 'jobId');
  for (const slots of shapes.filter((one) => one.every(({ field }) => field !== 'jobId'))) {
    const isSentence = slots.some(({ heading, isClear }) => heading === undefined && isClear);
    const needed = hasLabelledIds && isSentence ? MIN_IDS_BESIDE_LABELLED_ONES : MIN_IDS;
    const mayBeId = (slot: Slot): boolean =>
      slot.names.includes('jobId') || (slot.names.length === 0 && slot.count >= needed);
    const [best] = slots
      .filter((slot) => mayBeId(slot) && isId.shareOf(slot) >= MIN_SHARE_FITTING)
      .sort((a, b) => isId.shareOf(b) - isId.shareOf(a));
    if (best !== undefined) best.field = 'jobId';
  }
}

function takeByValues(files: ScannedFile[], facts: Facts[], shapes: Slot[][], frames: number): void {
  const [isPage, isFrame, isBit, isCode] = [new Tally(), new Tally(), new Tally(), new Tally()];
  for (const [index, file] of files.entries()) {
    const held = new Map<JobFacts, Map<Slot, Set<number>>>();
    const mayHold = (job: JobFacts, slot: Slot, frame: number): boolean => {
      const ofJob = held.get(job) ?? held.set(job, new Map()).get(job)!;
      const own = ofJob.get(slot) ?? ofJob.set(slot, new Set()).get(slot)!;
      return (
        frame <= MAX_FRAME_OVERRUN * frames &&
        (own.has(frame) || (own.size <= job.allotment && own.add(frame).size > 0))
      );
    };
    forEachLine(file, ({ shape, values }, jobId) => {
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
      return isBit.shareOf(slot) === 1 ? name : pageFit >= MIN_SHARE_FITTING ? 'page' : null;
    if (name === 'status' && isCode.shareOf(slot) === 1) return name;
    if (PAGE_FIELDS.includes(name) && pageFit >= (slot.heading === undefined ? 0.5 : MIN_SHARE_FITTING)) return 'page';
    if (name === 'frame' && frameFit >= MIN_SHARE_FITTING) return name;
    if (name === 'other' || (slot.count < 3 && others.length < 3)) return null;
    if (isCode.shareOf(slot) === 1 && slot.count >= MIN_CODES) return 'status';
    if (pageFit >= MIN_SHARE_FITTING && pageFit >= frameFit && others.filter(isPageSlot).length < 2) return 'page';
    return frameFit >= MIN_SHARE_FITTING && others.every(({ field }) => field !== 'frame') ? 'frame' : null;
  };
  for (const slots of shapes) {
    const namedFirst = slots.toSorted((a, b) => b.names.length - a.names.length);
    for (const slot of namedFirst) slot.field ??= fieldOf(slot, slots);
  }
}

/** Of the slots that hold pages, the victims' is the one whose page was last in that frame. */
function takeVictims(files: ScannedFile[], shapes: Slot[][]): void {
  const wasHeld = new Tally();
  for (const file of files) {
    const jobs = new Map<number, { seen: Set<number>; recent: number[]; byFrame: Map<number, number[]> }>();
    forEachLine(file, (line, jobId) => {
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

  // A label only breaks a tie.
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
