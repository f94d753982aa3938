// A grade in the result formats of Gradescope, Autolab and PrairieLearn. All feedback is marked or sent as plain text.

import {
  causesText,
  diagnosesText,
  gradeText,
  interpretationText,
  joinSections,
  noticeText,
  showsDiagnoses,
  visibleFeedback,
} from '../grading/feedback.js';
import type { Grade } from '../grading/grade-schema.js';
import { visibilitySchema } from '../grading/rubric.js';
import { formatProblem } from '../input/problems.js';

/** @param preface What happened when the student's program ran. */
export function gradescopeResults(grade: Grade, preface = ''): object {
  const withheld = showsDiagnoses(grade) ? '' : diagnosesText(grade.diagnoses);
  const strictest = visibilitySchema.options.findLast((level) =>
    grade.checks.some(({ visibility }) => visibility === level),
  );
  const carrier = grade.checks.find(({ visibility }) => visibility === strictest);
  return {
    score: grade.score,
    output: joinSections([noticeText(grade), preface, causesText(grade), interpretationText(grade)]),
    output_format: 'text',
    tests: grade.checks.map((check, index) => ({
      name: check.name,
      number: String(index + 1),
      score: check.score,
      max_score: check.maxScore,
      status: check.score === check.maxScore ? 'passed' : 'failed',
      // Diagnoses that cannot be shown yet go with the test that is shown last.
      output: joinSections([check === carrier ? withheld : '', check.feedback]),
      output_format: 'text',
      visibility: check.visibility,
    })),
  };
}

export function autolabOutput(grade: Grade): string {
  const scores = Object.fromEntries(grade.checks.map(({ name, score }) => [name, score]));
  return `${gradeText(grade)}\n${JSON.stringify({ scores })}\n`;
}

export function prairieLearnResults(grade: Grade): object {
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
    message: joinSections([noticeText(grade), causesText(grade)]),
    output: interpretationText(grade),
    tests: grade.checks.map((check) => ({
      name: check.name,
      points: check.score,
      max_points: check.maxScore,
      message: check.score === check.maxScore ? 'Passed.' : 'Not all of this is right.',
      output: visibleFeedback(check),
    })),
  };
}
