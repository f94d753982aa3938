// Whether each job ended normally: as words say it, on its lines or in a banner, or as a flag or a code does.

import { groupedBy } from '../../input/grouped-by.js';
import { JOB_STATISTICS, joined, shareOf } from '../records.js';
import type { Legend } from '../text/legend.js';
import { type Line, type Shape, type ScannedFile, type Slot, valueOf } from '../text/scanned-file.js';
import { truthOf } from '../text/tokens.js';
import { outcomeIn } from '../text/vocabulary.js';
import { wordsOf } from '../text/words.js';
import type { Block } from './blocks.js';

/** What a line, or a code, says of how a job ended. */
type Said = NonNullable<ReturnType<typeof outcomeIn>>;
/** One for each job. */
type Outcomes = (Said | undefined)[];
/** Whom a banner with no id is about: the next job, the last one, all up to the next banner, or nobody. */
const BANNER_SCOPES = ['none', 'next', 'last', 'section'] as const;

/** A normal end, and up to three kinds of error. */
const MAX_CODES = 4;
const MAX_SLOTS_TRIED = 40;
/** Words must give the outcome of this share of the jobs, or else codes are looked for. */
const MIN_SHARE_IN_WORDS = 0.75;
/** Codes with no label must be right for this share of the jobs. It allows one slip among thirteen. */
const MIN_SHARE_OF_RIGHT_CODES = 0.92;

const shouldEndNormally = ({ facts }: Block): boolean =>
  facts === undefined || facts.executable === facts.references.length;
const has = (outcomes: Outcomes, isNormal: boolean): boolean => outcomes.some((said) => said?.isNormal === isNormal);

/** @param blocks Each file's blocks that have statistics. */
export function takeOutcomes(files: ScannedFile[], blocks: Block[][], legend: Legend): void {
  const all = joined(blocks);
  const saidByShape = new Map<Shape, Said | undefined>();
  const saidOn = ({ shape }: Line): Said | undefined => {
    if (!saidByShape.has(shape)) saidByShape.set(shape, saidBy(shape));
    return saidByShape.get(shape);
  };
  const shareRight = (outcomes: Outcomes): number =>
    shareOf(all, (block, index) => (outcomes[index]?.isNormal ?? true) === shouldEndNormally(block));
  const shareGiven = (outcomes: Outcomes): number => shareOf(outcomes, (said) => said !== undefined);

  const [ownLines, ...withBanners] = BANNER_SCOPES.map((scope) =>
    joined(files.map((file, index) => inWords(file, blocks[index]!, scope, saidOn))),
  );
  // Banners are passed over only if the jobs' own lines say it all.
  const candidates = shareGiven(ownLines!) === 1 ? [...withBanners, ownLines!] : withBanners;
  const words = candidates.sort((a, b) => shareRight(b) - shareRight(a) || shareGiven(b) - shareGiven(a))[0]!;
  const doWordsSuffice = shareGiven(words) > MIN_SHARE_IN_WORDS && (has(words, false) || all.every(shouldEndNormally));
  const outcomes = (doWordsSuffice ? undefined : inCodes(all, legend)) ?? words;
  // Some programs speak up only for a job that ends badly.
  const unsaid = has(outcomes, false) && !has(outcomes, true) ? true : undefined;
  for (const [index, block] of all.entries()) {
    block.job.isNormal = outcomes[index]?.isNormal ?? unsaid;
    block.hasPlainOutcome = outcomes[index]?.isPlain === true;
  }
}

/** On a line of words alone, "abnormal" is plain only as the word for an ending, or with little beside it. */
function saidBy(shape: Shape): Said | undefined {
  const said = isTally(shape) ? undefined : outcomeIn(shape.words);
  const isRemark = shape.slots.length === 0 && !/termin|\bend|exit|finish|status|^\w+( \w+)?$/.test(shape.words);
  return said && isRemark ? { ...said, isPlain: false } : said;
}

/** "Normal terminations: 20" is about no one job. */
function isTally({ words, slots }: Shape): boolean {
  return (
    slots.length > 0 &&
    slots.every(({ field }) => field === null || field === 'other') &&
    /\b(terminations|jobs|total|summary)\b/.test(words)
  );
}

