// A layout that staff give can never lower a score by matching badly.

import type { GivenLayout } from '../../submission/layout-schema.js';

interface Graded {
  score: number;
  review: unknown[];
}

/**
 * Grades with the given layout and without it. The given one stands if it scores higher, or as high with no more doubts.
 */
export function underBetterLayout<Grade extends Graded>(
  given: GivenLayout,
  gradeWith: (layout: GivenLayout) => Grade,
): Grade {
  const withGiven = gradeWith(given);
  if (Object.values(given).every((entry) => entry === undefined)) return withGiven;
  const inferred = gradeWith({});
  const gain = withGiven.score - inferred.score || inferred.review.length - withGiven.review.length;
  return gain >= 0 ? withGiven : inferred;
}
