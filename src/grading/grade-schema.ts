// A grade, as `--format json`, the HTTP answer and the database all hold it.

import { z } from 'zod';
import { problemSchema } from '../input/problem-schema.js';
import { layoutSchema } from '../submission/layout-schema.js';
import { blocksSchema } from './feedback/blocks.js';
import { MISTAKE_IDS } from './model/mistakes.js';
import { readingSchema } from './reading.js';
import { checkIdSchema, visibilitySchema } from './rubric.js';

/** Stands beside a field of plain text. Grades that were stored before version 0.2.0 have only the text. */
export const detailsField = (field: string): z.ZodOptional<typeof blocksSchema> =>
  blocksSchema
    .optional()
    .describe(`The blocks that \`${field}\` is rendered from. Absent in grades made before 0.2.0.`);

const shownRowSchema = z
  .object({
    page: z.int().nullable(),
    victimPage: z.int().nullable(),
    victimReferenced: z.boolean().nullable(),
    victimModified: z.boolean().nullable(),
  })
  .meta({ id: 'ShownRow' });
export type ShownRow = z.infer<typeof shownRowSchema>;

const divergenceSchema = z
  .object({
    jobId: z.int(),
    reference: z
      .int()
      .nullable()
      .describe("The position in the job's string, from 1. Null for a row after the last fault."),
    line: z.int().nullable().describe("In the student's trace. Null if it ends too soon."),
    written: shownRowSchema.nullable(),
    expected: shownRowSchema.nullable().describe('Null if no row was due, or the rubric hides expected values.'),
    message: z.string(),
  })
  .meta({ id: 'Divergence' });
export type Divergence = z.infer<typeof divergenceSchema>;

const checkSchema = z.object({
  id: checkIdSchema,
  name: z.string(),
  score: z.number(),
  maxScore: z.number(),
  feedback: z.string().describe('Plain text, a line for each finding.'),
  details: detailsField('feedback'),
  visibility: visibilitySchema,
  unexplained: z
    .object({ count: z.int(), examples: z.array(z.string()), details: detailsField('examples') })
    .optional()
    .describe('The findings that no diagnosis accounts for, and the first few.'),
});
export type CheckResult = z.infer<typeof checkSchema>;

export const diagnosisSchema = z
  .object({
    id: z.enum(MISTAKE_IDS),
    message: z.string(),
    cost: z.number().optional().describe('The points that it accounts for.'),
    example: z.string().optional().describe("A line of the student's files that shows it."),
    details: detailsField('example'),
  })
  .meta({ id: 'Diagnosis' });
export type Diagnosis = z.infer<typeof diagnosisSchema>;

export const reviewSchema = z
  .array(problemSchema)
  .describe('What may have been misread. Unless it is empty, the score is provisional.');

export const toolchainsSchema = z
  .array(
    z.object({ language: z.string(), version: z.string().describe('The tool and its number, such as gcc 12.2.0.') }),
  )
  .optional()
  .describe('For a program: the compilers and interpreters of the machine that graded it.');

export const gradeSchema = z.object({
  gradable: z.boolean().describe('False if the files could not be opened as text. The score of 0 is then no verdict.'),
  review: reviewSchema,
  score: z.number(),
  maxScore: z.number(),
  errors: z.array(problemSchema).describe('Why it is not gradable.'),
  reading: readingSchema
    .extend({
      ownTieBreak: z.boolean().describe('Whether some ties were broken another legal way, and judged by that.'),
    })
    .nullable(),
  layout: layoutSchema.nullable(),
  checks: z.array(checkSchema),
  diagnoses: z.array(diagnosisSchema),
  divergences: z.array(divergenceSchema).describe("Where each wrong job's trace first goes wrong, for up to 50 jobs."),
  toolchains: toolchainsSchema,
});
export type Grade = z.infer<typeof gradeSchema>;
