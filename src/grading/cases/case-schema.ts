// A case of an assignment: the rule that it is about, and what of a program's output it looks at.

import { z } from 'zod';
import { visibilitySchema } from '../rubric.js';

export const topicSchema = z.enum(['paging', 'replacement', 'errors', 'memory', 'loader', 'scheduler', 'whole']);
export type Topic = z.infer<typeof topicSchema>;

const aspectSchema = z.enum([
  'delivery',
  'endings',
  'rejections',
  'sizes',
  'faults',
  'loads',
  'victims',
  'statuses',
  'replacements',
  'frames',
  'utilization',
]);
export type Aspect = z.infer<typeof aspectSchema>;

export const caseSchema = z.strictObject({
  id: z.string().regex(/^[a-z\d][\w-]{0,59}$/i, 'must be letters, digits, "-" and "_", as it names a folder'),
  topic: topicSchema,
  rule: z.string().min(1).max(1000),
  visibility: visibilitySchema.default('visible'),
  judges: z.array(aspectSchema).optional(),
  /** The jobs that must be the first to end, in this order. */
  endFirst: z.array(z.int()).min(1).max(20).optional(),
});
export type CaseInput = z.input<typeof caseSchema>;

export interface CaseSpec extends Required<z.output<typeof caseSchema>> {
  points: number;
}

/** What a case judges unless it has `judges`. With nothing to judge, one of topic `whole` is scored by the rubric's checks. */
export const USUAL_ASPECTS: Record<Topic, Aspect[]> = {
  paging: ['sizes', 'faults', 'loads'],
  replacement: ['victims', 'statuses', 'replacements'],
  errors: ['endings'],
  memory: ['frames', 'utilization'],
  loader: ['delivery'],
  scheduler: [],
  whole: [],
};
