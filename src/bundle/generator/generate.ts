// Seeded bundles shaped like the 2017 course's data.
//
// A seed gives the same bytes in every release. Every draw, and the order of the draws, is therefore fixed: a new
// option may draw only when it is not at its default.

import type { BundleFile } from '../../input/bundle-file.js';
import { DEFAULT_LIMITS, type Limits } from '../../input/limits.js';
import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { ARRIVALS } from '../read-bundle.js';
import { Draws } from './draws.js';
import { type Recipe, readRecipe } from './recipe.js';

/** With `locality`, a job returns to one of this many recent pages. */
const RECENT_PAGES = 4;
/** One r or w in this many goes to any page. Without those, two of the grader's mistakes would look alike. */
const FAR_DATA_ODDS = 8;
/** A long file is built in pieces, so that it is never held as one string. */
const LINES_PER_CHUNK = 8192;

/** The bad references that jobs get, in turn. The first two tell an off-by-one bounds check from a missing one. */
const ERRORS: ((pages: number, draws: Draws) => string)[] = [
  (pages) => `p${pages}`,
  (pages, draws) => `p${pages + draws.between(2, 12)}`,
  (pages, draws) => `p${Math.max(pages, DEFAULT_SETTINGS.pageTableEntries) + draws.between(2, 99)}`,
  (pages, draws) => `x${draws.below(pages)}`,
];

/** Throws an InputError that names any option that is unknown or impossible. */
export function generateBundle(
  options: Pick<Recipe, 'seed'> & Partial<Recipe>,
  limits: Limits = DEFAULT_LIMITS,
): BundleFile[] {
  const recipe = readRecipe(options, limits);
  const draws = new Draws(Buffer.from(recipe.seed));
  // A job's role is a number that decides whether it gets an error, or fills its last page.
  const roles = draws.shuffled(recipe.jobs);
  const zeroLinesAfter = Array.from(roles, () => 0);
  for (let line = 0; line < recipe.zeroLines; line++) zeroLinesAfter[draws.below(Math.max(recipe.jobs - 1, 1))]!++;

  let arrivals = '';
  const files = roles.map((role, index) => {
    const name = `jb${String(index + 1).padStart(2, '0')}`;
    const size = drawSize(recipe, role === recipe.jobs - 1, draws);
    const pages = Math.ceil(size / recipe.pageSize);
    const error = role < recipe.errors ? ERRORS[role % ERRORS.length]!(pages, draws) : null;
    arrivals += `${index + 1} ${size} ${name}\n${'0 0\n'.repeat(zeroLinesAfter[index]!)}`;
    return { name, bytes: drawReferences(recipe, pages, error, draws) };
  });
  return [{ name: ARRIVALS, bytes: Buffer.from(arrivals) }, ...files];
}

/** Small jobs are commoner than large ones. One job fills its last page exactly, where the range allows. */
function drawSize({ minSize, maxSize, pageSize }: Recipe, fillsLastPage: boolean, draws: Draws): number {
  const size = Math.min(draws.between(minSize, maxSize), draws.between(minSize, maxSize));
  if (!fillsLastPage) return size;
  const roundedDown = size - (size % pageSize);
  return [roundedDown, roundedDown + pageSize].find((whole) => whole >= minSize && whole <= maxSize) ?? size;
}

/** The job dwells on a page for a few references, then moves on. An error goes in the middle half of the string. */
function drawReferences(recipe: Recipe, pages: number, error: string | null, draws: Draws): Buffer {
  const { minLength, maxLength, reads, writes, dwell, locality } = recipe;
  const length = Math.min(draws.between(minLength, maxLength), draws.between(minLength, maxLength));
  const errorAt = error === null ? -1 : draws.between(Math.floor(length / 4), Math.floor((3 * length) / 4));
  const spread = Math.floor(dwell / 2);
  const chunks: Buffer[] = [];
  let recent: number[] = [];
  let text = '';
  let page = 0;
  let referencesLeftOnPage = 0;

  for (let position = 0; position < length; position++) {
    if (referencesLeftOnPage-- === 0) {
      const returns = draws.fraction() < locality && recent.length > 0;
      page = returns ? recent[draws.below(recent.length)]! : draws.below(pages);
      if (!recent.includes(page)) recent = [...recent, page].slice(-RECENT_PAGES);
      referencesLeftOnPage = draws.between(dwell - spread, dwell + spread) - 1;
    }
    const kind = draws.fraction();
    const code = kind < reads ? 'r' : kind < reads + writes ? 'w' : 'p';
    const target = code !== 'p' && draws.below(FAR_DATA_ODDS) === 0 ? draws.below(pages) : page;
    text += position === errorAt ? `${error}\n` : `${code}${target}\n`;
    if ((position + 1) % LINES_PER_CHUNK === 0 || position + 1 === length) {
      chunks.push(Buffer.from(text));
      text = '';
    }
  }
  return Buffer.concat(chunks);
}
