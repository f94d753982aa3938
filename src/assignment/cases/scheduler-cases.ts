// The cases about the scheduler. It leaves no mark in the two files but the order in which jobs end, so each is a race.

import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import type { Settings } from '../../machine/settings.js';
import { counted, listed } from '../../report/wording.js';
import type { CaseBuilder } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import type { Draft } from './draft.js';
import { draftsOfRace, type Race, type Side } from './race.js';
import {
  againstEitherPacer,
  blockingRaces,
  burstRaces,
  computing,
  faulting,
  lengthsOf,
  otherQuantumRaces,
  REQUESTS,
  requesting,
  starvingRaces,
} from './race-kinds.js';
import { keeping2017, SCHEDULER_SETTINGS, type WrongVersion } from './wrong-versions.js';

/** A race about boosts lasts for about this many of them. */
const BOOSTS = 6;

/** One pacer makes the plainer case. Two catch a job that is too quick as well as one that is too slow. */
const PLAINEST_FIRST: Side[][] = [['after'], ['before'], ['before', 'after']];
const STRICTEST_FIRST: Side[][] = [['before', 'after'], ['after'], ['before']];

function* draftsOf(builder: CaseBuilder, rule: string, races: Race[], layouts: Side[][]): Generator<Draft> {
  for (const race of races) yield* draftsOfRace(builder, rule, race, layouts);
}

function quantaInWords({ quanta, turns }: Settings): string {
  if (turns.length === 0) return `The quantum is ${quanta[0]}.`;
  const count = turns.length === 1 ? counted(turns[0]!, 'turn') : `${listed(turns)} turns`;
  return `The quanta are ${listed(quanta)}, with ${count}.`;
}

function quantaOf2017(settings: Settings): WrongVersion[] {
  // The quanta of 2017 go with other turns only if there are as many subqueues.
  const apart = settings.quanta.length === DEFAULT_SETTINGS.quanta.length ? (['quanta', 'turns'] as const) : [];
  return [
    ...keeping2017(settings, ...SCHEDULER_SETTINGS),
    ...keeping2017(settings, 'quanta', 'turns'),
    ...[...apart, 'instructionTime' as const].flatMap((name) => keeping2017(settings, name)),
  ];
}

const needsTwoJobs = (builder: CaseBuilder): string | null =>
  builder.holdsTogether([2, 2]) ? null : 'memory holds only one job at a time, so there is nothing to schedule';

const needsSubqueues = (builder: CaseBuilder): string | null =>
  builder.settings.quanta.length === 1 ? 'there is only one subqueue' : needsTwoJobs(builder);

