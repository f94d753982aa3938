// A layout as it was found, and as an instructor gives it.

import { z } from 'zod';
import { isTemplate, PLACEHOLDER } from './text/given-layout.js';
import { MEM_STAT_FIELDS, TRACE_FIELDS } from './text/vocabulary.js';

const fileLayoutSchema = z
  .object({
    form: z.enum(['standard', 'table', 'labelled', 'json', 'empty']),
    columns: z.array(
      z.object({
        label: z.string().describe("In the student's words."),
        field: z.string().describe('What it was taken for.'),
      }),
    ),
    rows: z.int().describe('The jobs, or the pages loaded, that were read.'),
    unreadLines: z.int().describe('Lines of numbers that were left out.'),
  })
  .meta({ id: 'FileLayout' });
export type FileLayout = z.infer<typeof fileLayoutSchema>;

export const layoutSchema = z.object({ memStat: fileLayoutSchema, trace: fileLayoutSchema });
export type Layout = z.infer<typeof layoutSchema>;

/** A template, several, or the columns of a table. */
function linesOrColumns(
  fields: readonly string[],
  otherColumns: string[] = [],
): z.ZodOptional<z.ZodType<string | string[], string | string[]>> {
  const entry = z.string().min(1).max(1000);
  return z
    .union([entry, z.array(entry).min(1).max(40)], {
      error: 'must be a line template, or a list of templates or of columns',
    })
    .superRefine((given, context) => {
      for (const text of [given].flat()) {
        const names = isTemplate(text) ? [...text.matchAll(PLACEHOLDER)].map(([, name]) => name!) : [text];
        const valid = [...fields, 'ignore', ...(isTemplate(text) ? [] : otherColumns)];
        for (const name of names.length === 0 ? [text] : names.filter((one) => !valid.includes(one)))
          context.addIssue({ code: 'custom', message: `"${name}" is none of ${valid.join(', ')}` });
      }
    })
    .optional();
}

export const givenLayoutSchema = z.strictObject({
  memStat: linesOrColumns(MEM_STAT_FIELDS, ['cleanAndDirty']),
  utilization: linesOrColumns(['free', 'occupied']),
  trace: linesOrColumns(TRACE_FIELDS),
});
export type GivenLayout = z.infer<typeof givenLayoutSchema>;
