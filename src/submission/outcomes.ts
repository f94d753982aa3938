// Whether a job ended normally: as a column says it, or as a message on a line of its own.

import type { Fact } from './labelled-line.js';
import type { MemStatField } from './mem-stat-grammar.js';
import type { JobLine } from './records.js';
import type { ScannedLine } from './scan.js';
import { truthOf } from './values.js';
import { normalizeLabel } from './vocabulary.js';

const ABNORMAL = /\bab ?n|not normal|\babend|reject/;
const NORMAL = /(?<!ab |not )\bnorm/;
const BAD_END = /(?<!no )error|abort|fail|kill|crash|invalid|illegal|memory fault|violation|unsuccess/;
const GOOD_END = /\bsuccess|complete|\bok\b|finished|\bdone\b/;

/** Only the handout's own words. A title that has both, as "normal/abnormal" does, says nothing. */
function plainOutcome(words: string): boolean | undefined {
  const [isNormal, isAbnormal] = [NORMAL.test(words), ABNORMAL.test(words)];
  return isNormal === isAbnormal ? undefined : isNormal;
}

function outcomeIn(text: string): boolean | undefined {
  const words = normalizeLabel(text);
  if (NORMAL.test(words) || ABNORMAL.test(words)) return plainOutcome(words);
  return BAD_END.test(words) ? false : GOOD_END.test(words) || undefined;
}

/** Null if the value is a bit whose label does not say which way round it is. */
export function outcomeOfFact({ field, label, value, isWeak }: Fact<MemStatField>): boolean | undefined | null {
  if (field !== 'outcome' || (isWeak && value.kind === 'int')) return undefined;
  if (value.kind === 'text') return /^a$/i.test(value.text) ? false : outcomeIn(value.text);
  const [trueMeans, truth] = [outcomeIn(label), truthOf(value)];
  if (value.kind === 'int' && /exit|code/i.test(label)) return value.number === 0;
  if (truth === undefined) return undefined;
  if (trueMeans !== undefined) return truth === trueMeans;
  return value.kind === 'int' ? null : truth || /^n$/i.test(value.text);
}

/** A job's statistics and the lines that they span. */
export interface Block {
  job: JobLine;
  lastLine: number;
}

/** Gives each message to the job that it names or stands in; or else to the next or the last, as the file's habit is. */
export function applyMessages(blocks: readonly Block[], lines: readonly ScannedLine<MemStatField>[]): void {
  const candidates = lines.filter(
    ({ facts, text }) =>
      !/terminations|\bjobs\b/i.test(text) && !facts.some((fact) => outcomeOfFact(fact) !== undefined),
  );
  const plain = candidates.filter(({ text }) => plainOutcome(normalizeLabel(text)) !== undefined);
  const saysNormal = plain.some(({ text }) => outcomeIn(text) === true);
  const messages = saysNormal ? plain : candidates.filter(({ text }) => outcomeIn(text) !== undefined);
  const comeAfter =
    (messages[0]?.number ?? 0) > (blocks[0]?.job.line ?? 0) &&
    messages.at(-1)!.number >= (blocks.at(-1)?.job.line ?? 0);

  const byId = new Map(blocks.map((block) => [block.job.jobId, block]));
  const said = new Map<JobLine, Set<boolean>>();
  let next = 0;
  for (const { number, text, facts } of messages) {
    while (next < blocks.length && blocks[next]!.job.line <= number) next++;
    const jobId = facts.find(({ field }) => field === 'jobId')?.value.number;
    const isInside = number <= (blocks[next - 1]?.lastLine ?? 0);
    const block = isInside || jobId === undefined ? blocks[isInside || comeAfter ? next - 1 : next] : byId.get(jobId);
    if (block !== undefined) said.set(block.job, (said.get(block.job) ?? new Set<boolean>()).add(outcomeIn(text)!));
  }
  for (const [job, outcomes] of said) if (outcomes.size === 1) job.isNormal ??= outcomes.has(true);
}
