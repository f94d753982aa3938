// Decides which slot holds each of a job's statistics, by its label and by how well its values fit.

import { JOB_STATISTICS, type JobStatistic, shareOf, type TraceLine } from '../records.js';
import { type Slot, valueOf } from '../text/sheet.js';
import { wholeOf } from '../text/tokens.js';
import type { Block, TracedCounts } from './blocks.js';

interface Mention {
  block: Block;
  value: number;
}

/** A slot with no clear label needs this share of its values to fit. */
const MOST = 0.75;
/** Below a perfect fit, which an unknown label can have, and above any other. */
const [CLEAR_LABEL, HINT] = [0.9, 0.3];
/** For a value that a common mistake would give. */
const NEARLY = 0.8;
/** The values of a slot that decide what it holds. */
const SAMPLE = 1000;
const TWINS: Partial<Record<JobStatistic, JobStatistic>> = { clean: 'dirty', dirty: 'clean' };

export function countsIn(rows: TraceLine[]): TracedCounts {
  const replacements = rows.filter(({ victim }) => victim !== null);
  const dirty = replacements.filter(({ modified }) => modified).length;
  return { faults: rows.length, clean: replacements.length - dirty, dirty };
}

export function fitOf(statistic: JobStatistic, value: number, { facts, traced }: Block): number {
  if (facts === undefined) return 0;
  const graded = (isExact: boolean, isNear: boolean): number => (isExact ? 1 : isNear ? NEARLY : 0);
  switch (statistic) {
    case 'size':
      return Number(value === facts.size);
    case 'frames':
      return graded(
        value === facts.allotment,
        Math.abs(value - facts.allotment) === 1 || value === Math.min(facts.allotment, facts.pagesUsed.size),
      );
    case 'fragmentation':
      return graded(
        value === facts.fragmentation,
        value + facts.fragmentation === (facts.size + facts.fragmentation) / facts.pages,
      );
    case 'length':
      return Number([facts.references.length, facts.executable, facts.executable + 1].includes(value));
    case 'faults':
      return Number(
        value === traced?.faults || (facts.executable < facts.references.length && value - 1 === traced?.faults),
      );
    default:
      return Number(value === traced?.[statistic]);
  }
}

/** Fills in the blocks' statistics, from the best-supported slot down. Returns the slots that only a hint supports. */
export function takeStatistics(blocks: Block[]): Slot[] {
  const candidates = [...mentionsBySlot(blocks)].flatMap(([slot, mentions]) =>
    JOB_STATISTICS.map((statistic) => ({ slot, mentions, statistic, ...supportOf(slot, mentions, statistic) })),
  );
  const guessed: Slot[] = [];
  const ranked = candidates
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || b.mentions.length - a.mentions.length);
  // A line that only some jobs have, such as a total or an error's, must not win by luck over one that every job has.
  const isRare = ({ mentions }: { mentions: Mention[] }): boolean =>
    2 * mentions.length <= Math.min(blocks.length, SAMPLE);
  for (const { slot, mentions, statistic, isSure } of [
    ...ranked.filter((one) => !isRare(one)),
    ...ranked.filter(isRare),
  ]) {
    if (slot.field !== null || shareOf(mentions, ({ block }) => block.job[statistic] === undefined) <= 0.5) continue;
    slot.field = statistic;
    if (!isSure) guessed.push(slot);
    for (const { block, value } of mentions) block.job[statistic] ??= value;
  }
  for (const { job, lines } of blocks.length > SAMPLE ? blocks : []) {
    for (const statistic of JOB_STATISTICS)
      for (const line of lines) job[statistic] ??= wholeOf(valueOf(line, statistic));
  }
  return guessed;
}

function supportOf(slot: Slot, mentions: Mention[], statistic: JobStatistic): { score: number; isSure: boolean } {
  const isNamed = slot.names.includes(statistic);
  const fit = shareOf(mentions, ({ value, block }) => fitOf(statistic, value, block));
  if (isNamed) return { score: fit + (slot.isClear ? CLEAR_LABEL : HINT), isSure: slot.isClear || fit >= MOST };
  if (slot.isClear || slot.names.includes(TWINS[statistic]!)) return { score: 0, isSure: false };
  // A size in pages stands only where there is none in bytes.
  const isInPages =
    statistic === 'size' &&
    shareOf(mentions, ({ value, block }) => Math.abs(value - (block.facts?.pages ?? NaN)) <= 1) >= MOST;
  return { score: fit >= MOST ? fit : isInPages && slot.names.includes('pages') ? HINT / 2 : 0, isSure: true };
}

function mentionsBySlot(blocks: Block[]): Map<Slot, Mention[]> {
  const mentions = new Map<Slot, Mention[]>();
  for (const block of blocks) {
    for (const { shape, values } of block.lines) {
      for (const [index, slot] of shape.slots.entries()) {
        const value = slot.field === null ? wholeOf(values[index]) : undefined;
        if (value === undefined) continue;
        if (!mentions.has(slot)) mentions.set(slot, []);
        if (mentions.get(slot)!.length < SAMPLE) mentions.get(slot)!.push({ block, value });
      }
    }
  }
  return mentions;
}
