// What a program's grade says to a student. It leads with the rules that were broken and what each cost.

import { counted } from '../../report/wording.js';
import type { CaseResult, ProgramGrade } from '../cases/program-grade.js';
import { totalOf } from '../points.js';
import { type Block, section, type TextBlock, tableBlock, textBlock, textBlocks } from './blocks.js';
import {
  detailsOrText,
  type GradeSections,
  isProvisional,
  likelyMistakes,
  type ReportedTest,
  readingLines,
} from './shared-sections.js';

/** One mistake tends to break several rules, and to look the same in each. */
const MAX_CASES_IN_FULL = 3;

const STATUS_WORDS = { passed: 'passed', failed: 'failed', crashed: 'crashed', 'timed-out': 'ran out of time' };

const isVisible = ({ visibility }: CaseResult): boolean => visibility === 'visible';

export function programSections(grade: ProgramGrade): GradeSections {
  const lost = grade.cases.filter(({ status }) => status !== 'passed');
  return {
    causes: likelyMistakes(grade),
    lostTests: lostCases(lost, isProvisional(grade)),
    points: pointsByTopic(grade),
    tests: testsOf(grade),
    withheld: [],
    interpretation: howItRan(grade),
    forStaff: lost
      .filter((result) => !isVisible(result))
      .map((result) => caseInFull({ ...result, ...result.forStaff }, isProvisional(grade))),
  };
}

function headlineOf(result: CaseResult, isUnconfirmed: boolean, isHidden = false): string {
  const points = counted(totalOf([result.maxScore, -result.score]), 'point');
  const subject = `${result.topic}, ${isHidden ? 'a hidden case' : `case ${result.id}`}`;
  if (isUnconfirmed) return `${subject}: could not be confirmed, which leaves ${points} in doubt.`;
  return `${subject}: ${isHidden ? 'it' : `${STATUS_WORDS[result.status]}, which`} costs ${points}.`;
}

/** The rule, then what shows it broken. */
function caseDetails({ rule, feedback, details }: CaseResult): Block[] {
  return [textBlock(`The rule: ${rule}`), ...detailsOrText(details, feedback)];
}

function caseInFull(result: CaseResult, isUnconfirmed: boolean): TextBlock {
  return textBlock(headlineOf(result, isUnconfirmed), caseDetails(result));
}

/** A crash or a hang comes first, then a small case of each topic before a second of any, and a large case later. */
function mostUsefulFirst(lost: CaseResult[]): CaseResult[] {
  const rankOf = (result: CaseResult): number => {
    const isWrongOutput = result.status === 'failed';
    const alike = lost.filter(
      ({ topic, status }) => status === result.status && (!isWrongOutput || topic === result.topic),
    );
    const round = alike.indexOf(result) + Number(result.topic === 'whole');
    return 2 * round + Number(isWrongOutput);
  };
  return lost.toSorted((a, b) => rankOf(a) - rankOf(b));
}

function lostCases(lost: CaseResult[], isUnconfirmed: boolean): TextBlock[] {
  const visible = mostUsefulFirst(lost.filter(isVisible));
  const inFull = visible
    .slice(0, MAX_CASES_IN_FULL)
    .filter((one) => one === visible.find(({ topic, status }) => topic === one.topic && status === one.status));
  const inBrief = [
    ...visible
      .filter((result) => !inFull.includes(result))
      .map((result) => textBlock(headlineOf(result, isUnconfirmed), [textBlock(result.rule)])),
    ...textBlocks(lost.filter((one) => !isVisible(one)).map((result) => headlineOf(result, isUnconfirmed, true))),
  ];
  const subject = inFull.length > 0 ? 'Other cases' : 'Cases';
  return [
    ...inFull.map((result) => caseInFull(result, isUnconfirmed)),
    ...section(`${subject} that ${isUnconfirmed ? 'could not be confirmed' : 'lost points'}`, inBrief),
  ];
}

function pointsByTopic({ topics, cases }: ProgramGrade): Block {
  const rows = topics.map(({ id, score, maxScore }) => {
    const own = cases.filter(({ topic }) => topic === id);
    const passed = own.filter(({ status }) => status === 'passed');
    return [id, score.toFixed(2), maxScore, `${passed.length} of ${own.length}`];
  });
  return tableBlock(['Topic', 'Score', 'Of', 'Cases passed'], rows);
}

/** A case's id would give its rule away, so one that is not visible goes by its number. */
function testsOf({ gradable, topics, cases }: ProgramGrade): ReportedTest[] {
  if (!gradable)
    return topics.map(({ id, score, maxScore }) => ({ name: id, score, maxScore, details: [], visibility: 'visible' }));
  const unseen = cases.filter((result) => !isVisible(result));
  return cases.map((result) => {
    const { id, topic, score, maxScore, visibility } = result;
    const name = `${topic}: ${isVisible(result) ? id : `hidden case ${unseen.indexOf(result) + 1}`}`;
    return { name, score, maxScore, details: visibility === 'hidden' ? [] : caseDetails(result), visibility };
  });
}

function howItRan({ program, reading }: ProgramGrade): TextBlock[] {
  if (program === null) return [];
  const lines = [
    ...(program.language === null ? [] : [`Language: ${program.language}`]),
    ...(program.build === null ? [] : [`Built with: ${program.build}`]),
    `Run with: ${program.command}`,
    ...readingLines(reading),
  ];
  return section('How your program was run', textBlocks(lines));
}
