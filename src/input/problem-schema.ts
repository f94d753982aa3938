import { z } from 'zod';

export const problemSchema = z
  .object({
    file: z.string().nullable().describe('Null when the cause is not in one file.'),
    line: z.int().nullable().describe('From 1; null when the cause is not on one line.'),
    detail: z.string().describe('The cause, and what to change.'),
  })
  .meta({ id: 'InputProblem' });

/** An error or a warning about users' input. */
export type Problem = z.infer<typeof problemSchema>;
