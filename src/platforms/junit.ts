// A grade as JUnit XML, for GitHub Classroom and CI. Each check or case is a test case.

import { blocksText, sectionsText } from '../grading/feedback/plain-text.js';
import { type GradedWork, reportOf } from '../grading/feedback/report.js';
import { type ReportedTest, visibleDetails } from '../grading/feedback/shared-sections.js';

/** Blocks of feedback have already lost the control characters that XML forbids. */
const escaped = (text: string): string => text.replace(/[<>&"']/g, (character) => `&#${character.charCodeAt(0)};`);

function testCase(name: string, problem?: { tag: 'error' | 'failure'; message: string; text: string }): string {
  const opening = `    <testcase classname="pagelab" name="${escaped(name)}"`;
  if (problem === undefined) return `${opening}/>`;
  const { tag, message, text } = problem;
  return `${opening}>\n      <${tag} message="${message}">${escaped(text)}</${tag}>\n    </testcase>`;
}

export function junitXml(work: GradedWork): string {
  const { score, maxScore, isProvisional, hasDoubts, fromStaff, notices, causes, interpretation, tests } =
    reportOf(work);
  const notice = sectionsText(notices);
  const failed = tests.filter((test) => test.score < test.maxScore);
  const caseOf = (test: ReportedTest): string => {
    if (!failed.includes(test)) return testCase(test.name);
    if (!work.grade.gradable) return testCase(test.name, { tag: 'failure', message: 'Not gradable', text: notice });
    const message = `${test.score} of ${test.maxScore} points${hasDoubts ? '; the rest could not be confirmed' : ''}`;
    return testCase(test.name, { tag: 'failure', message, text: blocksText(visibleDetails(test)) });
  };
  const review = isProvisional
    ? [testCase('Needs review', { tag: 'error', message: 'The score is provisional', text: notice })]
    : [];
  const counts = `tests="${tests.length + review.length}" failures="${failed.length}" errors="${review.length}"`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="pagelab" ${counts}>`,
    `  <testsuite name="pagelab" ${counts}>`,
    `    <properties><property name="score" value="${score ?? 0}"/><property name="maxScore" value="${maxScore}"/></properties>`,
    ...review,
    ...tests.map(caseOf),
    `    <system-out>${escaped(sectionsText([...fromStaff, ...notices, ...causes, ...interpretation]))}</system-out>`,
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n');
}
