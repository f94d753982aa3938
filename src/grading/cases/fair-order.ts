// Whether an order of ending can be asked of every program. It must hold by a margin under all fair readings.

import type { Config } from '../../machine/config.js';
import type { Settings } from '../../machine/settings.js';
import { simulate } from '../../machine/simulate.js';
import { jobsOf, type Workload } from '../../machine/workload.js';

/** The lead that a job must have, as a share of its own time. Programs differ in more ways than the machine can. */
const MARGIN = 0.05;
/** Each reading is switched by the parity of some bits of a number below 16, so any three meet in every mix. */
const [MIXES, MASKS] = [16, [1, 2, 4, 8, 7, 11, 13]];

function fairMixes(settings: Settings, pinned: Config): Settings[] {
  const others: Config[] = [
    { initialAdmission: 'frames' },
    { loaderRuns: 'every-cycle' },
    { wakeOrder: 'fifo' },
    { faultCountsAsIo: false },
    { ioAtQuantumEnd: 'resets-turns' },
    { finalIo: 'skip' },
    { ioTime: Math.max(0, settings.ioTime - settings.instructionTime) },
  ];
  const isOpen = (other: Config): boolean => Object.keys(other).every((key) => !(key in pinned));
  const isOdd = (bits: number): boolean => bits.toString(2).replaceAll('0', '').length % 2 === 1;
  return Array.from({ length: MIXES }, (_, mix) =>
    others.reduce<Settings>(
      (mixed, other, index) => (isOdd(mix & MASKS[index]!) && isOpen(other) ? { ...mixed, ...other } : mixed),
      settings,
    ),
  );
}

function endings(workload: Workload, settings: Settings): { jobId: number; finishedAt: number }[] {
  return simulate(workload, settings).jobs.filter(({ outcome }) => outcome !== 'rejected');
}

export function firstToEnd(workload: Workload, settings: Settings): number[] {
  return endings(workload, settings)
    .slice(0, 1)
    .map(({ jobId }) => jobId);
}

/** Null if the order is fair to ask. */
export function unfairnessOf(
  endFirst: number[],
  workload: Workload,
  settings: Settings,
  pinned: Config,
): string | null {
  if (endFirst.length === 0) return null;
  const stranger = endFirst.find((id) => !jobsOf(workload).some(({ jobId }) => jobId === id));
  if (stranger !== undefined) return `it has no job ${stranger}.`;
  for (const mix of fairMixes(settings, pinned)) {
    const ended = endings(workload, mix);
    for (const [place, jobId] of endFirst.entries()) {
      const [own, next] = [ended[place], ended[place + 1]];
      if (own?.jobId !== jobId)
        return `under these settings and a fair reading, ${own === undefined ? 'no job' : `job ${own.jobId}`} ends where job ${jobId} should.`;
      if (next !== undefined && next.finishedAt < (1 + MARGIN) * own.finishedAt)
        return `under these settings and a fair reading, job ${jobId} ends at ${own.finishedAt} and job ${next.jobId} at ${next.finishedAt}, which is too close.`;
    }
  }
  return null;
}
