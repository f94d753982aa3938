// The grade of a program that was run on an assignment's cases.

import { z } from 'zod';
import { problemSchema } from '../../input/problem-schema.js';
import { blocksSchema } from '../feedback/blocks.js';
import { detailsField, diagnosisSchema, gradeSchema, reviewSchema, toolchainsSchema } from '../grade-schema.js';
import { visibilitySchema } from '../rubric.js';
import { topicSchema } from './case-schema.js';

const caseResultSchema = z
  .object({
    id: z.string(),
    topic: topicSchema,
    rule: z.string(),
    status: z.enum(['passed', 'failed', 'crashed', 'timed-out']),
    score: z.number(),
    maxScore: z.number(),
    feedback: z.string().describe('Plain text. Empty for a case that passed, or is hidden.'),
    details: detailsField('feedback'),
    forStaff: z
      .object({ feedback: z.string(), details: blocksSchema })
      .optional()
      .describe('Why a hidden case lost points. No format for students has it.'),
    visibility: visibilitySchema,
  })
  .meta({ id: 'CaseResult' });
export type CaseResult = z.infer<typeof caseResultSchema>;

export const programGradeSchema = z.object({
  gradable: z
    .boolean()
    .describe('False if the program could not be found or built. The score of 0 is then no verdict.'),
  review: reviewSchema,
  score: z.number(),
  maxScore: z.number(),
  errors: z.array(problemSchema).describe('Why it is not gradable.'),
  program: z
    .object({
      language: z.string().nullable().describe('Null if its sources do not tell.'),
      build: z.string().nullable().describe('The command that built it, if it needed one.'),
      command: z.string().describe('What was run for each case.'),
    })
    .nullable(),
  reading: gradeSchema.shape.reading,
  topics: z.array(z.object({ id: topicSchema, score: z.number(), maxScore: z.number() })),
  cases: z.array(caseResultSchema),
  diagnoses: z.array(diagnosisSchema),
  toolchains: toolchainsSchema,
});
export type ProgramGrade = z.infer<typeof programGradeSchema>;
