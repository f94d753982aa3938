// Every format of a student's feedback, by name. Where staff set a score, each gives that one.

import { type AnyGrade, isProgramGrade } from '../grading/any-grade.js';
import { feedbackText, type GradedWork, reportOf, type StaffDecision } from '../grading/feedback/report.js';
import { feedbackPage, type NamedWork } from './feedback-page.js';
import type { FeedbackFormat, FormatName } from './format-names.js';
import { junitXml } from './junit.js';
import { autolabOutput, gradescopeResults, prairieLearnResults } from './results.js';

interface Format {
  mediaType: string;
  extension: string;
  /** @param title The assignment's, which only HTML shows. */
  write: (work: NamedWork, title?: string) => string;
}

const TEXT = { mediaType: 'text/plain; charset=utf-8', extension: 'txt' };

function jsonFormat(valueOf: (work: GradedWork) => object): Format {
  return {
    mediaType: 'application/json; charset=utf-8',
    extension: 'json',
    write: (work) => `${JSON.stringify(valueOf(work), null, 2)}\n`,
  };
}

/** The grade itself, with the score that counts. Only staff get the reasons of hidden cases. */
function publishedGrade(work: GradedWork): AnyGrade {
  const { score, maxScore, isProvisional } = reportOf(work);
  const grade =
    score === null ? work.grade : { ...work.grade, score, maxScore, review: isProvisional ? work.grade.review : [] };
  if (work.isForStaff === true || !isProgramGrade(grade)) return grade;
  return { ...grade, cases: grade.cases.map((result) => ({ ...result, forStaff: undefined })) };
}

export const FEEDBACK_FORMATS: Record<FeedbackFormat, Format> = {
  text: { ...TEXT, write: feedbackText },
  json: jsonFormat(publishedGrade),
  gradescope: jsonFormat(gradescopeResults),
  autolab: { ...TEXT, write: autolabOutput },
  prairielearn: jsonFormat(prairieLearnResults),
  junit: { mediaType: 'application/xml; charset=utf-8', extension: 'xml', write: junitXml },
  html: { mediaType: 'text/html; charset=utf-8', extension: 'html', write: feedbackPage },
};

export function formatGrade(grade: AnyGrade, format: FormatName, override?: StaffDecision | null): string {
  return FEEDBACK_FORMATS[format].write({ grade, override });
}
