import type { AnyGrade } from '../grading/any-grade.js';
import { topicsOf } from '../grading/cases/topic-scores.js';
import { ungradable } from '../grading/judge.js';
import type { Problem } from '../input/problem-schema.js';
import type { Assignment } from './assignment.js';

/** The grade of work that could not be found, opened or built. Its score of 0 is no verdict. */
export function ungradableFor({ scoredBy, rubric, cases }: Assignment, errors: Problem[]): AnyGrade {
  if (scoredBy === 'checks') return ungradable(errors, rubric);
  const { topics, ...totals } = topicsOf(cases.map(({ topic, points }) => ({ topic, score: 0, maxScore: points })));
  return {
    gradable: false,
    review: [],
    ...totals,
    errors,
    program: null,
    reading: null,
    topics,
    cases: [],
    diagnoses: [],
  };
}
