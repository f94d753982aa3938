// A class at a glance: the spread of scores, the commonest mistakes, who needs review, and who handed in the same files.

import { z } from 'zod';
import { type AnyGrade, isFinal, isProgramGrade, partsOf } from '../grading/any-grade.js';
import { type Block, section, textBlock, textBlocks } from '../grading/feedback/blocks.js';
import { sectionsText } from '../grading/feedback/plain-text.js';
import { groupedBy } from '../input/grouped-by.js';
import { printable } from '../input/problems.js';
import { counted } from '../report/wording.js';
import { causesOf, type GradebookEntry, scoreOf } from './gradebook.js';
import { labelOf } from './students.js';

const BANDS = 10;
const BAR_WIDTH = 30;
const MAX_CAUSE = 200;
const MISTAKES_SHOWN = 10;

const studentSchema = z.object({ student: z.string(), id: z.string().nullable().describe("The course site's id.") });

export const classSummarySchema = z
  .object({
    students: z.int(),
    scored: z.int().describe('Those with a final score or an override.'),
    late: z.int(),
    overridden: z.int(),
    maxScore: z.number(),
    scores: z
      .object({ min: z.number(), median: z.number(), mean: z.number(), max: z.number() })
      .nullable()
      .describe('Null while no one has a score.'),
    bands: z
      .array(z.object({ from: z.number(), to: z.number(), count: z.int() }))
      .describe('Tenths of `maxScore`. A score on a boundary is in the higher band.'),
    parts: z
      .array(z.object({ id: z.string(), name: z.string(), mean: z.number(), maxScore: z.number() }))
      .describe('Each check or topic, over the final grades.'),
    mistakes: z
      .array(z.object({ id: z.string(), message: z.string(), count: z.int() }))
      .describe(
        'Of the final grades, commonest first: diagnoses, and as `case ID` the small cases that programs failed.',
      ),
    review: z.array(studentSchema.extend({ cause: z.string() })).describe('Those with no score.'),
    identical: z.array(z.array(studentSchema)).describe('Groups whose outputs, or source files, are the same bytes.'),
  })
  .meta({ id: 'ClassSummary' });
export type ClassSummary = z.infer<typeof classSummarySchema>;

const rounded = (value: number): number => Math.round(100 * value) / 100;
const meanOf = (values: number[]): number => rounded(values.reduce((sum, value) => sum + value, 0) / values.length);

const groupsOf = <Item>(items: readonly Item[], keyOf: (item: Item) => string | null): [Item, ...Item[]][] =>
  [...groupedBy(items, keyOf)].flatMap(([key, group]) => (key === null ? [] : [group]));

function mistakesOf(grade: AnyGrade): { id: string; message: string }[] {
  // Almost any mistake costs a part of a whole run, so those say nothing.
  const failed = isProgramGrade(grade)
    ? grade.cases.filter(({ status, topic }) => status !== 'passed' && topic !== 'whole')
    : [];
  return [...grade.diagnoses, ...failed.map(({ id, rule }) => ({ id: `case ${id}`, message: printable(rule) }))];
}

export function classSummary(entries: readonly GradebookEntry[]): ClassSummary {
  const scores = entries.flatMap((entry) => scoreOf(entry) ?? []).sort((a, b) => a - b);
  const maxScore = entries.reduce((most, { grade }) => Math.max(most, grade.maxScore), 0);
  const finals = entries.map(({ grade }) => grade).filter(isFinal);
  const bandOf = (score: number): number => Math.min(BANDS - 1, Math.floor(rounded(BANDS * score) / (maxScore || 1)));
  const middle = scores.slice((scores.length - 1) >> 1, (scores.length >> 1) + 1);
  const diagnoses = finals.flatMap(mistakesOf);
  return {
    students: entries.length,
    scored: scores.length,
    late: entries.filter(({ late }) => late).length,
    overridden: entries.filter(({ override }) => typeof override?.score === 'number').length,
    maxScore,
    scores:
      scores.length === 0
        ? null
        : { min: scores[0]!, median: meanOf(middle), mean: meanOf(scores), max: scores.at(-1)! },
    bands: Array.from({ length: BANDS }, (_, band) => ({
      from: rounded((maxScore * band) / BANDS),
      to: rounded((maxScore * (band + 1)) / BANDS),
      count: scores.filter((score) => bandOf(score) === band).length,
    })),
    parts: groupsOf(finals.flatMap(partsOf), ({ id }) => id).map((group) => {
      const [{ id, name, maxScore: most }] = group;
      return { id, name, mean: meanOf(group.map(({ score }) => score)), maxScore: most };
    }),
    mistakes: groupsOf(diagnoses, ({ id }) => id)
      .map((group) => ({ id: group[0].id, message: group[0].message, count: group.length }))
      .sort((a, b) => b.count - a.count),
    review: entries
      .filter((entry) => scoreOf(entry) === null)
      .map(({ student, id, grade }) => ({ student, id, cause: causesOf(grade).join(' ') })),
    identical: groupsOf(entries, ({ digest }) => digest)
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ student, id }) => ({ student, id }))),
  };
}

export function classSummaryText(summary: ClassSummary): string {
  const { students, scored, late, overridden, maxScore, scores, bands, parts, mistakes, review, identical } = summary;
  const most = Math.max(...bands.map(({ count }) => count));
  const ranges = bands.map(({ from, to }) => `${from} to ${to}`);
  const widest = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));
  const bars = bands.map(({ count }, band) =>
    `${ranges[band]!.padStart(widest(ranges))}  ${String(count).padStart(String(most).length)}  ${'#'.repeat(Math.ceil((count * Math.min(BAR_WIDTH, most)) / (most || 1)))}`.trimEnd(),
  );
  const short = (cause: string): string => (cause.length > MAX_CAUSE ? `${cause.slice(0, MAX_CAUSE)}…` : cause);
  const nameWidth = widest(parts.map(({ name }) => name));
  const listed = (title: string, lines: string[]): Block[] => section(title, textBlocks(lines));
  return sectionsText([
    textBlock(
      `${counted(students, 'student')}: ${scored} with a score, ${review.length} to review, ${late} late, ${overridden} overridden`,
    ),
    ...(scores === null
      ? []
      : listed(
          `Scores of ${maxScore}: lowest ${scores.min}, median ${scores.median}, mean ${scores.mean}, highest ${scores.max}`,
          bars.reverse(),
        )),
    ...listed(
      'Mean points',
      parts.map((part) => `${part.name.padEnd(nameWidth)}  ${part.mean} of ${part.maxScore}`),
    ),
    ...listed(
      'Commonest mistakes',
      mistakes
        .slice(0, MISTAKES_SHOWN)
        .map(({ id, message, count }) => `${id} (${counted(count, 'student')}): ${message}`),
    ),
    ...listed(
      'To review',
      review.map((one) => `${labelOf(one)}: ${short(one.cause)}`),
    ),
    ...listed(
      'Identical files',
      identical.map((group) => group.map(labelOf).join(', ')),
    ),
  ]);
}
