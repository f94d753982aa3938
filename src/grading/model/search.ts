// Runs faulty versions of the machine, alone and in pairs, for the one that best explains a submission.

import type { ReadingChoices } from '../reading.js';
import { isBorneOut } from './borne-out.js';
import {
  type Explainer,
  type Explanation,
  fairPresentations,
  type Hypothesis,
  leastBy,
  type PresentationChoices,
  quirksOf,
} from './explanation.js';
import { mayFollow, underEveryReading } from './find-reading.js';
import { PAGING_MISTAKES, type PagingMistake } from './mistakes.js';
import type { Work } from './work.js';

/** Hundreds of versions run, so a large bundle is diagnosed on its shorter jobs, up to this many references. */
export const REFERENCE_BUDGET = 60_000;
/** How many of the best versions go on to a costlier stage of the search. */
const FINALISTS = 2;
/** A version that leaves this share of the misfit has left no room for another mistake. */
const LITTLE_LEFT = 0.02;
/** So that a second mistake is named only if it explains more than the first alone. */
const COST_OF_MISTAKE = 0.01;

export class Search {
  private readonly presentations: PresentationChoices;
  private readonly mistakes: PagingMistake[];

  constructor(
    private readonly work: Work,
    private readonly choices: ReadingChoices,
    private readonly explainer: Explainer,
  ) {
    const { pageSize, policy } = explainer.settings;
    this.presentations = {
      ...fairPresentations(choices),
      fullPageFragmentation: [0, pageSize],
      swapsCleanAndDirty: [false, true],
    };
    this.mistakes = PAGING_MISTAKES.filter(({ quirks }) => quirks.policy !== policy);
  }

  /** The version that explains the most, of those whose every mistake is borne out; then any that do just as well. */
  best(fair: Hypothesis): Explanation[] {
    const faultless = this.bestOf([fair, ...underEveryReading([], this.choices)]);
    const candidates = [faultless];
    const stages = [
      () => this.mistakes.map((mistake) => this.bestOf(underEveryReading([mistake], this.choices))),
      () => this.pairsAmong(candidates.slice(1)),
      () => this.withOwnTieBreak(leastBy(candidates, costOf), faultless),
    ];
    for (const stage of stages) if (candidates.every(({ misfit }) => misfit > 0)) candidates.push(...stage());
    const best = candidates.sort((a, b) => costOf(a) - costOf(b)).find((candidate) => this.isConvincing(candidate))!;
    return [best, ...candidates.filter((other) => other !== best && costOf(other) === costOf(best))];
  }

  /** Each pair runs under the reading that suits its better half. Only the best pairs run under every reading. */
  private pairsAmong(singles: Explanation[]): Explanation[] {
    const ranked = singles.toSorted((a, b) => a.misfit - b.misfit).map(({ hypothesis }) => hypothesis);
    const pairs = ranked
      .flatMap((first, index) => this.paired(first, ranked.slice(index + 1)))
      .sort((a, b) => a.misfit - b.misfit);
    const reread = pairs
      .slice(0, FINALISTS)
      .map(({ hypothesis }) => this.bestOf(underEveryReading(hypothesis.mistakes, this.choices)));
    return [...pairs, ...reread];
  }

  /** These runs cannot be remembered, so they are made only if following the student's ties is seen to help. */
  private withOwnTieBreak(best: Explanation, faultless: Explanation): Explanation[] {
    if (!mayFollow(this.work, this.choices, this.explainer)) return [];
    const following = (mistakes: PagingMistake[]): Explanation =>
      this.bestOf(
        this.choices.reloadedPage.map((reloadedPage) => ({
          ...best.hypothesis,
          reloadedPage,
          mistakes,
          followsStudent: true,
        })),
      );
    const followed = following(best.hypothesis.mistakes);
    const helps = followed.misfit < best.misfit || faultless.hypothesis.followsStudent;
    if (!helps || followed.misfit < LITTLE_LEFT * faultless.misfit) return [followed];
    const singles = this.mistakes.map((mistake) => following([mistake])).sort((a, b) => a.misfit - b.misfit);
    const ranked = singles.map(({ hypothesis }) => hypothesis);
    return singles[0]!.misfit === 0
      ? singles
      : [...singles, ...ranked.slice(0, FINALISTS).flatMap((first) => this.paired(first, ranked))];
  }

  /** Two mistakes that change the same thing cannot both be made. One very long job gets no pairs. */
  private paired(first: Hypothesis, others: Hypothesis[]): Explanation[] {
    if (this.work.jobs[0]!.job.references.length > REFERENCE_BUDGET) return [];
    const partners = others.filter((other) =>
      Object.keys(quirksOf(other)).every((quirk) => !(quirk in quirksOf(first))),
    );
    return partners.map((other) => this.explain({ ...first, mistakes: [...first.mistakes, ...other.mistakes] }));
  }

  private isConvincing(candidate: Explanation): boolean {
    const { hypothesis } = candidate;
    return hypothesis.mistakes.every((mistake) => {
      const without = this.explain({
        ...hypothesis,
        mistakes: hypothesis.mistakes.filter((other) => other !== mistake),
      });
      return isBorneOut(this.work, candidate, without);
    });
  }

  private bestOf(hypotheses: Hypothesis[]): Explanation {
    return leastBy(
      hypotheses.map((hypothesis) => this.explain(hypothesis)),
      costOf,
    );
  }

  private explain(hypothesis: Hypothesis): Explanation {
    return this.explainer.explain(this.work, hypothesis, this.presentations);
  }
}

function costOf({ misfit, hypothesis }: Explanation): number {
  return misfit + COST_OF_MISTAKE * hypothesis.mistakes.length;
}
