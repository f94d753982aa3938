// Cuts mem_stat into blocks, each with the lines that are about one job.

import type { Facts, JobFacts } from '../job-facts.js';
import { JOB_STATISTICS, type JobLine } from '../records.js';
import { type Line, type ScannedFile, type Slot, shapesOf, valueOf } from '../text/scanned-file.js';
import { wholeOf } from '../text/tokens.js';
import { outcomeIn } from '../text/vocabulary.js';

export interface Block {
  job: JobLine;
  lines: Line[];
  /** The one that has the job's id. */
  idLine: Line;
  /** Whether the job's outcome is said in a way that cannot be taken for the other. */
  hasPlainOutcome: boolean;
  /** What the input and the student's own trace say of the job. */
  facts: JobFacts | undefined;
  traced: TracedCounts | undefined;
}

export type TracedCounts = Record<'faults' | 'clean' | 'dirty', number>;

/** How many lines below its id a job's size can stand. */
const MAX_LINES_TO_SIZE = 12;
const MAX_BLOCK_LINES = 60;
/** Without a clear label, this share of a slot's values must be ids that come with their job's size or length. */
const MIN_SHARE_OF_IDS = 0.75;
/** What a label adds to the share of a slot's values that fit. A clear one ranks just below a perfect fit. */
export const WORTH_OF_CLEAR_LABEL = 0.9;
export const WORTH_OF_HINT = 0.3;

/** Every field is there from the start, so that the engine gives all jobs one compact form. */
function emptyJobLine(line: number, jobId: number): JobLine {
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
    source: none,
  };
}

/** A slot holds ids if its label says so, or if each comes with that job's size or length. A line has one such slot. */
export function takeIdSlots(files: ScannedFile[], facts: Facts[]): void {
  const hits = new Map<Slot, number>();
  for (const [file, { lines }] of files.entries()) {
    for (const [at, line] of lines.entries()) {
      for (const [index, slot] of line.shape.slots.entries()) {
        const job = slot.field === null ? facts[file]!.get(wholeOf(line.values[index]) ?? -1) : undefined;
        if (job === undefined || (slot.isClear && !slot.names.includes('jobId'))) continue;
        const near = line.values.length > 3 ? [line] : lines.slice(at, at + MAX_LINES_TO_SIZE);
        const isOwn = (value: number | undefined): boolean => value === job.size || value === job.references.length;
        if (near.some(({ values }) => values.some((value) => isOwn(wholeOf(value)))))
          hits.set(slot, (hits.get(slot) ?? 0) + 1);
      }
    }
  }
  const scoreOf = (slot: Slot): number => {
    const fit = (hits.get(slot) ?? 0) / Math.max(slot.count, 1);
    if (slot.field !== null && slot.field !== 'jobId') return 0;
    if (slot.names.includes('jobId'))
      return slot.isClear ? fit + WORTH_OF_CLEAR_LABEL : fit >= MIN_SHARE_OF_IDS ? fit + WORTH_OF_HINT : 0;
    return fit >= MIN_SHARE_OF_IDS && slot.count > 2 && (slot.names.length === 0 || slot.names[0] === 'outcome')
      ? fit
      : 0;
  };
  for (const { slots } of shapesOf(files)) {
    const [best] = slots.filter((slot) => scoreOf(slot) > 0).sort((a, b) => scoreOf(b) - scoreOf(a));
    if (best !== undefined) best.field = 'jobId';
  }
}

/** A block starts at an id, or at the lines that come before the id every time. It ends where the next starts. */
export function blocksOf({ lines }: ScannedFile, facts: Facts, traced: Map<number, TracedCounts>): Block[] {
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
        job: emptyJobLine(line.number, jobId),
        lines: ahead.concat(line),
        idLine: line,
        hasPlainOutcome: false,
        facts: facts.get(jobId),
        traced: traced.get(jobId),
      });
      ahead = [];
    } else if (line.shape.slots.some((slot) => leading.has(slot))) {
      ahead = [...ahead, line].slice(-MAX_LINES_TO_SIZE);
    } else if (open !== undefined && open.lines.length < MAX_BLOCK_LINES) {
      open.lines.push(line);
    }
  }
  return blocks;
}

function reportsAgain(line: Line, other: Line): boolean {
  return line.shape.slots.some((slot) => slot.field === 'jobId' && other.shape.slots.includes(slot));
}

/** A message may name a job long before its report does. The report starts at the last id ahead of its size. */
export function startAtReport(block: Block): void {
  const { lines, job } = block;
  const first = lines.findIndex((line) => valueOf(line, 'size') !== undefined);
  block.idLine = lines.slice(0, first + 1).findLast((line) => valueOf(line, 'jobId') !== undefined) ?? block.idLine;
  job.line = block.idLine.number;
}

export const statisticsIn = ({ job }: Block): number => JOB_STATISTICS.filter((name) => job[name] !== undefined).length;

/**
 * A program may tell of a job in several places: at its admission, at its end, and in a summary. Where those differ in
 * form and agree in what they say, the fullest is the job's report, and the others fill its gaps.
 */
export function withoutRestatements(blocks: Block[]): Block[] {
  const fullest = new Map<number, Block>();
  for (const block of blocks) {
    const best = fullest.get(block.job.jobId);
    if (best === undefined || statisticsIn(block) > statisticsIn(best)) fullest.set(block.job.jobId, block);
  }
  return blocks.filter((block) => {
    const report = fullest.get(block.job.jobId)!;
    if (!restates(block, report)) return true;
    if (JOB_STATISTICS.some((name) => report.job[name] === undefined && block.job[name] !== undefined)) {
      for (const name of JOB_STATISTICS) report.job[name] ??= block.job[name];
      report.lines.push(...block.lines);
    }
    return false;
  });
}

function restates(block: Block, report: Block): boolean {
  if (block.idLine.shape === report.idLine.shape) return false;
  const agree = (a: unknown, b: unknown): boolean => a === undefined || b === undefined || a === b;
  const outcomeOf = ({ idLine }: Block): boolean | undefined => outcomeIn(idLine.shape.words)?.isNormal;
  return (
    agree(outcomeOf(block), outcomeOf(report)) &&
    JOB_STATISTICS.every((name) => agree(block.job[name], report.job[name]))
  );
}
