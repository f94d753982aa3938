// Finds the one fair reading that explains the most of a whole submission.

import type { ReadingChoices } from '../reading.js';
import { type Explainer, type Explanation, fairPresentations, type Hypothesis, leastBy } from './explanation.js';
import type { PagingMistake } from './mistakes.js';
import type { Work } from './work.js';

export function underEveryReading(mistakes: PagingMistake[], choices: ReadingChoices): Hypothesis[] {
  return choices.reloadedPage.flatMap((reloadedPage) =>
    choices.victimTie.map((victimTie) => ({ mistakes, victimTie, reloadedPage, followsStudent: false })),
  );
}

/** The handout sets no tie-break, so unless the rubric pins one, a student's own choices stand. */
export function mayFollow(work: Work, choices: ReadingChoices, explainer: Explainer): boolean {
  const isOpen = choices.victimTie.length > 1 || explainer.settings.policy === 'random';
  return isOpen && work.jobs.some(({ replacements }) => replacements.length > 0);
}

export function findReading(work: Work, choices: ReadingChoices, explainer: Explainer): Explanation {
  const explain = (hypothesis: Hypothesis): Explanation =>
    explainer.explain(work, hypothesis, fairPresentations(choices));
  const best = leastBy(underEveryReading([], choices).map(explain), ({ misfit }) => misfit);
  if (best.misfit === 0 || !mayFollow(work, choices, explainer)) return best;
  const following = choices.reloadedPage.map((reloadedPage) =>
    explain({ ...best.hypothesis, reloadedPage, followsStudent: true }),
  );
  return leastBy([best, ...following], ({ misfit }) => misfit);
}
