// The ways in which correct programs load and schedule, and whether a draft's order of ending holds under them all.

import { leadsClearly } from '../../grading/cases/fair-order.js';
import type { Config } from '../../machine/config.js';
import type { Settings } from '../../machine/settings.js';
import { type Draft, jobsIn } from './draft.js';
import { type ModelEnding, ScheduleModel } from './schedule-model.js';
import { type Variant, variantOf } from './variant.js';

/** The 2017 handout does not say when memory is used up, and programs stop loading with up to this many frames left. */
const MAX_USED_UP_BELOW = 8;

/** For each choice that is left open, the answers other than the settings' own. */
type Choices = Partial<Variant>[][];

function everyMix(choices: Choices, pinned: Config): Partial<Variant>[] {
  // Every assignment gives `ioTime`, which does not say whether the instruction's own time is part of it.
  const isOpen = (answer: Partial<Variant>): boolean =>
    Object.keys(answer).every((key) => key === 'ioTime' || !(key in pinned));
  return choices.reduce<Partial<Variant>[]>(
    (mixes, answers) =>
      [{}, ...answers.filter(isOpen)].flatMap((answer) => mixes.map((mix) => ({ ...mix, ...answer }))),
    [{}],
  );
}

/** Every mix of the scheduler's readings, with the loader's taken in turn. The first is the settings' own. */
export function fairVariants(settings: Settings, pinned: Config): Variant[] {
  const schedulers = everyMix(
    [
      [{ wakeOrder: 'fifo' }],
      [{ faultCountsAsIo: false }],
      [{ ioAtQuantumEnd: 'resets-turns' }],
      [{ ioTime: Math.max(0, settings.ioTime - settings.instructionTime) }],
      [{ wakesBeforePreempting: true }],
      [{ faultAlso: 'takes-time' }, { faultAlso: 'takes-time-of-quantum' }, { faultAlso: 'executes' }],
    ],
    pinned,
  );
  const loaders = everyMix(
    [
      [{ initialAdmission: 'frames' }, { initialAdmission: 'bytes', stopsAtByteLimit: true }],
      [{ loaderRuns: 'every-cycle' }],
      [{ usedUpBelow: Math.min(MAX_USED_UP_BELOW, Math.ceil(settings.frames / 2)) }],
    ],
    pinned,
  );
  return Array.from({ length: Math.max(schedulers.length, loaders.length) }, (_, index) =>
    variantOf(settings, {
      ...schedulers[index % schedulers.length],
      // The shift at each round keeps any one reading of the loader's from always meeting the same of the scheduler's.
      ...loaders[(index + Math.floor(index / loaders.length)) % loaders.length],
    }),
  );
}

function firstEndings(draft: Draft, variant: Variant, count: number): ModelEnding[] {
  const endings: ModelEnding[] = [];
  for (const ending of new ScheduleModel(jobsIn(draft), variant).endings()) if (endings.push(ending) === count) break;
  return endings;
}

/**
 * Whether a program would pass the draft's `endFirst`, however narrowly.
 * @param mustEndAll Whether every job must end too.
 */
export function endsInOrder(draft: Draft, variant: Variant, mustEndAll: boolean): boolean {
  const { endFirst = [] } = draft;
  const count = mustEndAll ? jobsIn(draft).length : endFirst.length;
  const endings = firstEndings(draft, variant, count);
  return endings.length === count && endFirst.every((jobId, index) => endings[index]!.jobId === jobId);
}

/** Whether it would pass by a clear lead, and its trace would show the same order as its mem_stat. */
export function endsClearlyInOrder(draft: Draft, variant: Variant): boolean {
  const { endFirst = [] } = draft;
  const endings = firstEndings(draft, variant, endFirst.length + 1);
  return endFirst.every((jobId, index) => {
    const own = endings[index];
    return own?.jobId === jobId && own.isFirstInTrace && leadsClearly(own, endings[index + 1]);
  });
}
