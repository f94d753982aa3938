// The two kinds of grade: of two files, by the rubric's checks, and of a program, by the assignment's cases.

import { z } from 'zod';
import { type ProgramGrade, programGradeSchema } from './cases/program-grade.js';
import { type Grade, gradeSchema } from './grade-schema.js';

export const anyGradeSchema = z.union([gradeSchema, programGradeSchema]);
export type AnyGrade = Grade | ProgramGrade;

export interface Part {
  id: string;
  name: string;
  score: number;
  maxScore: number;
}

export const isProgramGrade = (grade: AnyGrade): grade is ProgramGrade => 'cases' in grade;

/** Whether the score is a verdict, and can go into a gradebook. */
export const isFinal = ({ gradable, review }: AnyGrade): boolean => gradable && review.length === 0;

/** The checks or the topics, which are the same for every student of an assignment. */
export function partsOf(grade: AnyGrade): Part[] {
  return isProgramGrade(grade)
    ? grade.topics.map((topic) => ({ ...topic, name: topic.id }))
    : grade.checks.map(({ id, name, score, maxScore }) => ({ id, name, score, maxScore }));
}
