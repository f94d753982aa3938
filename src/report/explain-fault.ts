// One sentence on why a fault got the frame or the victim that it did.

import type { Pcb } from '../machine/pcb.js';
import type { PolicyName } from '../machine/replacer/policy-names.js';
import type { TraceRow } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { ResidentPage } from './resident-pages.js';
import { counted, grouped, statusInWords } from './wording.js';

/** A fault that has just been handled. `resident` is from before it. */
interface Fault {
  job: Pcb;
  row: TraceRow;
  resident: ResidentPage[];
  settings: Settings;
}

const TIE_BREAKS: Record<Settings['victimTie'], string> = {
  'lowest-page': 'the lowest-numbered',
  'highest-page': 'the highest-numbered',
  oldest: 'the earliest loaded',
};

const lastUse = ({ job }: Fault, victim: number): string => grouped(job.pageTable.lastUseOf(victim) + 1);

/** Each completes "Page 5 goes because …". */
const REASONS: Record<PolicyName, (fault: Fault, victim: number) => string> = {
  nru({ row, resident, settings }) {
    const peers = resident.filter(
      (page) => page.referenced === row.victimReferenced && page.modified === row.victimModified,
    );
    const which =
      peers.length === 1 ? 'the only page' : `${TIE_BREAKS[settings.victimTie]} of the ${peers.length} pages`;
    return `it is ${which} in the best class present (${statusInWords(row.victimReferenced!, row.victimModified!)})`;
  },
  fifo: ({ job }, victim) =>
    `it was loaded earliest, at reference ${grouped(job.pageTable.loadPositionOf(victim) + 1)}`,
  lru: (fault, victim) => `it was used least recently, at reference ${lastUse(fault, victim)}`,
  mru: (fault, victim) => `it was used most recently, at reference ${lastUse(fault, victim)}`,
  clock: ({ resident }) =>
    resident.every((page) => page.referenced)
      ? 'every page was referenced, so the hand cleared them all and came round to it again'
      : 'it is the first page that the hand found with a clear reference bit',
  opt({ job: { references, pages }, row }, victim) {
    const end = references.executableLength(pages);
    let next = row.reference;
    while (next < end && references.pageAt(next) !== victim) next++;
    return next === end
      ? 'the job never uses it again'
      : `its next use, at reference ${grouped(next + 1)}, is the furthest away`;
  },
  random: ({ resident }) => `it was drawn at random from ${counted(resident.length, 'resident page')}`,
};

export function explainFault(fault: Fault): string {
  const { job, row, resident, settings } = fault;
  if (row.victimPage === null) {
    const held = `Job ${row.jobId} held ${resident.length} of its ${counted(job.allotment, 'frame')}`;
    return `${held}, so page ${row.page} takes frame ${row.frame}, the head of the free frame table.`;
  }
  const writeBack = row.victimModified === true ? ', and is written to disk first' : '';
  return `Page ${row.victimPage} goes because ${REASONS[settings.policy](fault, row.victimPage)}${writeBack}.`;
}
