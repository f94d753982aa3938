// A grade as JUnit XML, for GitHub Classroom and CI. Each check is a test case.

import {
  errorsText,
  interpretationText,
  joinSections,
  visibleDiagnosesText,
  visibleFeedback,
} from '../grading/feedback.js';
import type { Grade } from '../grading/grade-schema.js';

/** Students' text has already lost the control characters that XML forbids. */
function escaped(text: string): string {
  return text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function junitXml(grade: Grade): string {
  const failed = grade.checks.filter(({ score, maxScore }) => score < maxScore);
  const counts = `tests="${grade.checks.length}" failures="${failed.length}" errors="0"`;
  const cases = grade.checks.map((check) => {
    const opening = `    <testcase classname="pagelab" name="${escaped(check.name)}"`;
    if (!failed.includes(check)) return `${opening}/>`;
    const [message, details] = grade.gradable
      ? [`${check.score} of ${check.maxScore} points`, visibleFeedback(check)]
      : ['Not gradable', errorsText(grade)];
    return `${opening}>\n      <failure message="${message}">${escaped(details)}</failure>\n    </testcase>`;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pagelab" ${counts}>`,
    `  <testsuite name="pagelab" ${counts}>`,
    `    <properties><property name="score" value="${grade.score}"/><property name="maxScore" value="${grade.maxScore}"/></properties>`,
    ...cases,
    `    <system-out>${escaped(joinSections([visibleDiagnosesText(grade), interpretationText(grade)]))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
