// The cases about the scheduler. It leaves no mark in the two files but the order in which jobs end, so each is a race.

import type { Settings } from '../../machine/settings.js';
import { counted, listed } from '../../report/wording.js';
import type { CaseBuilder } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import type { Draft } from './draft.js';
import { draftsOfRace, type Race, type Side } from './race.js';
import {
  boostRaces,
  burstRaces,
  exactRaces,
  faultRaces,
  ioRaces,
  lengthsOf,
  liftingRaces,
  otherQuantumRaces,
} from './race-kinds.js';
import { keeping2017, versionsOf2017, type WrongVersion } from './wrong-versions.js';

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

const givingLess = ({ quanta, turns }: Settings): WrongVersion[] => [
  { name: 'has quanta half as long', change: { quanta: quanta.map((quantum) => Math.ceil(quantum / 2)) } },
  { name: 'gives one turn too few', change: { turns: turns.map((count) => Math.max(1, count - 1)) } },
  { name: 'gives one turn in each subqueue', change: { turns: turns.map(() => 1) } },
];

const givingMore = ({ quanta, turns, instructionTime }: Settings): WrongVersion[] => [
  { name: 'never moves a job down', change: { quanta: quanta.slice(0, 1), turns: [] } },
  { name: 'has quanta twice as long', change: { quanta: quanta.map((quantum) => 2 * quantum) } },
  { name: 'has its quanta in reverse order', change: { quanta: quanta.toReversed() } },
  { name: 'ends each quantum an instruction late', change: { quanta: quanta.map((time) => time + instructionTime) } },
  { name: 'gives one turn too many', change: { turns: turns.map((count) => count + 1) } },
];

const needsTwoJobs = (builder: CaseBuilder): string | null =>
  builder.holdsTogether([2, 2]) ? null : 'memory holds only one job at a time, so there is nothing to schedule';

const needsSubqueues = (builder: CaseBuilder): string | null =>
  builder.settings.quanta.length === 1 ? 'there is only one subqueue' : needsTwoJobs(builder);

const BLOCKING: Omit<CaseDesign, 'id'> = {
  topic: 'scheduler',
  tests: 'blocking for I/O and for page faults',
  obstacle: needsTwoJobs,
  exposes: (settings) => [
    { name: 'does not block for an r or a w', change: { ioKeepsCpu: 'at-once' } },
    { name: 'keeps the CPU while it waits for I/O', change: { ioKeepsCpu: 'waiting' } },
    { name: 'does not block for a page fault', change: { faultKeepsCpu: true } },
    ...keeping2017(settings, 'ioTime'),
    ...keeping2017(settings, 'pageFaultTime'),
  ],
  drafts(builder) {
    const { settings } = builder;
    const rule = `An r or a w blocks its job for ${counted(settings.ioTime, 'unit')}, and a page fault for ${settings.pageFaultTime}. Other jobs run meanwhile.`;
    return draftsOf(builder, rule, [...faultRaces(builder), ...ioRaces(settings)], STRICTEST_FIRST);
  },
};

