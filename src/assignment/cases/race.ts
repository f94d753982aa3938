// Scheduler cases are races. Job 1 does what the rule is about, while one or two pacing jobs do the same thing over and
// over. The model shows how far a pacer gets by the time job 1 ends, under the fair readings. A pacer that is cut a little
// shorter than that must end before job 1, and one that is a little longer must end after it.

import { listed } from '../../report/wording.js';
import type { CaseBuilder } from './case-builder.js';
import { type Draft, type DraftJob, isTooLong, jobsInWords, MAX_CASE_REFERENCES } from './draft.js';
import { ScheduleModel } from './schedule-model.js';
import type { Variant } from './variant.js';

/** How much shorter or longer a pacer is made, as a share of its length. The most forgiving comes first. */
const MARGINS = [0.2, 0.08];
/** Lengths are measured under one in this many of the fair readings. The draft that is chosen is checked under all. */
const SAMPLE_EVERY = 9;

export interface Race {
  /** Job 1's script for one round, by the round's number from 0. */
  round(index: number): string;
  rounds: number;
  /** What job 1 does, as a clause that follows its name. */
  does: string;
  /** Given if each round begins with a page fault: the pages of a job that does this many rounds. */
  pagesFor?(rounds: number): number;
  /** How many more jobs do as job 1 does, for twice as long, to keep the CPU busy. */
  copies?: number;
  /** A pacer only computes, or only reads. */
  pacer: 'p' | 'r';
}

/** Where a pacer must end, beside job 1. */
export type Side = 'before' | 'after';

/** @param layouts The pacers to try, such as `[['after'], ['before', 'after']]`. */
export function* draftsOfRace(builder: CaseBuilder, rule: string, race: Race, layouts: Side[][]): Generator<Draft> {
  const sample = builder.fairPrograms.filter((_, index) => index % SAMPLE_EVERY === 0);
  const roundsOfRunners = [race.rounds, ...Array<number>(race.copies ?? 0).fill(2 * race.rounds)];
  for (const sides of layouts) {
    const small = builder.smallPages(roundsOfRunners.length + sides.length);
    const pages = roundsOfRunners.map((rounds) => race.pagesFor?.(rounds) ?? small);
    if (!builder.holdsTogether([...pages, ...sides.map(() => small)])) continue;
    const runners = roundsOfRunners.map((rounds, index) => {
      const script = Array.from({ length: rounds }, (_, round) => race.round(round)).join(' ');
      // Every job ends with a page fault, so that the trace shows the order of ending too.
      return builder.job(pages[index]!, race.pagesFor === undefined ? `${script} pb` : script);
    });
    if (isTooLong({ arrivals: runners })) return;
    const pacers = builder.jobs(sides.length, small, `${race.pacer}a*${MAX_CASE_REFERENCES} pb`);
    const endFirst = sides[0] === 'before' ? [runners.length + 1, 1] : [1];
    for (const arrivals of withPacersCut([...runners, ...pacers], sides, MARGINS, sample))
      yield { rule: `${rule} ${describe(race, sides.length, endFirst)}`, arrivals, endFirst };
  }
}

/** For each margin, cuts the pacers one after another. They are the last jobs, one for each side. */
function* withPacersCut(jobs: DraftJob[], sides: Side[], margins: number[], sample: Variant[]): Generator<DraftJob[]> {
  const [side, ...laterSides] = sides;
  if (side === undefined) {
    yield jobs;
    return;
  }
  const index = jobs.length - sides.length;
  const reached: number[] = [];
  for (const variant of sample) {
    reached.push(executedWhenFirstJobEnds(jobs, variant)[index]!);
    if (reached.at(-1)! >= MAX_CASE_REFERENCES) return;
  }
  const [repeated, last] = jobs[index]!.words;
  for (const margin of margins) {
    const times =
      side === 'before'
        ? Math.floor(Math.min(...reached) * (1 - margin)) - 1
        : Math.ceil(Math.max(...reached) * (1 + margin)) + 1;
    const pacer = { ...jobs[index]!, words: [{ ...repeated!, times }, last!] };
    if (times > 0) yield* withPacersCut(jobs.with(index, pacer), laterSides, [margin], sample);
  }
}

function executedWhenFirstJobEnds(jobs: DraftJob[], variant: Variant): number[] {
  for (const { jobId, executed } of new ScheduleModel(jobs, variant).endings()) if (jobId === 1) return executed;
  throw new Error('Job 1 of a race was never admitted.');
}

function describe({ does, copies = 0, pacer }: Race, pacers: number, endFirst: number[]): string {
  const named = (first: number, count: number, singular: string, plural: string): string =>
    `${jobsInWords(first, count)} ${count === 1 ? singular : plural}`;
  const verb = pacer === 'p' ? 'only compute' : 'only read';
  const others = [
    ...(copies > 0 ? [`${named(2, copies, 'does', 'do')} the same for longer`] : []),
    named(2 + copies, pacers, `${verb}s`, verb),
  ];
  const order = `job ${endFirst[0]} ends first${endFirst.length > 1 ? `, and then job ${endFirst[1]}` : ''}`;
  return `Here job 1 ${does}, while ${listed(others)}. By these rules ${order}.`;
}
