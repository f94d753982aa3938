// A grade as JUnit XML, for GitHub Classroom and CI. Each check or case is a test case.

import type { AnyGrade } from '../grading/any-grade.js';
import { joinSections, visibleFeedback } from '../grading/feedback.js';
import { escapeMarkup } from './escape-markup.js';
import { reportOf } from './report.js';

/** Students' text has already lost the control characters that XML forbids. */
export function junitXml(grade: AnyGrade): string {
  const { notice, causes, interpretation, tests } = reportOf(grade);
  const failed = tests.filter(({ score, maxScore }) => score < maxScore);
  const review =
    grade.review.length === 0
      ? []
      : [
          `    <testcase classname="pagelab" name="Needs review">\n      <error message="The score is provisional">${escapeMarkup(notice)}</error>\n    </testcase>`,
        ];
  const counts = `tests="${tests.length + review.length}" failures="${failed.length}" errors="${review.length}"`;
  const cases = tests.map((check) => {
    const opening = `    <testcase classname="pagelab" name="${escapeMarkup(check.name)}"`;
    if (!failed.includes(check)) return `${opening}/>`;
    const [message, details] = grade.gradable
      ? [`${check.score} of ${check.maxScore} points`, visibleFeedback(check)]
      : ['Not gradable', notice];
    return `${opening}>\n      <failure message="${message}">${escapeMarkup(details)}</failure>\n    </testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pagelab" ${counts}>`,
    `  <testsuite name="pagelab" ${counts}>`,
    `    <properties><property name="score" value="${grade.score}"/><property name="maxScore" value="${grade.maxScore}"/></properties>`,
    ...review,
    ...cases,
    `    <system-out>${escapeMarkup(joinSections([notice, causes, interpretation]))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
