// A layout as it was found, and as an instructor gives it.

import { z } from 'zod';
import { MEM_STAT_FIELDS } from './mem-stat-grammar.js';
import { TRACE_FIELDS } from './trace-grammar.js';

const fileLayoutSchema = z
  .object({
    form: z.enum(['table', 'labelled', 'json', 'empty']),
    columns: z.array(
      z.object({
        label: z.string().describe("In the student's words."),
        field: z.string().describe('What it was taken for.'),
      }),
    ),
    rows: z.int().describe('The jobs, or the pages loaded, that were read.'),
    unreadLines: z.int().describe('Lines of numbers that fit no header, and were left out.'),
  })
  .meta({ id: 'FileLayout' });
export type FileLayout = z.infer<typeof fileLayoutSchema>;

export const layoutSchema = z.object({ memStat: fileLayoutSchema, trace: fileLayoutSchema });
export type Layout = z.infer<typeof layoutSchema>;

export const givenLayoutSchema = z.strictObject({
  memStat: z
    .array(z.enum([...MEM_STAT_FIELDS, 'ignore']))
    .min(2)
    .max(40)
    .optional(),
  trace: z
    .array(z.enum([...TRACE_FIELDS, 'ignore']))
    .min(2)
    .max(40)
    .optional(),
});
export type GivenLayout = z.infer<typeof givenLayoutSchema>;
