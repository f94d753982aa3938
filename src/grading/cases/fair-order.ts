// Whether an order of ending can be asked of every program. It must hold by a clear lead under all fair readings.

import type { Config } from '../../machine/config.js';
import type { Pcb } from '../../machine/pcb.js';
import type { Settings } from '../../machine/settings.js';
import { System } from '../../machine/system.js';
import { jobsOf, type Workload } from '../../machine/workload.js';

/** Programs differ in more ways than the machine can, so a job must lead the next by this share. */
const MIN_LEAD = 0.05;
/** The mixes of readings that are tried. There are 128 in all, but these 16 show every mix of any three readings. */
const MIXES = 16;
/** A reading is switched on in a mix if the mix's number shares an odd number of bits with the reading's mask. */
const MASK_OF_READING = [1, 2, 4, 8, 7, 11, 13];

export interface Ending {
  jobId: number;
  time: number;
  /** The share of its references that another job had still to execute at that time. */
  shareLeftOf(jobId: number): number;
}

/** Whether the next job ends clearly later, or still had clearly more to do. */
export function leadsClearly(own: Ending, next: Ending | undefined): boolean {
  return next === undefined || next.time >= (1 + MIN_LEAD) * own.time || own.shareLeftOf(next.jobId) >= MIN_LEAD;
}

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
      (mixed, other, index) => (isOdd(mix & MASK_OF_READING[index]!) && isOpen(other) ? { ...mixed, ...other } : mixed),
      settings,
    ),
  );
}

/** The first jobs to end, at most this many. */
function firstEndings(workload: Workload, settings: Settings, count: number): Ending[] {
  const admitted = new Map<number, Pcb>();
  const endings: Ending[] = [];
  const system = new System(workload, settings, {
    jobAdmitted: (job) => admitted.set(job.jobId, job),
    jobReported({ row: { jobId, outcome, finishedAt } }) {
      if (outcome === 'rejected') return;
      const done = new Map([...admitted].map(([id, job]) => [id, job.programCounter / job.references.length]));
      endings.push({ jobId, time: finishedAt, shareLeftOf: (other) => 1 - (done.get(other) ?? 0) });
    },
  });
  while (endings.length < count && !system.isFinished) system.run(1);
  return endings;
}

export function firstToEnd(workload: Workload, settings: Settings): number[] {
  return firstEndings(workload, settings, 1).map(({ jobId }) => jobId);
}

/** Why the order is not fair to ask, as a clause with its full stop. Null if it is fair. */
export function unfairnessOf(
  endFirst: number[],
  workload: Workload,
  settings: Settings,
  pinned: Config,
): string | null {
  if (endFirst.length === 0) return null;
  const missing = endFirst.find((id) => !jobsOf(workload).some(({ jobId }) => jobId === id));
  if (missing !== undefined) return `it has no job ${missing}.`;
  for (const mix of fairMixes(settings, pinned)) {
    const endings = firstEndings(workload, mix, endFirst.length + 1);
    for (const [index, jobId] of endFirst.entries()) {
      const own = endings[index];
      const next = endings[index + 1];
      if (own?.jobId !== jobId)
        return `under these settings and a fair reading, ${own === undefined ? 'no job' : `job ${own.jobId}`} ends where job ${jobId} should.`;
      if (!leadsClearly(own, next))
        return `under these settings and a fair reading, job ${jobId} ends at ${own.time} and job ${next!.jobId} at ${next!.time}, which is too close.`;
    }
  }
  return null;
}
