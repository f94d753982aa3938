// The races that scheduler cases are drafted from. Most put job 1 just to one side of a threshold, such as the end of a
// quantum, so that a small error in a number makes a large difference to how far a pacer gets.

import type { Settings } from '../../machine/settings.js';
import { grouped } from '../../report/wording.js';
import type { CaseBuilder } from './case-builder.js';
import { MAX_CASE_REFERENCES } from './draft.js';
import type { Race } from './race.js';

/** Enough rounds that what happens in each outweighs how the race began. */
const ROUNDS = 12;
/** Enough requests that one more or less, as fair programs may have, decides nothing. */
const REQUESTS = 60;
/** A race about boosts lasts for about this many of them, or for fewer if that would be too long. */
const BOOSTS = [6, 2];

/** The scheduler's numbers, counted in instructions. */
interface Lengths {
  firstQuantum: number;
  lastQuantum: number;
  /** What a job executes in each subqueue but the last before it moves down. */
  inSubqueues: number[];
  /** What takes a job from the first subqueue to the last. */
  toLast: number;
  /** How far a race stays from the end of a quantum: half of the shortest, so that a turn more or less still shows. */
  slack: number;
}

export function lengthsOf({ quanta, turns, instructionTime }: Settings): Lengths {
  const instructions = quanta.map((quantum) => Math.ceil(quantum / instructionTime));
  const inSubqueues = turns.map((count, subqueue) => count * instructions[subqueue]!);
  return {
    firstQuantum: instructions[0]!,
    lastQuantum: instructions.at(-1)!,
    inSubqueues,
    toLast: inSubqueues.reduce((total, count) => total + count, 0),
    slack: Math.floor(Math.min(...instructions) / 2),
  };
}

/** What job 1 does in a race. */
type Runner = Omit<Race, 'pacer' | 'copies'>;

function every(instructions: number): string {
  const isTeen = Math.floor(instructions / 10) % 10 === 1;
  const suffix = isTeen ? 'th' : (['th', 'st', 'nd', 'rd'][instructions % 10] ?? 'th');
  return instructions === 1 ? 'every instruction' : `every ${grouped(instructions)}${suffix} instruction`;
}

/** Bursts of this many instructions, of which the last is an r or a w. */
function requesting(instructions: number, rounds = ROUNDS): Runner {
  return {
    round: (index) => `pa*${instructions - 1} ${index < rounds / 2 ? 'r' : 'w'}a`,
    rounds,
    does: `asks for I/O at ${every(instructions)}, ${grouped(rounds)} times`,
  };
}

/** Bursts of this many instructions, each on a page that is absent under any policy and any tie-break. */
function faulting(builder: CaseBuilder, instructions: number, wantedRounds = ROUNDS): Runner {
  // With one frame, any change of page is a fault. With more, only a page that was never used is sure to be.
  const cycle = Math.min(3, builder.pagesAllotted(1));
  const rounds = cycle > 1 ? wantedRounds : Math.min(wantedRounds, Math.floor(builder.maxPages / 2));
  return {
    round: (index) => `p${cycle > 1 ? 'abc'[index % cycle] : index}*${instructions}`,
    rounds,
    pagesFor: (count) => (cycle > 1 ? Math.min(4, builder.pagesAllotted(1)) : count),
    does: `faults at ${every(instructions)}, ${grouped(rounds)} times`,
  };
}

function computing(instructions: number): Runner {
  return { round: () => `pa*${instructions}`, rounds: 1, does: `computes for ${grouped(instructions)} instructions` };
}

/** A computing pacer gets a quantum whenever job 1 gives way. A reading pacer gets one request further each time. */
const againstEitherPacer = (runner: Runner): Race[] => [
  { ...runner, pacer: 'p' },
  { ...runner, pacer: 'r' },
];

/** Job 1 asks for I/O after bursts of each of these lengths. */
export function burstRaces(...lengths: number[]): Race[] {
  return [...new Set(lengths)].flatMap((instructions) => {
    const rounds = Math.min(ROUNDS, Math.floor(MAX_CASE_REFERENCES / 3 / instructions));
    return rounds < 2 ? [] : againstEitherPacer(requesting(instructions, rounds));
  });
}

/**
 * Jobs with bursts of this length keep the CPU between them, so that a pacer in a lower subqueue starves.
 * @param time How long the race lasts, at the least.
 */
function starvingRaces({ ioTime, instructionTime }: Settings, instructions: number, time = 0): Race[] {
  if (instructions < 1) return [];
  const burstTime = instructions * instructionTime;
  const copies = Math.max(1, Math.ceil(ioTime / burstTime));
  const rounds = Math.max(ROUNDS, Math.ceil(time / burstTime / (1 + copies)));
  return rounds > MAX_CASE_REFERENCES ? [] : [{ ...requesting(instructions, rounds), copies, pacer: 'p' }];
}

