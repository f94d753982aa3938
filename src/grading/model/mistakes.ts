// The mistakes that the grader can name. Those that show in each job alone are changes to the pager or to what is
// printed; those of a whole run are found in run-mistakes.ts.

import { POLICY_NAMES, type PolicyName } from '../../machine/replacer/policy-names.js';
import type { WrongPolicyName } from './wrong-policies.js';

/** The ways in which a job's results can be made to go wrong. With none they are the machine's. */
export interface Quirks {
  /** An r or a w never faults. With `marks`, a w still sets the modified bit of the absent page. */
  dataNeverFaults?: 'ignores' | 'marks';
  floorsPages?: boolean;
  /** `unprinted` holds one frame more than it reports. */
  allotment?: 'floor' | 'floor-plus-one' | 'plus-one' | 'unprinted';
  /** How many pages past its last one a job may touch. Negative if it may not touch its last. */
  pagesPastEnd?: number;
  referenceBits?: 'kept' | 'cleared-first' | 'cleared-after' | 'cleared-on-placement';
  writeSetsNoReference?: boolean;
  clearsModifiedBits?: boolean;
  modifies?: 'on-read-too' | 'never' | 'overwrites';
  skipsFaultingReference?: boolean;
  /** An r or a w leaves the time of its page's last use as it was. */
  dataIsNoUse?: boolean;
  policy?: PolicyName | WrongPolicyName;
  /** The bits of the victim's class that are printed. */
  statusMask?: number;
  omitsPlacements?: boolean;
  fragmentation?: 'full-page' | 'remainder';
  faults?: 'without-placements' | 'doubled';
  lengthCountsFaults?: boolean;
  replacements?: 'swapped' | 'with-placements' | 'all-clean';
}

/** Each says what the program does wrong before it gives the rule, since a class's summary lists them as mistakes. */
const MESSAGES = {
  'data-references-never-fault':
    'Only p references seem to fault. An r or a w on a page that is not resident is a page fault too.',
  'fragmentation-of-full-page':
    'A whole page is counted as wasted when a job fills its last page exactly. Its fragmentation is then 0.',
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
  'status-after-clearing':
    "The victim's status is printed after its bits are cleared. Print it as it was when the victim was chosen.",
  'reference-bits-cleared-before-choice':
    'Reference bits are cleared before the victim is chosen, so they never count. Clear them afterwards.',
  'write-never-modifies': 'A w never sets the modified bit, so no page is ever dirty.',
  'modified-bit-overwritten':
    'A p or an r clears the modified bit. Once a page is written, it stays modified while it is resident.',
  'modified-bit-ignored':
    'The choice of victim ignores the modified bit. Among equally referenced pages, a clean one goes first.',
  'allotment-one-too-many':
    'A job gets one frame more than its share. Round up only when there is a remainder, and replace once the share is held.',
  'counters-not-reset':
    'The counts run on from one job to the next. Each job needs counters of its own, starting at 0.',
  'placements-not-counted':
    'Only replacements are counted as page faults. A page placed in a free frame is a fault too.',
  'placements-counted-clean': 'A page placed in a free frame is counted as a clean replacement. It replaces nothing.',
  'fragmentation-is-remainder': 'The fragmentation given is the used part of the last page. It is the unused part.',
  'frames-not-released': "A job's frames never come back. When it ends, return them to the free frame table.",
  'no-multiprogramming': 'Jobs run one after another. Several fit in memory, and must share it and the CPU.',
  'ratios-swapped': 'The free and the occupied ratio are swapped.',
  'utilization-not-measured':
    'Every snapshot gives the same figures. They must be counted from the frames in use at that moment.',
  'snapshot-interval': 'Snapshots of memory come at the wrong interval.',
  'output-cut-short':
    'The output stops part of the way through. The program may have crashed, ended too soon, or left a file unflushed.',
  'output-repeats': 'The same lines are written more than once. Report each thing once, and start each file afresh.',
  'write-sets-no-reference-bit': 'A w does not set the reference bit. Every reference does.',
  'same-frame-replaced':
    "Every replacement takes the job's first frame. The page that was just loaded is the newest, so the next victim is another.",
  'data-references-not-uses':
    'An r or a w does not count as a use of its page. Every reference makes its page the most recently used.',
  'hand-restarts':
    "The hand starts from the job's first frame at every replacement. It must go on from one past the last victim.",
  'hand-stays-on-victim': 'The hand stays on the frame that it has just filled. It must rest one past the victim.',
  'reference-bits-cleared-without-hand':
    "All of the job's reference bits are cleared at a replacement. Under clock, only the hand clears them, as it passes.",
  'faults-counted-twice': 'Each page fault is counted twice. Count it once, when its page is loaded.',
  'length-counts-retries':
    "A reference that faults is counted twice in the length of its job's string, though it is only tried again.",
  'all-replacements-clean': 'Every replacement is counted as clean. One whose victim is modified is dirty.',
};

