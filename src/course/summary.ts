// A class at a glance: the spread of scores, the commonest mistakes, who needs review, and who handed in the same files.

import { z } from 'zod';
import { type AnyGrade, isFinal, isProgramGrade, partsOf } from '../grading/any-grade.js';
import type { CaseResult } from '../grading/cases/program-grade.js';
import { scaled } from '../grading/points.js';
import { groupedBy } from '../input/grouped-by.js';
import { printable } from '../input/problems.js';
import { causesOf, type GradebookEntry, scoreOf, totalOf } from './gradebook.js';

const SCORE_BANDS = 10;

const studentSchema = z.object({ student: z.string(), id: z.string().nullable().describe("The course site's id.") });

export const classSummarySchema = z
  .object({
    students: z.int(),
    scored: z.int().describe('Those with a final score or an override.'),
    late: z.int(),
    overridden: z.int(),
    maxScore: z.number().describe("The assignment's total. Scores that were given under another are scaled to it."),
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
      .array(
        z.object({
          id: z.string(),
          message: z.string(),
          count: z.int(),
          failedCase: z
            .object({ id: z.string(), rule: z.string().describe('What a correct program does.') })
            .optional()
            .describe('Only for a case.'),
        }),
      )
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

/** Cases of the topic `whole` are left out: almost any mistake fails them, so they point to none. */
export function failedCasesOf(grade: AnyGrade): CaseResult[] {
  return isProgramGrade(grade)
    ? grade.cases.filter(({ status, topic }) => status !== 'passed' && topic !== 'whole')
    : [];
}

function mistakesOf(grade: AnyGrade): Omit<ClassSummary['mistakes'][number], 'count'>[] {
  return [
    ...grade.diagnoses.map(({ id, message }) => ({ id, message })),
    ...failedCasesOf(grade).map(({ id, topic, rule }) => ({
      id: `case ${id}`,
      message: `The program failed the ${topic} case ${id}.`,
      failedCase: { id, rule: printable(rule) },
    })),
  ];
}

/** @param maxScore The assignment's total, if some grades may be from before it changed. */
export function classSummary(
  entries: readonly GradebookEntry[],
  maxScore = entries.reduce((largest, { grade }) => Math.max(largest, grade.maxScore), 0),
): ClassSummary {
  const scores = entries
    .flatMap((entry) => {
      const score = scoreOf(entry);
      return score === null ? [] : scaled(score, totalOf(entry), maxScore);
    })
    .sort((a, b) => a - b);
  const middle = scores.slice(Math.floor((scores.length - 1) / 2), Math.floor(scores.length / 2) + 1);
  const bandOf = (score: number): number =>
    Math.min(SCORE_BANDS - 1, Math.floor(rounded(SCORE_BANDS * score) / (maxScore || 1)));
  // Up-to-date grades come first, since the first grade with a part gives that part's points.
  const finals = entries
    .map(({ grade }) => grade)
    .filter(isFinal)
    .sort((a, b) => Number(b.maxScore === maxScore) - Number(a.maxScore === maxScore));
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
    bands: Array.from({ length: SCORE_BANDS }, (_, band) => ({
      from: rounded((maxScore * band) / SCORE_BANDS),
      to: rounded((maxScore * (band + 1)) / SCORE_BANDS),
      count: scores.filter((score) => bandOf(score) === band).length,
    })),
    parts: groupsOf(finals.flatMap(partsOf), ({ id }) => id).map((group) => {
      const [{ id, name, maxScore: points }] = group;
      return {
        id,
        name,
        mean: meanOf(group.map((part) => scaled(part.score, part.maxScore, points))),
        maxScore: points,
      };
    }),
    mistakes: groupsOf(finals.flatMap(mistakesOf), ({ id }) => id)
      .map((group) => ({ ...group[0], count: group.length }))
      .sort((a, b) => b.count - a.count),
    review: entries
      .filter((entry) => scoreOf(entry) === null)
      .map(({ student, id, grade }) => ({ student, id, cause: causesOf(grade).join(' ') })),
    identical: groupsOf(entries, ({ digest }) => digest)
      .filter((group) => group.length > 1)
      .map((group) => group.map(({ student, id }) => ({ student, id }))),
  };
}