export const SCHEDULER_CASES: CaseDesign[] = [
  {
    id: 'io-blocks',
    topic: 'scheduler',
    tests: 'blocking for I/O',
    obstacle: needsTwoJobs,
    exposes: (settings) => [
      { name: 'does not block for an r or a w', change: { ioKeepsCpu: 'at-once' } },
      { name: 'keeps the CPU while it waits for I/O', change: { ioKeepsCpu: 'waiting' } },
      ...keeping2017(settings, 'ioTime'),
    ],
    drafts(builder) {
      const { settings } = builder;
      const rule = `An r or a w blocks its job for ${counted(settings.ioTime, 'unit')}, and other jobs run meanwhile.`;
      const races: Race[] = [
        { ...requesting(1, REQUESTS), pacer: 'p' },
        ...blockingRaces(settings, settings.ioTime, (burst) => requesting(burst, REQUESTS / 2)),
      ];
      return draftsOf(builder, rule, races, PLAINEST_FIRST);
    },
  },
  {
    id: 'fault-blocks',
    topic: 'scheduler',
    tests: 'blocking for a page fault',
    obstacle: needsTwoJobs,
    exposes: (settings) => [
      { name: 'does not block for a page fault', change: { faultKeepsCpu: true } },
      ...keeping2017(settings, 'pageFaultTime'),
      ...keeping2017(settings, 'ioTime'),
    ],
    drafts(builder) {
      const { settings } = builder;
      const rule = `A page fault blocks its job for ${counted(settings.pageFaultTime, 'unit')}, and other jobs run meanwhile.`;
      const races = [
        ...againstEitherPacer(faulting(builder, 1, REQUESTS / 2)).reverse(),
        ...blockingRaces(settings, settings.pageFaultTime, (burst) => faulting(builder, burst)),
        ...againstEitherPacer(faulting(builder, 1, REQUESTS / 10)),
      ];
      return draftsOf(builder, rule, races, STRICTEST_FIRST);
    },
  },
  {
    id: 'moving-down',
    topic: 'scheduler',
    tests: 'moving down a subqueue',
    obstacle: needsSubqueues,
    exposes: ({ quanta, turns, ...others }) => [
      { name: 'has quanta half as long', change: { quanta: quanta.map((quantum) => Math.ceil(quantum / 2)) } },
      { name: 'gives one turn too few', change: { turns: turns.map((count) => Math.max(1, count - 1)) } },
      { name: 'gives one turn in each subqueue', change: { turns: turns.map(() => 1) } },
      ...quantaOf2017({ quanta, turns, ...others }),
    ],
    drafts(builder) {
      const { settings } = builder;
      const { toLast, lastQuantum, slack } = lengthsOf(settings);
      const rule = `A job moves down a subqueue when it has used up its turns, and no sooner. ${quantaInWords(settings)}`;
      // A burst ends just within its first quantum of the last subqueue. With any less time, it would need a second.
      const races = burstRaces(toLast + lastQuantum - slack, toLast + lastQuantum);
      return draftsOf(builder, rule, [...races, ...otherQuantumRaces(settings)], STRICTEST_FIRST);
    },
  },
  {
    id: 'quanta-and-turns',
    topic: 'scheduler',
    tests: 'the lengths of the quanta',
    obstacle: needsTwoJobs,
    exposes: ({ quanta, turns, ...others }) => [
      { name: 'never moves a job down', change: { quanta: quanta.slice(0, 1), turns: [] } },
      { name: 'has quanta twice as long', change: { quanta: quanta.map((quantum) => 2 * quantum) } },
      { name: 'has its quanta in reverse order', change: { quanta: quanta.toReversed() } },
      {
        name: 'ends each quantum an instruction late',
        change: { quanta: quanta.map((q) => q + others.instructionTime) },
      },
      { name: 'gives one turn too many', change: { turns: turns.map((count) => count + 1) } },
      ...quantaOf2017({ quanta, turns, ...others }),
    ],
    drafts(builder) {
      const { settings } = builder;
      const { toLast, lastQuantum, slack } = lengthsOf(settings);
      const rule = `A job gets no more than its subqueue's quantum and turns. ${quantaInWords(settings)}`;
      // A burst just needs a second quantum of the last subqueue, or just reaches that subqueue. With more time, it would not.
      const races = burstRaces(toLast + lastQuantum + 1 + slack, toLast + lastQuantum + 1, toLast + 1);
      return draftsOf(builder, rule, [...races, ...otherQuantumRaces(settings)], STRICTEST_FIRST);
    },
  },
  {
    id: 'moving-up',
    topic: 'scheduler',
    tests: 'moving up from the last subqueue',
    obstacle: needsSubqueues,
    exposes: () => [{ name: 'leaves a job in the last subqueue after I/O', change: { neverLifts: true } }],
    drafts(builder) {
      const { toLast, slack } = lengthsOf(builder.settings);
      const rule = 'A job that asks for I/O from the last subqueue moves to the first.';
      const sinking = toLast + 1 + slack;
      const sinksThenReads: Race = {
        round: () => `pa*${sinking} ra*${REQUESTS}`,
        rounds: 1,
        does: `computes until it is in the last subqueue and then reads ${REQUESTS} times`,
        pacer: 'p',
      };
      return draftsOf(builder, rule, [sinksThenReads, ...burstRaces(sinking)], PLAINEST_FIRST);
    },
  },
  {
    id: 'priority-boost',
    topic: 'scheduler',
    tests: 'the priority boost',
    appliesTo: ({ boostEvery }) => boostEvery !== null,
    obstacle: needsSubqueues,
    exposes: (settings) => [
      ...keeping2017(settings, 'boostEvery'),
      { name: 'boosts half as often', change: { boostEvery: 2 * settings.boostEvery! } },
      { name: 'boosts twice as often', change: { boostEvery: Math.ceil(settings.boostEvery! / 2) } },
    ],
    drafts(builder) {
      const { settings } = builder;
      const { inSubqueues, firstQuantum, slack } = lengthsOf(settings);
      const rule = `Every ${counted(settings.boostEvery!, 'unit')}, every job goes back to the first subqueue with full turns, so none starves.`;
      // Bursts that fit within a subqueue's turns keep a job there, above a pacer that has sunk to the last.
      const bursts = new Set(
        [inSubqueues[0]!, firstQuantum, inSubqueues.at(-1)!].map((length) => length - Math.max(1, slack)),
      );
      const races = [BOOSTS, BOOSTS / 3].flatMap((boosts): Race[] => {
        const time = boosts * settings.boostEvery!;
        return [
          ...[...bursts].flatMap((burst) => starvingRaces(settings, burst, time)),
          { ...computing(Math.max(Math.ceil(time / settings.instructionTime), REQUESTS)), pacer: 'r' },
        ];
      });
      return draftsOf(builder, rule, races, STRICTEST_FIRST);
    },
  },
  {
    id: 'short-job-first',
    topic: 'scheduler',
    visibility: 'hidden',
    tests: 'sharing the CPU by quanta',
    obstacle: needsTwoJobs,
    exposes: ({ quanta }) => [
      { name: 'never ends a quantum', change: { quanta: quanta.map(() => Infinity) } },
      { name: 'puts a job back at the head of its subqueue', change: { preemptsToFront: true } },
      ...(quanta.length > 1 ? [{ name: 'serves the last subqueue first', change: { servesLastFirst: true } }] : []),
    ],
    *drafts(builder) {
      const { toLast, lastQuantum } = lengthsOf(builder.settings);
      const rule =
        'A job whose quantum ends goes to the tail of its subqueue, and the first subqueue is served first. So here a short job ends before a long one that came earlier.';
      const pages = builder.smallPages(2);
      for (const short of [toLast + 2 * lastQuantum, lastQuantum])
        for (const ratio of [3, 1.5]) {
          const lengths = [Math.ceil(ratio * short) + lastQuantum, short];
          yield { rule, arrivals: lengths.map((length) => builder.job(pages, `pa*${length} pb`)), endFirst: [2] };
        }
    },
  },
];
