// Decides which slot holds each of a job's statistics, by its label and by how well its values fit.

import { JOB_STATISTICS, type JobStatistic, shareOf, type TraceLine } from '../records.js';
import { type Slot, valueOf } from '../text/scanned-file.js';
import { wholeOf } from '../text/tokens.js';
import { type Block, type TracedCounts, WORTH_OF_CLEAR_LABEL, WORTH_OF_HINT } from './blocks.js';

interface Mention {
  block: Block;
  value: number;
}

/** A slot with no label for a statistic is taken for it only if this share of its values fit. */
const MIN_SHARE_FITTING = 0.75;
/** How well a value fits if a common mistake would give it. A right value fits by 1. */
const FIT_OF_COMMON_MISTAKE = 0.8;
/** So many of a slot's values are enough to decide what it holds. */
const MAX_VALUES_SAMPLED = 1000;
/** A label for one of these rules out the other, even if it is not clear. */
const OPPOSITES: Partial<Record<JobStatistic, JobStatistic>> = { clean: 'dirty', dirty: 'clean' };

export function countsIn(rows: TraceLine[]): TracedCounts {
  const replacements = rows.filter(({ victim }) => victim !== null);
  const dirty = replacements.filter(({ modified }) => modified).length;
  return { faults: rows.length, clean: replacements.length - dirty, dirty };
}

export function fitOf(statistic: JobStatistic, value: number, { facts, traced }: Block): number {
  if (facts === undefined) return 0;
  const graded = (isExact: boolean, isNear: boolean): number => (isExact ? 1 : isNear ? FIT_OF_COMMON_MISTAKE : 0);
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

/** Fills in the blocks' statistics, from the best-supported slot down. */
export function takeStatistics(blocks: Block[]): void {
  const candidates = [...mentionsBySlot(blocks)].flatMap(([slot, mentions]) =>
    JOB_STATISTICS.map((statistic) => ({ slot, mentions, statistic, score: supportOf(slot, mentions, statistic) })),
  );
  const ranked = candidates
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score || b.mentions.length - a.mentions.length);
  // A line that only some jobs have, such as a total or an error's, must not win by luck over one that every job has.
  const isRare = ({ mentions }: { mentions: Mention[] }): boolean =>
    2 * mentions.length <= Math.min(blocks.length, MAX_VALUES_SAMPLED);
  for (const { slot, mentions, statistic } of [...ranked.filter((one) => !isRare(one)), ...ranked.filter(isRare)]) {
    if (slot.field !== null || shareOf(mentions, ({ block }) => block.job[statistic] === undefined) <= 0.5) continue;
    slot.field = statistic;
    for (const { block, value } of mentions) block.job[statistic] ??= value;
  }
  for (const { job, lines } of blocks.length > MAX_VALUES_SAMPLED ? blocks : []) {
    for (const statistic of JOB_STATISTICS)
      for (const line of lines) job[statistic] ??= wholeOf(valueOf(line, statistic));
  }
}

/** How strongly the label and the values say that the slot holds this statistic. 0 if they rule it out. */
function supportOf(slot: Slot, mentions: Mention[], statistic: JobStatistic): number {
  const fit = shareOf(mentions, ({ value, block }) => fitOf(statistic, value, block));
  if (slot.names.includes(statistic)) return fit + (slot.isClear ? WORTH_OF_CLEAR_LABEL : WORTH_OF_HINT);
  if (slot.isClear || slot.names.includes(OPPOSITES[statistic]!)) return 0;
  if (fit >= MIN_SHARE_FITTING) return fit;
  // A size in pages ranks last, so that it stands only where there is none in bytes.
  const isInPages = ({ value, block }: Mention): boolean => Math.abs(value - (block.facts?.pages ?? NaN)) <= 1;
  const isSize =
    statistic === 'size' && slot.names.includes('pages') && shareOf(mentions, isInPages) >= MIN_SHARE_FITTING;
  return isSize ? WORTH_OF_HINT / 2 : 0;
}

function mentionsBySlot(blocks: Block[]): Map<Slot, Mention[]> {
  const mentions = new Map<Slot, Mention[]>();
  for (const block of blocks) {
    for (const { shape, values } of block.lines) {
      for (const [index, slot] of shape.slots.entries()) {
        const value = slot.field === null ? wholeOf(values[index]) : undefined;
        if (value === undefined) continue;
        if (!mentions.has(slot)) mentions.set(slot, []);
        if (mentions.get(slot)!.length < MAX_VALUES_SAMPLED) mentions.get(slot)!.push({ block, value });
      }
    }
  }
  return mentions;
}
