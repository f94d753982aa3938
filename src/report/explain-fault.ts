// One sentence on why a fault got the frame or the victim that it did.

import type { Pcb } from '../machine/pcb.js';
import type { PagedJob } from '../machine/replacer/policy.js';
import type { PolicyName } from '../machine/replacer/policy-names.js';
import type { TraceRow } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { ResidentPage } from './resident-pages.js';
import { counted, grouped, statusInWords } from './wording.js';

/** A replacement that has just been made. */
export interface Replacement {
  job: PagedJob;
  /** The position of the reference that faulted, from 1. */
  reference: number;
  /** From before the replacement. */
  resident: ResidentPage[];
  settings: Settings;
}

const TIE_BREAKS: Record<Settings['victimTie'], string> = {
  'lowest-page': 'the lowest-numbered',
  'highest-page': 'the highest-numbered',
  oldest: 'the earliest loaded',
};

const lastUse = ({ job }: Replacement, victim: number): string => grouped(job.pageTable.lastUseOf(victim) + 1);

/** Each completes "Page 5 goes because …". */
const REASONS: Record<PolicyName, (replacement: Replacement, victim: number) => string> = {
  nru({ resident, settings }, victim) {
    const { referenced, modified } = resident.find(({ page }) => page === victim)!;
    const peers = resident.filter((page) => page.referenced === referenced && page.modified === modified);
    const which =
      peers.length === 1 ? 'the only page' : `${TIE_BREAKS[settings.victimTie]} of the ${peers.length} pages`;
    return `it is ${which} in the best class present (${statusInWords(referenced, modified)})`;
  },
  fifo: ({ job }, victim) =>
    `it was loaded earliest, at reference ${grouped(job.pageTable.loadPositionOf(victim) + 1)}`,
  lru: (replacement, victim) => `it was used least recently, at reference ${lastUse(replacement, victim)}`,
  mru: (replacement, victim) => `it was used most recently, at reference ${lastUse(replacement, victim)}`,
  clock: ({ resident }) =>
    resident.every((page) => page.referenced)
      ? 'every page was referenced, so the hand cleared them all and came round to it again'
      : 'it is the first page that the hand found with a clear reference bit',
  opt(replacement, victim) {
    const next = nextUseOf(replacement, victim);
    return next === null
      ? 'the job never uses it again'
      : `its next use, at reference ${grouped(next)}, is the furthest away`;
  },
  random: ({ resident }) => `it was drawn at random from ${counted(resident.length, 'resident page')}`,
};

/** The position, from 1, of the page's first use after the fault. Null if it has none. */
export function nextUseOf({ job: { references, pages }, reference }: Replacement, page: number): number | null {
  const end = references.executableLength(pages);
  for (let next = reference; next < end; next++) if (references.pageAt(next) === page) return next + 1;
  return null;
}

/** @param name The victim as its reader knows it. */
export function explainVictim(replacement: Replacement, victim: number, name = String(victim)): string {
  const isModified = replacement.resident.some(({ page, modified }) => page === victim && modified);
  const writeBack = isModified ? ', and is written to disk first' : '';
  return `Page ${name} goes because ${REASONS[replacement.settings.policy](replacement, victim)}${writeBack}.`;
}

/** For a fault that has just been handled. `resident` is from before it. */
export function explainFault(fault: Pick<Replacement, 'resident' | 'settings'> & { job: Pcb; row: TraceRow }): string {
  const { job, row, resident } = fault;
  if (row.victimPage !== null) return explainVictim({ ...fault, reference: row.reference }, row.victimPage);
  const held = `Job ${row.jobId} held ${resident.length} of its ${counted(job.allotment, 'frame')}`;
  return `${held}, so page ${row.page} takes frame ${row.frame}, the head of the free frame table.`;
}
