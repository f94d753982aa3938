// What paging one process yields. These schemas give the types here, and their part of openapi.yaml.

import { z } from 'zod';
import { FORM_NAMES } from '../../bundle/trace/forms.js';
import { policyNameSchema } from '../../machine/settings.js';

const costs = {
  faults: z.int(),
  writeBacks: z.int().describe('Victims that were modified.'),
};

export const pagingSchema = z
  .object({
    references: z.int(),
    pages: z.int().describe('Distinct pages.'),
    results: z
      .array(z.object({ policy: policyNameSchema, frames: z.int(), ...costs }))
      .describe('By policy, then frames.'),
    form: z.enum(FORM_NAMES).describe('The form that the input was read as.'),
    pageSize: z.int().nullable().describe('Null unless the input holds addresses.'),
    beladyAnomalies: z
      .array(z.object({ policy: policyNameSchema, frames: z.int() }))
      .describe('The results with more faults than the one before. Never random, where that is mere chance.'),
  })
  .meta({ id: 'Paging' });
export type Paging = z.infer<typeof pagingSchema>;

const stepSchema = z.object({
  isFault: z.boolean(),
  frame: z.int().describe('The frame that holds the page afterwards, from 0.'),
  frames: z.array(z.string().nullable()).describe('The page in each frame afterwards. Null is free.'),
  victim: z.string().nullable(),
  isWriteBack: z.boolean(),
  explanation: z.string(),
  bits: z
    .array(z.object({ referenced: z.boolean(), modified: z.boolean() }))
    .nullable()
    .describe('For clock and nru: the bits of each filled frame afterwards.'),
  hand: z.int().nullable().describe('For clock: the frame at which the hand rests afterwards.'),
  choices: z
    .array(z.object({ page: z.string(), isRight: z.boolean(), why: z.string() }))
    .describe('At a replacement: each resident page as a victim. Pages that tie with the victim are right too.'),
});
export type WorkedStep = z.infer<typeof stepSchema>;

const tableSchema = z.object({
  policy: policyNameSchema,
  frames: z.int(),
  ...costs,
  steps: z.array(stepSchema).describe('One for each reference.'),
});
export type WorkedTable = z.infer<typeof tableSchema>;

export const exerciseSchema = z
  .object({
    string: z.string().describe('The reference string, as it was given or drawn.'),
    references: z.array(z.object({ page: z.string(), isWrite: z.boolean() })),
    frames: z.int(),
    tables: z.array(tableSchema).describe('One for each policy.'),
    curve: pagingSchema.describe('Every number of frames from 1 until all pages fit.'),
  })
  .meta({ id: 'Exercise' });
export type Exercise = z.infer<typeof exerciseSchema>;
