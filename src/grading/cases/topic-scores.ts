// Adds up the cases' points by topic.

import { totalsOf } from '../points.js';
import { topicSchema } from './case-schema.js';
import type { CaseResult, ProgramGrade } from './program-grade.js';

type Scores = Pick<CaseResult, 'topic' | 'score' | 'maxScore'>[];

/** The cases' points in all, and for each topic that has a case. */
export function topicsOf(cases: Scores): Pick<ProgramGrade, 'score' | 'maxScore' | 'topics'> {
  const topics = topicSchema.options.flatMap((id) => {
    const own = cases.filter(({ topic }) => topic === id);
    return own.length === 0 ? [] : { id, ...totalsOf(own) };
  });
  return { ...totalsOf(cases), topics };
}
