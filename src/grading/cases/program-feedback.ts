// A program's grade as plain text for a student. It leads with the rules that were broken and what each cost.

import { printable } from '../../input/problems.js';
import { table } from '../../report/columns.js';
import { counted } from '../../report/wording.js';
import { diagnosesText, indented, joinSections, noticeText, readingLines, scoreLine, section } from '../feedback.js';
import { totalOf } from '../points.js';
import type { CaseResult, ProgramGrade } from './program-grade.js';

/** One mistake tends to break several rules, and to look the same in each. */
const CASES_SHOWN = 3;

const lossOf = ({ score, maxScore }: CaseResult): number => totalOf([maxScore, -score]);

function headlineOf(result: CaseResult): string {
  const verbs = { passed: 'passed', failed: 'failed', crashed: 'crashed', 'timed-out': 'ran out of time' };
  return `${result.topic}, case ${result.id}: ${verbs[result.status]}, which costs ${counted(lossOf(result), 'point')}.`;
}

/** The rule, then what shows it broken. */
export const caseText = ({ rule, feedback }: CaseResult): string =>
  [`The rule: ${printable(rule)}`, feedback].join('\n').trimEnd();

/** A crash comes first, and then a case of each topic before a second of any. */
function inOrderOfUse(failed: CaseResult[]): CaseResult[] {
  const rankOf = (result: CaseResult): number => {
    const alike = failed.filter(({ topic, status }) =>
      result.status === 'failed' ? topic === result.topic && status === 'failed' : status === result.status,
    );
    return 2 * (alike.indexOf(result) + Number(result.topic === 'whole')) + Number(result.status === 'failed');
  };
  return failed.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function brokenRulesText({ cases }: ProgramGrade): string {
  const failed = cases.filter(({ status }) => status !== 'passed');
  const visible = inOrderOfUse(failed.filter(({ visibility }) => visibility === 'visible'));
  const inFull = visible.filter(
    ({ topic, status }, index) =>
      index < CASES_SHOWN && !visible.slice(0, index).some((other) => other.topic === topic && other.status === status),
  );
  return joinSections([
    ...inFull.map((result) => `${headlineOf(result)}\n${indented(caseText(result))}\n`),
    section(inFull.length > 0 ? 'Other cases that lost points' : 'Cases that lost points', [
      ...visible
        .filter((result) => !inFull.includes(result))
        .map((result) => `${headlineOf(result)}\n${indented(printable(result.rule))}`),
      ...failed
        .filter(({ visibility }) => visibility !== 'visible')
        .map((result) => `${result.topic}, a hidden case: it costs ${counted(lossOf(result), 'point')}.`),
    ]),
  ]);
}

export function howItRanText({ program, reading }: ProgramGrade): string {
  if (program === null) return '';
  return section('How your program was run', [
    ...(program.language === null ? [] : [`Language: ${program.language}`]),
    ...(program.build === null ? [] : [`Built with: ${printable(program.build)}`]),
    `Run with: ${printable(program.command)}`,
    ...(reading === null ? [] : readingLines(reading)),
  ]);
}

export function programGradeText(grade: ProgramGrade): string {
  if (!grade.gradable) return noticeText(grade);
  const points = table(
    ['Topic', 'Score', 'Of', 'Cases passed'],
    grade.topics.map(({ id, score, maxScore }) => {
      const own = grade.cases.filter(({ topic }) => topic === id);
      return [
        id,
        score.toFixed(2),
        maxScore,
        `${own.filter(({ status }) => status === 'passed').length} of ${own.length}`,
      ];
    }),
  );
  return joinSections([
    noticeText(grade),
    scoreLine(grade),
    diagnosesText(grade.diagnoses),
    brokenRulesText(grade),
    points,
    howItRanText(grade),
  ]);
}
