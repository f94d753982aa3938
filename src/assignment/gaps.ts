// What an assignment's cases cannot show under its settings.

import { z } from 'zod';
import { topicSchema } from '../grading/cases/case-schema.js';

export const untestedRuleSchema = z.object({
  topic: topicSchema,
  rule: z.string().describe('A phrase, such as "the job queue".'),
  reason: z.string().describe('A clause that follows "because".'),
});
export type UntestedRule = z.infer<typeof untestedRuleSchema>;

export const gapsSchema = z.object({
  untested: z.array(untestedRuleSchema).describe('The rules that no case can test. The other cases have their points.'),
  mayPass: z
    .array(z.object({ topic: topicSchema, program: z.string().describe('A clause that follows "a program that".') }))
    .describe('The wrong programs that no case of the topic tells from every fair one. Keep this from students.'),
});
export type Gaps = z.infer<typeof gapsSchema>;
