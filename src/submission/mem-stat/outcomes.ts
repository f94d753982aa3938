// Whether each job ended normally: as words say it, on its lines or in a banner, or as a flag or a code does.

import { groupedBy } from '../../input/grouped-by.js';
import { joined, shareOf } from '../records.js';
import type { Legend } from '../text/legend.js';
import { type Line, type Shape, type Sheet, type Slot, valueOf } from '../text/sheet.js';
import { truthOf } from '../text/tokens.js';
import { outcomeIn } from '../text/vocabulary.js';
import { wordsOf } from '../text/words.js';
import type { Block } from './blocks.js';

type Said = NonNullable<ReturnType<typeof outcomeIn>>;
type Outcomes = (boolean | undefined)[];

const MAX_CODES = 4;
const [MOST, NEARLY_ALL] = [0.75, 0.92];
const isSound = ({ facts }: Block): boolean => facts === undefined || facts.executable === facts.references.length;

/** @param blocks Each sheet's blocks that have statistics. */
export function takeOutcomes(sheets: Sheet[], blocks: Block[][], legend: Legend): void {
  const all = joined(blocks);
  const agreement = (outcomes: Outcomes): number =>
    shareOf(all, (block, index) => (outcomes[index] ?? true) === isSound(block));
  const said = new Map<Shape, Said | undefined>();
  const saidOn = ({ shape }: Line): Said | undefined => {
    if (!said.has(shape)) said.set(shape, isTally(shape) ? undefined : outcomeIn(shape.words));
    return said.get(shape);
  };
  const given = (outcomes: Outcomes): number => shareOf(outcomes, (outcome) => outcome !== undefined);
  const readings = (['next', 'last', 'section'] as const).map((habit) =>
    joined(sheets.map((sheet, index) => inWords(sheet, blocks[index]!, habit, saidOn))),
  );
  const words = readings.sort((a, b) => agreement(b) - agreement(a) || given(b) - given(a))[0]!;
  const isWhole = given(words) > MOST && (words.includes(false) || all.every(isSound));
  const outcomes = (isWhole ? undefined : inCodes(all, legend)) ?? words;
  // Some programs speak up only for a job that ends badly.
  const unsaid = outcomes.includes(false) && !outcomes.includes(true) ? true : undefined;
  for (const [index, block] of all.entries()) block.job.isNormal = outcomes[index] ?? unsaid;
}

/** "Normal terminations: 20" is about no one job. */
function isTally({ words, slots }: Shape): boolean {
  return (
    slots.length > 0 &&
    slots.every(({ field }) => field === null || field === 'other') &&
    /\b(terminations|jobs|total|summary)\b/.test(words)
  );
}

/** @param habit Whom a banner with no id is for: the next job, the last, or all up to the next banner. */
function inWords(
  { lines }: Sheet,
  blocks: Block[],
  habit: 'next' | 'last' | 'section',
  saidOn: (line: Line) => Said | undefined,
): Outcomes {
  const heard = blocks.map((): Said | undefined => undefined);
  // The handout's own words outweigh others, and of two alike a bad end is the news.
  const hear = (index: number, said: Said): void => {
    const before = heard[index] ?? said;
    if (index in heard)
      heard[index] = before.isPlain === said.isPlain ? (said.isNormal ? before : said) : said.isPlain ? said : before;
  };
  const indexOf = new Map<number, number>();
  blocks.forEach(({ job }, index) => indexOf.set(job.jobId, index));
  let [next, banner]: [number, Said | undefined] = [0, undefined];
  for (const line of lines) {
    for (; next < blocks.length && blocks[next]!.job.line <= line.number; next++)
      if (banner !== undefined) hear(next, banner);
    const said = saidOn(line);
    if (said === undefined) continue;
    const jobId = valueOf(line, 'jobId');
    if (next > 0 && line.number <= lastLineOf(blocks[next - 1]!)) hear(next - 1, said);
    else if (jobId !== undefined) hear(indexOf.get(Number(jobId)) ?? -1, said);
    else if (habit === 'section') banner = { ...said, isPlain: false };
    else hear(habit === 'next' ? next : next - 1, said);
  }
  return heard.map((said) => said?.isNormal);
}

function lastLineOf({ lines, job }: Block): number {
  const holdsStatistic = ({ field }: Slot): boolean =>
    field !== null && field !== 'free' && field !== 'occupied' && field !== 'other';
  return lines.findLast(({ shape }) => shape.slots.some(holdsStatistic))?.number ?? job.line;
}

/** A label or a legend says what a code means. With neither, a code stands for what most of its jobs did. */
function inCodes(blocks: Block[], legend: Legend): Outcomes | undefined {
  const spare = new Set(
    blocks.flatMap(({ lines }) =>
      lines.flatMap(({ shape }) =>
        shape.slots.filter(({ field, isClear, names }) => field === null && (!isClear || names[0] === 'outcome')),
      ),
    ),
  );
  const labelled = [...spare].filter(({ names }) => names.includes('outcome'));
  const codesIn = (slot: Slot): string[] =>
    blocks.map(({ lines }) => {
      const line = lines.find(({ shape }) => shape.slots.includes(slot));
      return String(line?.values[line.shape.slots.indexOf(slot)] ?? '');
    });

  for (const slot of [...new Set([...labelled, ...spare])]
    .filter(({ count }) => 2 * count > blocks.length)
    .slice(0, 40)) {
    const codes = codesIn(slot);
    const trueMeans = /\b(code|exit|type)\b/i.test(wordsOf(slot.text))
      ? undefined
      : outcomeIn(wordsOf(slot.text))?.isNormal;
    const stated = codes.map(
      (code) =>
        legend.outcomes.get(code) ??
        (trueMeans === undefined || truthOf(code) === undefined ? undefined : truthOf(code) === trueMeans),
    );
    const isLabelled = labelled.includes(slot);
    const outcomes =
      (isLabelled || codes.every((code) => code.length < 2)) && !stated.includes(undefined)
        ? stated
        : inferred(blocks, codes, isLabelled);
    if (outcomes === undefined) continue;
    slot.field = 'outcome';
    return outcomes;
  }
  // Words that we do not know still tell two kinds of job apart.
  const isOnOutcome = ({ shape }: Line): boolean =>
    shape.slots.length === 0 && /\b(status|result|exit|outcome|term)/.test(shape.words);
  const wordings = blocks.map(
    ({ lines, job }) => (lines.find(isOnOutcome) ?? lines.find(({ number }) => number === job.line))!.shape.words,
  );
  return inferred(blocks, wordings, false);
}

/** With no label to vouch for them, the codes must tell nearly all jobs that have a bad reference from the rest. */
function inferred(blocks: Block[], codes: string[], isLabelled: boolean): Outcomes | undefined {
  const groups = [...groupedBy(blocks.keys(), (index) => codes[index]!).values()];
  const soundIn = (indexes: number[]): number => indexes.filter((index) => isSound(blocks[index]!)).length;
  const normal = codes[groups.sort((a, b) => soundIn(b) - soundIn(a))[0]?.[0] ?? 0];
  const outcomes = codes.map((code) => code === normal);
  const isTelling =
    groups.length > 1 && shareOf(blocks, (block, index) => outcomes[index] === isSound(block)) >= NEARLY_ALL;
  return groups.length <= MAX_CODES && (isLabelled || (isTelling && !blocks.every(isSound))) ? outcomes : undefined;
}
