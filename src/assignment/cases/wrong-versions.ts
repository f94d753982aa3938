// The wrong programs that drafted cases are checked against.

import type { Topic } from '../../grading/cases/case-schema.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import type { Settings } from '../../machine/settings.js';
import { listed } from '../../report/wording.js';
import type { Variant } from './variant.js';

export interface WrongVersion {
  /** What the program does, as a clause that follows "a program that". */
  name: string;
  change: Partial<Variant>;
  /** Set for the numbers of 2017, which public solutions have. */
  isOf2017?: boolean;
}

type SettingName = keyof Settings;

const SCHEDULER_SETTINGS: SettingName[] = [
  'quanta',
  'turns',
  'instructionTime',
  'ioTime',
  'pageFaultTime',
  'boostEvery',
];

/** The settings that each topic answers for. Those in one list make sense only together. */
const SETTINGS_OF_TOPIC: Record<Topic, SettingName[][]> = {
  paging: [['pageSize'], ['allocationDivisor', 'framesPerJob']],
  replacement: [['policy']],
  errors: [['pageTableEntries']],
  memory: [['frames'], ['snapshotEvery']],
  loader: [['maxJobs'], ['frames']],
  scheduler: [
    ['quanta', 'turns'],
    ['instructionTime'],
    ['ioTime'],
    ['pageFaultTime'],
    ['boostEvery'],
    SCHEDULER_SETTINGS,
  ],
  whole: [],
};

export const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

/** A program that is right except that it keeps these settings of 2017. None if the assignment keeps them too. */
export function keeping2017(settings: Settings, ...names: SettingName[]): WrongVersion[] {
  const changed = names.filter((name) => !isSame(settings[name], DEFAULT_SETTINGS[name]));
  if (changed.length === 0) return [];
  const change = Object.fromEntries(changed.map((name) => [name, DEFAULT_SETTINGS[name]]));
  return [{ name: `keeps the ${listed(changed)} of 2017`, change, isOf2017: true }];
}

export function versionsOf2017(settings: Settings, topic: Topic): WrongVersion[] {
  // The quanta of 2017 go with other turns, and its turns with other quanta, only if there are as many subqueues.
  const canBeParted = topic === 'scheduler' && settings.quanta.length === DEFAULT_SETTINGS.quanta.length;
  const parted: SettingName[][] = canBeParted ? [['quanta'], ['turns']] : [];
  return [...SETTINGS_OF_TOPIC[topic], ...parted].flatMap((names) => keeping2017(settings, ...names));
}