export type MistakeId = keyof typeof MESSAGES;
export const MISTAKE_IDS = Object.keys(MESSAGES) as [MistakeId, ...MistakeId[]];

export interface Mistake {
  id: MistakeId;
  quirks: Quirks;
  /** The policies under which it is a mistake, and its message is true. Without this, all of them. */
  policies?: readonly PolicyName[];
  /** Said in place of its id's message. */
  message?: string;
  /** It has no id of its own, and borrows that of a mistake whose output it resembles. */
  isLookalike?: boolean;
}

/** One mistake for each way in which a program can make it. */
const ways = (id: MistakeId, ...quirks: Quirks[]): Mistake[] => quirks.map((one) => ({ id, quirks: one }));

const under = (policies: readonly PolicyName[], ...mistakes: Mistake[]): Mistake[] =>
  mistakes.map((mistake) => ({ ...mistake, policies }));

const allBut = (...some: PolicyName[]): PolicyName[] => POLICY_NAMES.filter((policy) => !some.includes(policy));

/** What is likely to be behind it, where a program of one policy behaves as another. By the assigned policy. */
const CAUSES_OF_WRONG_POLICY: Partial<Record<PolicyName, Partial<Record<PolicyName, string>>>> = {
  fifo: { lru: 'Using a page must not move it in line: only the order of loading counts.' },
  lru: {
    fifo: "Every reference must update its page's last use, and not only the one that loads it.",
    mru: 'The victim is the page that was used longest ago, and not the one used last.',
  },
  clock: { fifo: 'A page whose reference bit is set gets a second chance: the hand clears the bit and moves on.' },
};

function wrongPolicies(assigned: PolicyName): Mistake[] {
  return allBut(assigned).flatMap((policy) => {
    const cause = CAUSES_OF_WRONG_POLICY[assigned]?.[policy];
    const message = `${MESSAGES['wrong-policy']} They match the policy "${policy}".${cause === undefined ? '' : ` ${cause}`}`;
    // Clock has no rule that clears all the reference bits, so a program without a working hand may clear none.
    const variants: Quirks[] = assigned === 'clock' ? [{ policy }, { policy, referenceBits: 'kept' }] : [{ policy }];
    return variants.map((quirks) => ({ id: 'wrong-policy' as const, quirks, message }));
  });
}

/**
 * The mistakes that can show in a job's trace under this policy. Where two explain as much the earlier is named, so
 * those that fit the most outputs come last.
 */
