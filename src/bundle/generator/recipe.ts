// A recipe is a seed with the generator's options. Numbers may come as text, from a flag or a query.

import { z } from 'zod';
import { documentOf, validate } from '../../input/document.js';
import { type Limits, pastLimit } from '../../input/limits.js';
import { type GeneratorOption, type GeneratorOptionName, generatorOptionEntries } from './options.js';

/** A reference keeps its page number in 23 bits. */
const MAX_PAGES = 2 ** 22;

function fieldOf({ min, max, isShare = false, description, default: fallback }: GeneratorOption): z.ZodType<number> {
  const error = `must be a ${isShare ? '' : 'whole '}number from ${min} to ${max}`;
  const number = (isShare ? z.number({ error }) : z.int({ error })).min(min, { error }).max(max, { error });
  const fromText = (value: unknown): unknown =>
    typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return z.preprocess(fromText, number).default(fallback).describe(description);
}

export const recipeFields = {
  seed: z.string().min(1).max(1000).describe('any text, such as a student id'),
  ...(Object.fromEntries(generatorOptionEntries.map(([name, option]) => [name, fieldOf(option)])) as Record<
    GeneratorOptionName,
    z.ZodType<number>
  >),
};

const recipeSchema = z
  .strictObject(recipeFields)
  .refine((recipe) => recipe.minSize <= recipe.maxSize, { path: ['minSize'], error: 'must be at most maxSize' })
  .refine((recipe) => recipe.minLength <= recipe.maxLength, { path: ['minLength'], error: 'must be at most maxLength' })
  .refine((recipe) => recipe.reads + recipe.writes <= 1, {
    path: ['writes'],
    error: 'with reads, must come to at most 1',
  })
  .refine((recipe) => recipe.maxSize / recipe.pageSize <= MAX_PAGES, {
    path: ['maxSize'],
    error: `must be at most ${MAX_PAGES} pages`,
  });
export type Recipe = z.infer<typeof recipeSchema>;

/** Fills in the defaults, and refuses a recipe whose bundle could be past the limits. */
export function readRecipe(given: unknown, limits: Limits): Recipe {
  const recipe = validate(documentOf('generate', given), recipeSchema);
  if (recipe.jobs + 1 > limits.files) throw pastLimit('files', limits, 'generate');
  if (recipe.jobs + recipe.zeroLines > limits.arrivalLines) throw pastLimit('arrivalLines', limits, 'generate');
  if (recipe.jobs * recipe.maxLength > limits.references) throw pastLimit('references', limits, 'generate');
  return recipe;
}