/**
 * Races that measure how long a job is blocked. The other jobs' short bursts just cover that time, so that a pacer
 * starves, or just fail to, so that it gets a quantum in every round.
 */
function blockingRaces(settings: Settings, time: number, runnerOf: (instructions: number) => Runner): Race[] {
  // A burst that ends within the first quantum never spends a turn, under any reading.
  const longestBurst = Math.max(1, lengthsOf(settings).firstQuantum - 1);
  const instructions = time / settings.instructionTime;
  const copies = Math.max(1, Math.ceil(instructions / longestBurst));
  const covering = Math.max(1, Math.ceil(instructions / copies));
  return [covering, covering - 1, covering - 2]
    .filter((burst) => burst > 0)
    .map((burst) => ({ ...runnerOf(burst), copies, pacer: 'p' }));
}

/** The races that measure quanta and turns where bursts into the last subqueue do not, as under frequent boosts. */
export function otherQuantumRaces(settings: Settings): Race[] {
  const { inSubqueues, firstQuantum, toLast, lastQuantum, slack } = lengthsOf(settings);
  const inFirst = inSubqueues[0] ?? firstQuantum;
  return [
    ...starvingRaces(settings, inFirst - Math.max(1, slack)),
    ...starvingRaces(settings, inFirst + 1 + slack),
    { ...computing(toLast + REQUESTS * lastQuantum), pacer: 'r' },
  ];
}

/** The races with no slack: bursts that end exactly at a threshold, or one instruction past it. */
export function exactRaces(settings: Settings): Race[] {
  const { inSubqueues, toLast, lastQuantum } = lengthsOf(settings);
  const thresholds = [toLast + lastQuantum, toLast + 2 * lastQuantum, toLast].filter((length) => length > 0);
  // Under frequent boosts no job gets that far, but it still leaves the first subqueue or the second.
  const early = inSubqueues.slice(0, 2).map((length, subqueue) => length + (inSubqueues[subqueue - 1] ?? 0));
  return [
    ...burstRaces(...thresholds.flatMap((length) => [length, length + 1])),
    ...early.flatMap((length) => [...starvingRaces(settings, length - 1), ...starvingRaces(settings, length + 2)]),
  ];
}

export function ioRaces(settings: Settings): Race[] {
  return [
    { ...requesting(1, REQUESTS), pacer: 'p' },
    ...blockingRaces(settings, settings.ioTime, (burst) => requesting(burst, REQUESTS / 2)),
  ];
}

export function faultRaces(builder: CaseBuilder): Race[] {
  const { settings } = builder;
  return [
    ...againstEitherPacer(faulting(builder, 1, REQUESTS / 2)).reverse(),
    ...blockingRaces(settings, settings.pageFaultTime, (burst) => faulting(builder, burst)),
    // A small memory may hold no job with more pages to fault on.
    ...againstEitherPacer(faulting(builder, 1, ROUNDS / 2)),
  ];
}

/** Job 1 sinks to the last subqueue and asks for I/O there. The shorter races may end before the first boost. */
export function liftingRaces(settings: Settings): Race[] {
  const { toLast, slack } = lengthsOf(settings);
  const sinking = toLast + 1 + slack;
  const sinksAndThen = (script: string, does: string): Runner => ({
    round: () => `pa*${sinking} ${script}`,
    rounds: 1,
    does: `computes until it is in the last subqueue and then ${does}`,
  });
  return [
    ...[REQUESTS, ROUNDS].map(
      (reads): Race => ({ ...sinksAndThen(`ra*${reads}`, `reads ${reads} times`), pacer: 'p' }),
    ),
    ...burstRaces(sinking),
    ...[toLast, Math.ceil(toLast / 2)].map(
      (length): Race => ({ ...sinksAndThen(`ra pa*${length}`, 'reads once and computes again'), pacer: 'r' }),
    ),
  ];
}

export function boostRaces(settings: Settings, boostEvery: number): Race[] {
  const { inSubqueues, firstQuantum, slack } = lengthsOf(settings);
  // Bursts that fit within a subqueue's turns keep a job there, above a pacer that has sunk to the last.
  const bursts = new Set(
    [inSubqueues[0]!, firstQuantum, inSubqueues.at(-1)!].map((length) => length - Math.max(1, slack)),
  );
  return BOOSTS.map((boosts) => boosts * boostEvery).flatMap((time): Race[] => [
    ...[...bursts].flatMap((burst) => starvingRaces(settings, burst, time)),
    { ...computing(Math.max(Math.ceil(time / settings.instructionTime), REQUESTS)), pacer: 'r' },
  ]);
}
