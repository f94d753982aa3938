// A class's summary as plain text.

import { type Block, section, textBlock, textBlocks } from '../grading/feedback/blocks.js';
import { sectionsText } from '../grading/feedback/plain-text.js';
import { counted } from '../report/wording.js';
import type { SimilarSummary } from './similar/schemas.js';
import { similarSections } from './similar/text.js';
import { labelOf } from './students.js';
import type { ClassSummary } from './summary.js';

/** The longest bar of the chart, in characters. In a smaller class, each character is one student. */
const MAX_BAR_LENGTH = 30;
/** The gradebook's notes have the whole cause. */
const MAX_CAUSE_LENGTH = 200;
const MISTAKES_SHOWN = 10;

const listed = (title: string, lines: string[]): Block[] => section(title, textBlocks(lines));
const widthOf = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));
const shortened = (cause: string): string =>
  cause.length > MAX_CAUSE_LENGTH ? `${cause.slice(0, MAX_CAUSE_LENGTH)}…` : cause;

function scoreChart({ scores, maxScore, bands }: ClassSummary): Block[] {
  if (scores === null) return [];
  const largest = Math.max(...bands.map(({ count }) => count));
  const ranges = bands.map(({ from, to }) => `${from} to ${to}`);
  const bars = bands.map(({ count }, band) => {
    const bar = '#'.repeat(Math.ceil((count * Math.min(MAX_BAR_LENGTH, largest)) / largest));
    return `${ranges[band]!.padStart(widthOf(ranges))}  ${String(count).padStart(String(largest).length)}  ${bar}`.trimEnd();
  });
  const { min, median, mean, max } = scores;
  return listed(`Scores of ${maxScore}: lowest ${min}, median ${median}, mean ${mean}, highest ${max}`, bars.reverse());
}

export function classSummaryText(summary: ClassSummary & Partial<SimilarSummary>): string {
  const { students, scored, late, overridden, parts, mistakes, review, identical } = summary;
  const counts = `${scored} with a score, ${review.length} to review, ${late} late, ${overridden} overridden`;
  const nameWidth = widthOf(parts.map(({ name }) => name));
  const means = parts.map(({ name, mean, maxScore }) => `${name.padEnd(nameWidth)}  ${mean} of ${maxScore}`);
  const diagnoses = mistakes
    .filter(({ failedCase }) => failedCase === undefined)
    .map(({ id, message, count }) => `${id} (${counted(count, 'student')}): ${message}`);
  const failedCases = mistakes.flatMap(({ failedCase, count }) =>
    failedCase === undefined
      ? []
      : `${failedCase.id} (${counted(count, 'student')}) checks this rule: ${failedCase.rule}`,
  );
  return sectionsText([
    textBlock(`${counted(students, 'student')}: ${counts}`),
    ...scoreChart(summary),
    ...listed('Mean points', means),
    ...listed('Commonest mistakes', diagnoses.slice(0, MISTAKES_SHOWN)),
    ...listed('Cases failed most often', failedCases.slice(0, MISTAKES_SHOWN)),
    ...listed(
      'To review',
      review.map((one) => `${labelOf(one)}: ${shortened(one.cause)}`),
    ),
    ...listed(
      'Identical files',
      identical.map((group) => group.map(labelOf).join(', ')),
    ),
    ...similarSections(summary),
  ]);
}