export const SCHEDULER_CASES: CaseDesign[] = [
  { id: 'io-blocks', ...BLOCKING },
  { id: 'blocking-times', ...BLOCKING, isBackstop: true },
  {
    id: 'moving-down',
    topic: 'scheduler',
    tests: 'moving down a subqueue',
    obstacle: needsSubqueues,
    exposes: givingLess,
    drafts(builder) {
      const { settings } = builder;
      const { toLast, lastQuantum, slack } = lengthsOf(settings);
      const rule = `A job moves down a subqueue when it has used up its turns, and no sooner. ${quantaInWords(settings)}`;
      // A burst ends just within its first quantum of the last subqueue. With any less time, it would need a second.
      const races = burstRaces(toLast + lastQuantum - slack);
      return draftsOf(builder, rule, [...races, ...otherQuantumRaces(settings)], STRICTEST_FIRST);
    },
  },
  {
    id: 'quanta-and-turns',
    topic: 'scheduler',
    tests: 'the lengths of the quanta',
    obstacle: needsTwoJobs,
    exposes: givingMore,
    drafts(builder) {
      const { settings } = builder;
      const { toLast, lastQuantum, slack } = lengthsOf(settings);
      const rule = `A job gets no more than its subqueue's quantum and turns. ${quantaInWords(settings)}`;
      // A burst just needs a second quantum of the last subqueue. With any more time, it would not.
      const races = burstRaces(toLast + lastQuantum + 1 + slack, toLast + lastQuantum + 1);
      return draftsOf(builder, rule, [...races, ...otherQuantumRaces(settings)], STRICTEST_FIRST);
    },
  },
  {
    id: 'moving-up',
    topic: 'scheduler',
    tests: 'moving up from the last subqueue',
    obstacle(builder) {
      const { settings } = builder;
      const isNeverReached = lengthsOf(settings).toLast * settings.instructionTime >= (settings.boostEvery ?? Infinity);
      return isNeverReached ? 'a boost always comes before a job can get there' : needsSubqueues(builder);
    },
    exposes: () => [{ name: 'leaves a job in the last subqueue after I/O', change: { neverLifts: true } }],
    drafts(builder) {
      const rule = 'A job that asks for I/O from the last subqueue moves to the first.';
      return draftsOf(builder, rule, liftingRaces(builder.settings), PLAINEST_FIRST);
    },
  },
  {
    id: 'priority-boost',
    topic: 'scheduler',
    tests: 'the priority boost',
    appliesTo: ({ boostEvery }) => boostEvery !== null,
    obstacle: needsSubqueues,
    exposes: (settings) => [
      { name: 'never boosts', change: { boostEvery: null } },
      { name: 'boosts half as often', change: { boostEvery: 2 * settings.boostEvery! } },
      { name: 'boosts twice as often', change: { boostEvery: Math.ceil(settings.boostEvery! / 2) } },
    ],
    drafts(builder) {
      const { settings } = builder;
      const rule = `Every ${counted(settings.boostEvery!, 'unit')}, every job goes back to the first subqueue with full turns, so none starves.`;
      return draftsOf(builder, rule, boostRaces(settings, settings.boostEvery!), STRICTEST_FIRST);
    },
  },
  {
    id: 'scheduler-numbers',
    topic: 'scheduler',
    tests: "the scheduler's numbers",
    isBackstop: true,
    obstacle: needsTwoJobs,
    exposes: (settings) => [...versionsOf2017(settings, 'scheduler'), ...givingLess(settings), ...givingMore(settings)],
    drafts(builder, wanted) {
      const { settings } = builder;
      const { instructionTime, ioTime, pageFaultTime } = settings;
      const rule = `An instruction takes ${counted(instructionTime, 'unit')}, I/O takes ${ioTime} and a page fault ${pageFaultTime}. ${quantaInWords(settings)}`;
      const concerns = (...names: string[]): boolean =>
        wanted.some(({ change }) => names.some((name) => name in change));
      const races = [
        ...(concerns('quanta', 'turns', 'instructionTime') ? exactRaces(settings) : []),
        ...(concerns('ioTime', 'instructionTime') ? ioRaces(settings) : []),
        ...(concerns('ioTime', 'pageFaultTime') ? faultRaces(builder) : []),
      ];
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
      const pages = builder.smallPages(3);
      // A third job comes last if it can, so that a program which drops its last arrival loses only under `loader`.
      const jobs = builder.holdsTogether([pages, pages, pages]) ? 3 : 2;
      for (const short of [toLast + 2 * lastQuantum, lastQuantum])
        for (const ratio of [3, 1.5]) {
          const long = Math.ceil(ratio * short) + lastQuantum;
          const lengths = [long, short, long].slice(0, jobs);
          yield { rule, arrivals: lengths.map((length) => builder.job(pages, `pa*${length} pb`)), endFirst: [2] };
        }
    },
  },
];