function inWords(
  { lines }: ScannedFile,
  blocks: Block[],
  scope: (typeof BANNER_SCOPES)[number],
  saidOn: (line: Line) => Said | undefined,
): Outcomes {
  const heard: Outcomes = blocks.map(() => undefined);
  const contradicted = new Set<number>();
  // Plain words outweigh others. Of two that weigh the same and disagree, the bad end is taken, but not as plain.
  const hear = (index: number, said: Said): void => {
    if (!(index in heard)) return;
    const before = heard[index] ?? said;
    if (before.isPlain !== said.isPlain) heard[index] = said.isPlain ? said : before;
    else heard[index] = said.isNormal ? before : said;
    if (before.isPlain && said.isPlain && before.isNormal !== said.isNormal) contradicted.add(index);
  };
  const indexOf = new Map<number, number>();
  blocks.forEach(({ job }, index) => indexOf.set(job.jobId, index));
  let next = 0;
  let banner: Said | undefined;
  for (const line of lines) {
    for (; next < blocks.length && blocks[next]!.job.line <= line.number; next++)
      if (banner !== undefined) hear(next, banner);
    const said = saidOn(line);
    if (said === undefined) continue;
    const jobId = valueOf(line, 'jobId');
    if (next > 0 && line.number <= lastLineOf(blocks[next - 1]!)) hear(next - 1, said);
    else if (jobId !== undefined) hear(indexOf.get(Number(jobId)) ?? -1, said);
    else if (scope === 'section') banner = { ...said, isPlain: false };
    else if (scope !== 'none') hear(scope === 'next' ? next : next - 1, said);
  }
  return heard.map((said, index) => {
    // What the line with the job's id says plainly stands, whatever the messages around it say.
    const own = saidOn(blocks[index]!.idLine);
    if (own?.isPlain === true) return own;
    return contradicted.has(index) ? { isNormal: false, isPlain: false } : said;
  });
}

function lastLineOf({ lines, job }: Block): number {
  const holdsStatistic = ({ field }: Slot): boolean => JOB_STATISTICS.some((name) => name === field);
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
      const isSame = (other: Slot): boolean =>
        other === slot || (slot.text !== '' && other.text === slot.text && slot.heading === undefined);
      const line = lines.find(({ shape }) => shape.slots.some(isSame));
      return String(line?.values[line.shape.slots.findIndex(isSame)] ?? '');
    });

  for (const slot of [...new Set([...labelled, ...spare])]
    .filter((one) => 2 * one.count > blocks.length || labelled.filter(({ text }) => text === one.text).length > 1)
    .slice(0, MAX_SLOTS_TRIED)) {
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
        ? stated.map((isNormal) => ({ isNormal: isNormal!, isPlain: true }))
        : inferredFrom(blocks, codes, isLabelled);
    if (outcomes === undefined) continue;
    slot.field = 'outcome';
    return outcomes;
  }
  // Words that we do not know still tell two kinds of job apart.
  const isOnOutcome = ({ shape }: Line): boolean =>
    shape.slots.length === 0 && /\b(status|result|exit|outcome|term)/.test(shape.words);
  const wordings = blocks.map(({ lines, idLine }) => (lines.find(isOnOutcome) ?? idLine).shape.words);
  return inferredFrom(blocks, wordings, false);
}

/** With no label to vouch for them, the codes must tell nearly all jobs that have a bad reference from the rest. */
function inferredFrom(blocks: Block[], codes: string[], isLabelled: boolean): Outcomes | undefined {
  const groups = [...groupedBy(blocks.keys(), (index) => codes[index]!).values()];
  const normalJobsIn = (indexes: number[]): number =>
    indexes.filter((index) => shouldEndNormally(blocks[index]!)).length;
  const normal = codes[groups.sort((a, b) => normalJobsIn(b) - normalJobsIn(a))[0]?.[0] ?? 0];
  const outcomes = codes.map((code) => ({ isNormal: code === normal, isPlain: false }));
  const isTelling =
    groups.length > 1 &&
    shareOf(blocks, (block, index) => outcomes[index]!.isNormal === shouldEndNormally(block)) >=
      MIN_SHARE_OF_RIGHT_CODES;
  return groups.length <= MAX_CODES && (isLabelled || (isTelling && !blocks.every(shouldEndNormally)))
    ? outcomes
    : undefined;
}
