// What the grade of two files says to a student. It leads with the cause.

import { counted } from '../../report/wording.js';
import type { FileLayout } from '../../submission/layout-schema.js';
import type { CheckResult, Grade } from '../grade-schema.js';
import { type Block, codeBlock, section, type TextBlock, tableBlock, textBlock, textBlocks } from './blocks.js';
import { blockText } from './plain-text.js';
import {
  detailsOrText,
  type GradeSections,
  isProvisional,
  likelyMistakes,
  NOT_SHOWN,
  readingLines,
} from './shared-sections.js';

/** Of the findings that no mistake accounts for. More would bury the mistakes. */
const MAX_FINDINGS_SHOWN = 3;

export function fileSections(grade: Grade): GradeSections {
  const { checks, gradable } = grade;
  // A diagnosis can give away any check's finding, so it is shown only if they all are.
  const showsMistakes = checks.every(({ visibility }) => visibility === 'visible');
  const mistakes = likelyMistakes(grade);
  const shownMistakes = showsMistakes ? mistakes : [];
  const withheld = showsMistakes ? [] : mistakes;
  const tests = checks.map((check) => ({ ...check, details: detailsOrText(check.details, check.feedback) }));
  return {
    causes: gradable ? [...shownMistakes, ...otherFindings(grade, shownMistakes.length > 0)] : [],
    lostTests: [],
    points: tableBlock(
      ['Check', 'Score', 'Of'],
      checks.map(({ name, score, maxScore }) => [name, score.toFixed(2), maxScore]),
    ),
    tests,
    withheld,
    interpretation: howFilesWereRead(grade),
    forStaff: [
      ...withheld,
      ...tests
        .filter(({ visibility, score, maxScore }) => visibility !== 'visible' && score < maxScore)
        .flatMap(({ name, details }) => section(name, details)),
    ],
  };
}

interface Findings {
  count: number;
  /** The first few, at least. */
  first: Block[];
}

/** @param showsMistakes If so, the findings that a mistake accounts for are left out. */
function findingsOf(
  { name, visibility, feedback, details, unexplained }: CheckResult,
  showsMistakes: boolean,
): Findings {
  if (visibility !== 'visible') return { count: 1, first: [textBlock(`${name}: ${NOT_SHOWN}`)] };
  if (showsMistakes && unexplained !== undefined)
    return { count: unexplained.count, first: unexplained.details ?? unexplained.examples.map(codeBlock) };
  // In a grade that was made before 0.2.0, each line that is not indented starts a finding.
  const all = details ?? feedback.split(/\n(?! )/).map(codeBlock);
  return { count: all.length, first: all };
}

/** A few findings, taken in turn from the checks that lost most, and the number of the rest. */
function otherFindings(grade: Grade, showsMistakes: boolean): TextBlock[] {
  const byCheck = grade.checks
    .filter(({ score, maxScore }) => score < maxScore)
    .sort((a, b) => b.maxScore - b.score - (a.maxScore - a.score))
    .map((check) => findingsOf(check, showsMistakes));
  const inTurn = Array.from({ length: MAX_FINDINGS_SHOWN }, (_, rank) =>
    byCheck.flatMap(({ first }) => first[rank] ?? []),
  ).flat();
  // Several checks can make the same finding, such as a job that is missing.
  const shown = new Map([...new Map(inTurn.map((block) => [blockText(block), block]))].slice(0, MAX_FINDINGS_SHOWN));
  const total = byCheck.reduce((sum, { count }) => sum + count, 0);
  const rest = total - inTurn.filter((block) => shown.has(blockText(block))).length;
  const subject = showsMistakes ? 'What else' : 'What';
  return section(`${subject} ${isProvisional(grade) ? 'could not be confirmed' : 'is wrong'}`, [
    ...shown.values(),
    ...(rest > 0 ? [textBlock(`And ${counted(rest, 'more finding')}.`)] : []),
  ]);
}

function howFilesWereRead({ reading, layout }: Grade): TextBlock[] {
  if (layout === null) return [];
  const lines = [layoutLine('mem_stat', layout.memStat), layoutLine('trace', layout.trace), ...readingLines(reading)];
  return section('How your files were read', textBlocks(lines));
}

function layoutLine(file: string, { form, rows, unreadLines, columns }: FileLayout): string {
  const found = form === 'empty' ? 'no rows' : `${counted(rows, 'row')} (${form})`;
  const unread = unreadLines === 0 ? '' : `; ${counted(unreadLines, 'line')} of numbers left out`;
  const labels = columns.filter(({ label }) => label !== '').map(({ label, field }) => `"${label}" as ${field}`);
  return `${file}: ${found}${unread}${labels.length === 0 ? '' : `. ${labels.join(', ')}`}`;
}
