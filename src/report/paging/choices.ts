// For practice: why each resident page is, or is not, the victim. The reason for a wrong choice does not give
// away the right one.

import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { explainVictim, nextUseOf, type Replacement } from '../explain-fault.js';
import type { ResidentPage } from '../resident-pages.js';
import { statusInWords } from '../wording.js';
import type { WorkedStep } from './schemas.js';

interface Outcome {
  victim: ResidentPage;
  /** For each frame, whether its page ties with the victim under the policy. */
  ties: boolean[];
  /** The frame at which clock's hand began. */
  hand: number;
  label: (page: number) => string;
}

type Objection = (replacement: Replacement, choice: ResidentPage, outcome: Outcome) => string;

const lastUse = ({ job }: Replacement, { page }: ResidentPage): number => job.pageTable.lastUseOf(page) + 1;

/** Each completes "Page 5 stays: …". Null if any page will do. */
const OBJECTIONS: Record<PolicyName, Objection | null> = {
  nru: (_, { referenced, modified }) =>
    `it is (${statusInWords(referenced, modified)}), and another page is in a better class`,
  fifo: ({ job }, { page }) =>
    `it was loaded at reference ${job.pageTable.loadPositionOf(page) + 1}, and another page was loaded before that`,
  lru: (replacement, choice) =>
    `it was used at reference ${lastUse(replacement, choice)}, and another page has gone unused for longer`,
  mru: (replacement, choice) =>
    `it was last used at reference ${lastUse(replacement, choice)}, and another page has been used since`,
  clock({ resident }, choice, { victim, hand }) {
    const stepsTo = ({ frame }: ResidentPage): number => (frame - hand + resident.length) % resident.length;
    // A victim that was referenced was taken on the hand's second round.
    return victim.referenced || stepsTo(choice) < stepsTo(victim)
      ? 'its reference bit is set, so the hand clears the bit and passes on'
      : `the hand starts at frame ${hand}, and finds a clear reference bit before it gets to frame ${choice.frame}`;
  },
  opt: (replacement, { page }) =>
    `it is used again at reference ${nextUseOf(replacement, page)}, and another page can wait longer`,
  random: null,
};

export function judgeChoices(replacement: Replacement, outcome: Outcome): WorkedStep['choices'] {
  const { victim, ties, label } = outcome;
  const { policy } = replacement.settings;
  const objection = OBJECTIONS[policy];
  return replacement.resident.map((choice) => {
    const page = label(choice.page);
    if (choice === victim) return { page, isRight: true, why: explainVictim(replacement, choice.page, page) };
    if (objection !== null && !ties[choice.frame]) {
      return { page, isRight: false, why: `Page ${page} stays: ${objection(replacement, choice, outcome)}.` };
    }
    const taken = `page ${label(victim.page)}, the ${objection === null ? 'one that was drawn' : 'lowest'}`;
    return {
      page,
      isRight: true,
      why: `Page ${page} is as good a victim under ${policy}. The table goes on with ${taken}.`,
    };
  });
}
