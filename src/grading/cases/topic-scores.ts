import { totalOf } from '../points.js';
import { topicSchema } from './case-schema.js';
import type { CaseResult, ProgramGrade } from './program-grade.js';

type Scores = Pick<CaseResult, 'topic' | 'score' | 'maxScore'>[];

const sumOf = (cases: Scores): Pick<ProgramGrade, 'score' | 'maxScore'> => ({
  score: totalOf(cases.map(({ score }) => score)),
  maxScore: totalOf(cases.map(({ maxScore }) => maxScore)),
});

/** The cases' points in all, and for each topic that has a case. */
export function topicsOf(cases: Scores): Pick<ProgramGrade, 'score' | 'maxScore' | 'topics'> {
  const topics = topicSchema.options.flatMap((id) => {
    const own = cases.filter(({ topic }) => topic === id);
    return own.length === 0 ? [] : { id, ...sumOf(own) };
  });
  return { ...sumOf(cases), topics };
}
