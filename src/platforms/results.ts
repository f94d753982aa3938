// A grade in the result formats of Gradescope, Autolab and PrairieLearn. All feedback is marked or sent as plain text.

import { partsOf } from '../grading/any-grade.js';
import { textBlock } from '../grading/feedback/blocks.js';
import { blocksText, sectionsText } from '../grading/feedback/plain-text.js';
import { feedbackText, type GradedWork, reportOf } from '../grading/feedback/report.js';
import { type ReportedTest, visibleDetails } from '../grading/feedback/shared-sections.js';
import { shareOut, totalOf } from '../grading/points.js';
import { visibilitySchema } from '../grading/rubric.js';
import { formatProblem } from '../input/problems.js';

const UNCONFIRMED = 'This could not be confirmed.';
/** PrairieLearn takes a share from 0 to 1. This many digits keep hundredths of a point out of 10,000. */
const SHARE_DIGITS = 6;

const hasPassed = ({ score, maxScore }: ReportedTest): boolean => score === maxScore;

export function gradescopeResults(work: GradedWork): object {
  const { scaledScore, hasDoubts, fromStaff, notices, notes, causes, interpretation, withheld, tests } = reportOf(work);
  // Mistakes that cannot be shown yet go with the test that is shown last.
  const strictest = visibilitySchema.options.findLast((level) => tests.some(({ visibility }) => visibility === level));
  const shownLast = tests.find(({ visibility }) => visibility === strictest);
  const outputOf = (test: ReportedTest): string =>
    blocksText([
      ...(hasDoubts && !hasPassed(test) ? [textBlock(UNCONFIRMED)] : []),
      ...(test === shownLast ? withheld : []),
      ...test.details,
    ]);
  return {
    score: scaledScore,
    output: sectionsText([...fromStaff, ...notices, ...notes, ...causes, ...interpretation]),
    output_format: 'text',
    tests: tests.map((test, index) => ({
      name: test.name,
      number: String(index + 1),
      score: test.score,
      max_score: test.maxScore,
      status: hasPassed(test) ? 'passed' : 'failed',
      output: outputOf(test),
      output_format: 'text',
      visibility: test.visibility,
    })),
  };
}

/**
 * Autolab has no total of its own: it adds up the parts. So a score that staff raised is shared out over the points
 * that the parts lost, and one that they lowered over the points that they earned.
 */
export function autolabOutput(work: GradedWork): string {
  const parts = partsOf(work.grade);
  const change = totalOf([reportOf(work).scaledScore, -work.grade.score]);
  const lost = parts.map(({ score, maxScore }) => maxScore - score);
  const earned = parts.map(({ score }) => score);
  const changes = shareOut(change, change > 0 && totalOf(lost) > 0 ? lost : earned);
  const scores = Object.fromEntries(parts.map(({ name, score }, index) => [name, totalOf([score, changes[index]!])]));
  return `${feedbackText({ ...work, isForStaff: false })}\n${JSON.stringify({ scores })}\n`;
}

export function prairieLearnResults(work: GradedWork): object {
  const { score, maxScore, hasDoubts, fromStaff, notices, causes, interpretation, tests } = reportOf(work);
  if (score === null)
    return {
      gradable: false,
      score: 0,
      format_errors: work.grade.errors.map(formatProblem),
      message: 'The files could not be graded.',
      ...(interpretation.length > 0 && { output: sectionsText(interpretation) }),
      tests: [],
    };
  const notPassed = hasDoubts ? UNCONFIRMED : 'Not all of this is right.';
  return {
    gradable: true,
    score: maxScore === 0 ? 0 : Number((score / maxScore).toFixed(SHARE_DIGITS)),
    format_errors: [],
    message: sectionsText([...fromStaff, ...notices, ...causes]),
    output: sectionsText(interpretation),
    tests: (work.grade.gradable ? tests : []).map((test) => ({
      name: test.name,
      points: test.score,
      max_points: test.maxScore,
      message: hasPassed(test) ? 'Passed.' : notPassed,
      output: blocksText(visibleDetails(test)),
    })),
  };
}
