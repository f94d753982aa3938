// The shapes in which the service takes paging's options. `planOf` checks their values, as it does for the command.

import { z } from 'zod';
import { FORM_NAMES } from '../../bundle/trace/forms.js';

export const pagingQuerySchema = z
  .strictObject({
    frames: z
      .string()
      .describe('A number, a list or a range: `3`, `3,4` or `1..64`. It is needed, here or in the body.'),
    policy: z.string().describe('A list, such as `lru,opt`. By default, all.'),
    pageSize: z.string().describe('For addresses; by default 4096. With it, plain numbers are decimal addresses.'),
    form: z
      .string()
      .describe(`One of ${FORM_NAMES.join(', ')}. By default, it is detected from the start of the input.`),
    seed: z.string().describe('For the random policy; by default 0.'),
  })
  .partial();

const numberOrText = z.union([z.number(), z.string()]);

export const pagingBodySchema = z.strictObject({
  string: z.string().describe('The references, in any form.'),
  frames: z.union([z.number(), z.string(), z.array(z.number())]).optional(),
  policy: z.union([z.string(), z.array(z.string())]).optional(),
  pageSize: numberOrText.optional(),
  form: z.string().optional(),
  seed: numberOrText.optional(),
});
