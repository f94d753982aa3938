// A rubric: points, visibility, pinned readings and layout. Every part is optional.

import { z } from 'zod';
import { readSettings } from '../bundle/read-settings.js';
import type { BundleFile } from '../input/bundle-file.js';
import { type Document, documentOf, readDocument, validate } from '../input/document.js';
import type { Limits } from '../input/limits.js';
import { configSchema } from '../machine/config.js';
import type { Settings } from '../machine/settings.js';
import { givenLayoutSchema } from '../submission/layout-schema.js';
import { readingSchema } from './reading.js';

export const checkIdSchema = z.enum([
  'terminations',
  'sizes',
  'faults',
  'replacements',
  'trace',
  'frames',
  'utilization',
  'schedule',
]);
export type CheckId = z.infer<typeof checkIdSchema>;

export const DEFAULT_POINTS: Record<CheckId, number> = {
  terminations: 10,
  sizes: 15,
  faults: 15,
  replacements: 15,
  trace: 25,
  frames: 10,
  utilization: 10,
  schedule: 0,
};

/** Gradescope's values, from the most open to the least. */
export const visibilitySchema = z.enum(['visible', 'after_due_date', 'after_published', 'hidden']);

const byCheck = <Value>(value: z.ZodType<Value>): z.ZodType<Partial<Record<CheckId, Value>>> =>
  z.strictObject(Object.fromEntries(checkIdSchema.options.map((id) => [id, value.optional()])));

export const rubricSchema = z.strictObject({
  points: byCheck(z.number().min(0).max(10_000)).default({}),
  visibility: z
    .union([visibilitySchema, byCheck(visibilitySchema)], {
      error: `must be one of ${visibilitySchema.options.join(', ')}, or those by check`,
    })
    .default('visible'),
  showExpected: z.boolean().default(true),
  /** Characters of feedback for each check. Even at the maximum, all eight stay under the 1 MB that platforms take. */
  feedbackLimit: z.int().min(200).max(20_000).default(12_000),
  reading: readingSchema.partial().default({}),
  settings: configSchema.default({}),
  layout: givenLayoutSchema.default({}),
});
export type Rubric = z.output<typeof rubricSchema>;
export type RubricInput = z.input<typeof rubricSchema>;

/** Fills in the defaults. Throws an InputError that names each unknown key or impossible value. */
export function resolveRubric(given: unknown = {}): Rubric {
  return validate(documentOf('rubric', given), rubricSchema);
}

export function readRubric(file: BundleFile | null): Rubric {
  return file === null ? resolveRubric() : validate(readDocument(file), rubricSchema);
}

/**
 * The settings with those that the rubric pins. Throws an InputError if they do not fit together.
 * @param source Where the rubric was written, so that an error can name its line.
 */
export function settingsUnder(
  rubric: Pick<Rubric, 'settings' | 'reading'>,
  settings: Settings,
  limits: Limits,
  source: Document = documentOf('rubric', rubric),
): Settings {
  const pinned = Object.entries(rubric.reading).filter(([key]) => key in settings);
  const value = { ...rubric.settings, ...Object.fromEntries(pinned) };
  return readSettings(
    { name: source.name, value, lineOf: (path) => source.lineOf(['settings', ...path]) },
    limits,
    settings,
  );
}
