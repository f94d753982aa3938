// What the search for similar programs reports. These schemas give the types here, and their part of openapi.yaml.

import { z } from 'zod';
import { problemSchema } from '../../input/problem-schema.js';

export const similaritySchema = z
  .number()
  .describe("From 0 to 1: the share of the two programs' fingerprints that both have, without the starter code's.");

export const skippedSourceSchema = z
  .object({ student: z.string().nullable().describe('Null if the whole comparison failed.'), ...problemSchema.shape })
  .meta({ id: 'SkippedSource' });

export const similarSummarySchema = z.object({
  similar: z
    .array(
      z.object({
        students: z.array(z.string()).length(2).describe("Two names. A namesake's has their id after it."),
        similarity: similaritySchema,
        against: z.literal(true).optional().describe('The second name is an earlier or public solution.'),
      }),
    )
    .describe('Pairs of similar programs, the most similar first. They never change a score.'),
  similarSkipped: z.array(skippedSourceSchema).describe('The source files, or lines, that could not be compared.'),
});
export type SimilarSummary = z.infer<typeof similarSummarySchema>;

const excerptSchema = z.object({
  file: z.string(),
  firstLine: z.int().describe('From 1.'),
  lines: z.array(z.string()),
});
export type Excerpt = z.infer<typeof excerptSchema>;

export const passageSchema = z.object({ left: excerptSchema, right: excerptSchema }).meta({ id: 'MatchingPassage' });
export type Passage = z.infer<typeof passageSchema>;
