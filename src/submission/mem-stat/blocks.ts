// Cuts mem_stat into blocks, each with the lines that are about one job.

import type { Facts, JobFacts } from '../job-facts.js';
import type { JobLine } from '../records.js';
import { type Line, type Sheet, type Slot, shapesOf, valueOf } from '../text/sheet.js';
import { wholeOf } from '../text/tokens.js';

export interface Block {
  job: JobLine;
  lines: Line[];
  /** What the input and the student's own trace say of the job. */
  facts: JobFacts | undefined;
  traced: TracedCounts | undefined;
}

export type TracedCounts = Record<'faults' | 'clean' | 'dirty', number>;

/** How many lines below its id a job's size can stand. */
const REACH = 12;
const MAX_BLOCK_LINES = 60;
const MOST = 0.75;
/** Every field from the start, so that all jobs have one compact form. */
function nothingRead(line: number, jobId: number): JobLine {
  const none = undefined;
  return {
    line,
    jobId,
    isNormal: none,
    size: none,
    frames: none,
    fragmentation: none,
    length: none,
    faults: none,
    clean: none,
    dirty: none,
  };
}

/** A slot holds ids if its label says so, or if each comes with that job's size or length. A line has one such slot. */
export function takeIdSlots(sheets: Sheet[], facts: Facts[]): void {
  const hits = new Map<Slot, number>();
  for (const [sheet, { lines }] of sheets.entries()) {
    for (const [at, line] of lines.entries()) {
      for (const [index, slot] of line.shape.slots.entries()) {
        const job = slot.field === null ? facts[sheet]!.get(wholeOf(line.values[index]) ?? -1) : undefined;
        if (job === undefined || (slot.isClear && !slot.names.includes('jobId'))) continue;
        const near = line.values.length > 3 ? [line] : lines.slice(at, at + REACH);
        const isOwn = (value: number | undefined): boolean => value === job.size || value === job.references.length;
        if (near.some(({ values }) => values.some((value) => isOwn(wholeOf(value)))))
          hits.set(slot, (hits.get(slot) ?? 0) + 1);
      }
    }
  }
  const scoreOf = (slot: Slot): number => {
    const fit = (hits.get(slot) ?? 0) / Math.max(slot.count, 1);
    if (slot.field !== null && slot.field !== 'jobId') return 0;
    if (slot.names.includes('jobId')) return slot.isClear ? fit + 0.9 : fit >= MOST ? fit + 0.3 : 0;
    return fit >= MOST && slot.count > 2 && (slot.names.length === 0 || slot.names[0] === 'outcome') ? fit : 0;
  };
  for (const { slots } of shapesOf(sheets)) {
    const [best] = slots.filter((slot) => scoreOf(slot) > 0).sort((a, b) => scoreOf(b) - scoreOf(a));
    if (best !== undefined) best.field = 'jobId';
  }
}

/** A block starts at an id, or at the lines that come before the id every time. It ends where the next starts. */
export function blocksOf({ lines }: Sheet, facts: Facts, traced: Map<number, TracedCounts>): Block[] {
  const firstId = lines.findIndex((line) => valueOf(line, 'jobId') !== undefined);
  const ids = lines[firstId]?.shape.slots.find(({ field }) => field === 'jobId')?.count ?? 0;
  const leading = new Set(
    lines
      .slice(0, firstId)
      .flatMap(({ shape }) => shape.slots.filter((slot) => slot.field === null && slot.count >= Math.max(ids, 2))),
  );
  const blocks: Block[] = [];
  let ahead: Line[] = [];
  for (const line of lines) {
    const [jobId, open] = [wholeOf(valueOf(line, 'jobId')), blocks.at(-1)];
    if (jobId !== undefined && (open?.job.jobId !== jobId || open.lines.some((other) => reportsAgain(line, other)))) {
      blocks.push({
        job: nothingRead(line.number, jobId),
        lines: ahead.concat(line),
        facts: facts.get(jobId),
        traced: traced.get(jobId),
      });
      ahead = [];
    } else if (line.shape.slots.some((slot) => leading.has(slot))) {
      ahead = [...ahead, line].slice(-REACH);
    } else if (open !== undefined && open.lines.length < MAX_BLOCK_LINES) {
      open.lines.push(line);
    }
  }
  return blocks;
}

function reportsAgain(line: Line, other: Line): boolean {
  return line.shape.slots.some((slot) => slot.field === 'jobId' && other.shape.slots.includes(slot));
}
