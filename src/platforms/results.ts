// A grade in the result formats of Gradescope, Autolab and PrairieLearn. All feedback is marked or sent as plain text.

import { type AnyGrade, partsOf } from '../grading/any-grade.js';
import { joinSections, visibleFeedback } from '../grading/feedback.js';
import { visibilitySchema } from '../grading/rubric.js';
import { formatProblem } from '../input/problems.js';
import { reportOf } from './report.js';

/** @param preface What happened when the student's program ran. */
export function gradescopeResults(grade: AnyGrade, preface = ''): object {
  const { notice, causes, interpretation, withheld, tests } = reportOf(grade);
  const strictest = visibilitySchema.options.findLast((level) => tests.some(({ visibility }) => visibility === level));
  const carrier = tests.find(({ visibility }) => visibility === strictest);
  return {
    score: grade.score,
    output: joinSections([notice, preface, causes, interpretation]),
    output_format: 'text',
    tests: tests.map((test, index) => ({
      name: test.name,
      number: String(index + 1),
      score: test.score,
      max_score: test.maxScore,
      status: test.score === test.maxScore ? 'passed' : 'failed',
      // Diagnoses that cannot be shown yet go with the test that is shown last.
      output: joinSections([test === carrier ? withheld : '', test.feedback]),
      output_format: 'text',
      visibility: test.visibility,
    })),
  };
}

export function autolabOutput(grade: AnyGrade): string {
  const scores = Object.fromEntries(partsOf(grade).map(({ name, score }) => [name, score]));
  return `${reportOf(grade).text}\n${JSON.stringify({ scores })}\n`;
}

export function prairieLearnResults(grade: AnyGrade): object {
  const { notice, causes, interpretation, tests } = reportOf(grade);
  if (!grade.gradable)
    return {
      gradable: false,
      score: 0,
      format_errors: grade.errors.map(formatProblem),
      message: 'The files could not be graded.',
      tests: [],
    };
  return {
    gradable: true,
    score: grade.maxScore === 0 ? 0 : Number((grade.score / grade.maxScore).toFixed(6)),
    format_errors: [],
    message: joinSections([notice, causes]),
    output: interpretation,
    tests: tests.map((check) => ({
      name: check.name,
      points: check.score,
      max_points: check.maxScore,
      message: check.score === check.maxScore ? 'Passed.' : 'Not all of this is right.',
      output: visibleFeedback(check),
    })),
  };
}
