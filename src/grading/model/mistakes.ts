// The mistakes that the grader can name, each as a change to the pager or to what is printed.

import { POLICY_NAMES, type PolicyName } from '../../machine/replacer/policy-names.js';

/** The ways in which the pager can be made to go wrong. With none it is the machine. */
export interface Quirks {
  dataNeverFaults?: boolean;
  floorsAllotment?: boolean;
  floorsPages?: boolean;
  /** How many pages past its last one a job may touch. Negative if it may not touch its last. */
  pagesPastEnd?: number;
  keepsReferenceBits?: boolean;
  clearsModifiedBits?: boolean;
  swapsClasses?: boolean;
  readSetsModified?: boolean;
  skipsFaultingReference?: boolean;
  policy?: PolicyName;
}

const MESSAGES = {
  'data-references-never-fault':
    'Only p references seem to fault. An r or a w on a page that is not resident is a page fault too.',
  'fragmentation-of-full-page':
    'A job whose size is an exact multiple of the page size wastes nothing: its fragmentation is 0, not a whole page.',
  'placements-not-traced': 'The trace lists only replacements. A page placed in a free frame needs its line too.',
  'allotment-rounded-down': "A job's share of frames is rounded down. It must be rounded up.",
  'pages-rounded-down': "A job's size in pages is rounded down. A partly filled last page is still a page.",
  'reference-bits-never-cleared':
    "Reference bits are never cleared. After each replacement, reset them for all of the job's pages.",
  'modified-bits-cleared': 'Modified bits are cleared at a replacement. Only the reference bits are reset.',
  'class-order-swapped':
    'The two middle classes are swapped. "Not referenced, modified" must go before "referenced, not modified".',
  'read-sets-modified': 'An r sets the modified bit. Only a w does.',
  'faulting-reference-skipped':
    'After a page fault the job moves on to its next reference. The one that faulted must still execute, and set its bits.',
  'no-address-check': "References outside a job's pages are carried out. They must end the job abnormally.",
  'address-check-off-by-one': 'The check on page numbers is off by one. A job of n pages has pages 0 to n - 1.',
  'clean-dirty-swapped': 'The counts of clean and dirty replacements are swapped.',
  'wrong-policy': 'Victims are not chosen by the assigned policy.',
};

export type MistakeId = keyof typeof MESSAGES;
export const MISTAKE_IDS = Object.keys(MESSAGES) as [MistakeId, ...MistakeId[]];

export interface PagingMistake {
  id: MistakeId;
  quirks: Quirks;
}

/** A mistake that programs make in more than one way has an entry for each. */
export const PAGING_MISTAKES: PagingMistake[] = [
  { id: 'data-references-never-fault', quirks: { dataNeverFaults: true } },
  { id: 'allotment-rounded-down', quirks: { floorsAllotment: true } },
  { id: 'pages-rounded-down', quirks: { floorsPages: true } },
  { id: 'pages-rounded-down', quirks: { floorsPages: true, pagesPastEnd: 1 } },
  { id: 'reference-bits-never-cleared', quirks: { keepsReferenceBits: true } },
  { id: 'modified-bits-cleared', quirks: { clearsModifiedBits: true } },
  { id: 'class-order-swapped', quirks: { swapsClasses: true } },
  { id: 'read-sets-modified', quirks: { readSetsModified: true } },
  { id: 'faulting-reference-skipped', quirks: { skipsFaultingReference: true } },
  { id: 'address-check-off-by-one', quirks: { pagesPastEnd: 1 } },
  { id: 'address-check-off-by-one', quirks: { pagesPastEnd: -1 } },
  { id: 'no-address-check', quirks: { pagesPastEnd: Infinity } },
  ...POLICY_NAMES.map((policy) => ({ id: 'wrong-policy' as const, quirks: { policy } })),
];

export function messageOf(id: MistakeId, quirks: Quirks = {}): string {
  return quirks.policy === undefined ? MESSAGES[id] : `${MESSAGES[id]} They match the policy "${quirks.policy}".`;
}
