// The fair readings of the rules: the choices that are left open, and that show in each job's own results.

import { z } from 'zod';
import { settingsSchema } from '../machine/settings.js';

export const readingSchema = settingsSchema
  .pick({ victimTie: true, reloadedPage: true, invalidReferenceIsFault: true })
  .extend({
    framesColumn: z.enum(['allotted', 'used']).describe('What "allocated page frames" counts.'),
    abnormalLength: z
      .enum(['whole-file', 'executed', 'executed-plus-one'])
      .describe("What an abnormal job's length counts."),
    sizeUnit: z.enum(['bytes', 'pages']).describe("What a job's size counts."),
  });
export type Reading = z.infer<typeof readingSchema>;

export type ReadingChoices = { [Key in keyof Reading]: Reading[Key][] };

/** The values that each choice may take, the preferred first. A pinned choice has one. */
export function readingChoices(preferred: Partial<Reading>, pinned: Partial<Reading>): ReadingChoices {
  const choicesOf = <Key extends keyof Reading>(key: Key, all: Reading[Key][]): Reading[Key][] => {
    const pin = pinned[key];
    return pin === undefined
      ? all.toSorted((a, b) => Number(b === preferred[key]) - Number(a === preferred[key]))
      : [pin];
  };
  const { shape } = readingSchema;
  return {
    victimTie: choicesOf('victimTie', shape.victimTie.options),
    reloadedPage: choicesOf('reloadedPage', shape.reloadedPage.options),
    invalidReferenceIsFault: choicesOf('invalidReferenceIsFault', [false, true]),
    framesColumn: choicesOf('framesColumn', shape.framesColumn.options),
    abnormalLength: choicesOf('abnormalLength', shape.abnormalLength.options),
    sizeUnit: choicesOf('sizeUnit', shape.sizeUnit.options),
  };
}

export function preferredReading(choices: ReadingChoices): Reading {
  return Object.fromEntries(Object.entries(choices).map(([key, [value]]) => [key, value])) as Reading;
}