export function pagingMistakesUnder(policy: PolicyName): Mistake[] {
  const mistakes: Mistake[] = [
    ...ways('data-references-never-fault', { dataNeverFaults: 'marks' }, { dataNeverFaults: 'ignores' }),
    ...ways('allotment-rounded-down', { allotment: 'floor' }),
    ...ways(
      'allotment-one-too-many',
      { allotment: 'plus-one' },
      { allotment: 'floor-plus-one' },
      { allotment: 'unprinted' },
    ),
    ...ways('pages-rounded-down', { floorsPages: true }, { floorsPages: true, pagesPastEnd: 1 }),
    ...ways('status-after-clearing', { statusMask: 1 }, { statusMask: 0 }),
    ...ways('read-sets-modified', { modifies: 'on-read-too' }),
    ...ways('write-never-modifies', { modifies: 'never' }),
    ...ways('modified-bit-overwritten', { modifies: 'overwrites' }),
    ...under(allBut('clock'), ...ways('modified-bits-cleared', { clearsModifiedBits: true })),
    ...under(['clock'], {
      id: 'modified-bits-cleared',
      quirks: { clearsModifiedBits: true },
      message: 'Modified bits are cleared at a replacement. A page that stays resident keeps its modified bit.',
    }),
    ...under(['nru'], ...ways('class-order-swapped', { policy: 'swapped-classes' })),
    ...ways('faulting-reference-skipped', { skipsFaultingReference: true }),
    ...ways('address-check-off-by-one', { pagesPastEnd: 1 }, { pagesPastEnd: -1 }),
    ...ways('no-address-check', { pagesPastEnd: Infinity }),
    ...wrongPolicies(policy),
    ...under(['fifo'], ...ways('same-frame-replaced', { policy: 'first-frame' })),
    ...under(['lru'], ...ways('data-references-not-uses', { dataIsNoUse: true })),
    ...under(
      ['clock'],
      ...ways('hand-restarts', { policy: 'restarting-clock' }),
      ...ways('hand-stays-on-victim', { policy: 'lingering-clock' }),
      ...ways('reference-bits-cleared-without-hand', { referenceBits: 'cleared-after' }),
    ),
    ...under(allBut('nru'), ...ways('write-sets-no-reference-bit', { writeSetsNoReference: true })),
    ...under(allBut('clock'), ...ways('reference-bits-never-cleared', { referenceBits: 'kept' })),
    ...under(
      ['nru'],
      ...ways('reference-bits-cleared-before-choice', { referenceBits: 'cleared-first' }),
      // The undefined quirks keep it from being named together with mistakes in the reference bits.
      ...ways('modified-bit-ignored', {
        policy: 'reference-bit-only',
        referenceBits: undefined,
        writeSetsNoReference: undefined,
      }),
    ),
    ...under(allBut('clock'), {
      id: 'status-after-clearing',
      quirks: { referenceBits: 'cleared-on-placement' },
      message:
        "The victim's status is printed with its reference bit already cleared, since the bits are also cleared when a free frame is filled. Only a replacement clears them.",
      isLookalike: true,
    }),
    ...under(['nru'], {
      id: 'modified-bit-ignored',
      quirks: { writeSetsNoReference: true },
      message: MESSAGES['write-sets-no-reference-bit'],
      isLookalike: true,
    }),
  ];
  return mistakes.filter(({ policies }) => policies?.includes(policy) ?? true);
}

/** Those that change only a number in mem_stat. */
export const PRINTING_MISTAKES: Mistake[] = [
  ...ways('fragmentation-of-full-page', { fragmentation: 'full-page' }),
  ...ways('fragmentation-is-remainder', { fragmentation: 'remainder' }),
  ...ways('placements-not-counted', { faults: 'without-placements' }),
  ...ways('faults-counted-twice', { faults: 'doubled' }),
  ...ways('length-counts-retries', { lengthCountsFaults: true }),
  ...ways('clean-dirty-swapped', { replacements: 'swapped' }),
  ...ways('placements-counted-clean', { replacements: 'with-placements' }),
  ...ways('all-replacements-clean', { replacements: 'all-clean' }),
];

export const UNTRACED_PLACEMENTS: Mistake = { id: 'placements-not-traced', quirks: { omitsPlacements: true } };

export function quirksOf(mistakes: readonly Mistake[]): Quirks {
  return Object.assign({}, ...mistakes.map(({ quirks }) => quirks)) as Quirks;
}

/** Two mistakes that change the same thing cannot both be made. */
export function goesWith(mistake: Mistake, others: readonly Mistake[]): boolean {
  return others.every(({ quirks }) => Object.keys(quirks).every((quirk) => !(quirk in mistake.quirks)));
}

export const messageOf = ({ id, message }: Mistake): string => message ?? MESSAGES[id];
