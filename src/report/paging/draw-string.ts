// A seeded string on which the chosen policies differ. The same seed and options must always give the same string,
// since a link to an exercise holds only those.

import { InputError } from '../../input/problems.js';
import { PageNames } from '../../machine/paging/page-names.js';
import { packReference, READ, WRITE } from '../../machine/reference-string.js';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { SeededRandom } from '../../machine/seeded-random.js';
import type { Spelling } from './options.js';
import { pageShortString } from './totals.js';

/** Bounds the work of a request that needs no token. */
const ATTEMPTS = 300;
/** The references that each attempt draws again. */
const REFERENCES_REDRAWN = 3;
/** A string uses this many more pages than there are frames, so that pages must be replaced. */
const SPARE_PAGES = 3;
/** One reference in this many is a write, if a chosen policy looks at the modified bit. */
const WRITE_ODDS = 3;

export interface Recipe {
  seed: string;
  policies: readonly PolicyName[];
  frames: number;
  length: number;
}

interface Drawn {
  page: number;
  isWrite: boolean;
}

/**
 * Draws a string, and then redraws a few references at a time until every policy has its own number of faults.
 * A change is kept unless it tells fewer policies apart. If the attempts run out, at least two must differ.
 */
export function drawString(recipe: Recipe, spell: Spelling): string {
  const { seed, policies, frames, length } = recipe;
  const random = new SeededRandom(Buffer.from(seed));
  let best = { string: [] as Drawn[], counts: 0 };
  for (let attempt = 0; attempt < ATTEMPTS && best.counts < policies.length; attempt++) {
    const from = attempt === 0 ? 0 : random.below(length);
    const string = redrawn(
      best.string,
      from,
      attempt === 0 ? length : Math.min(from + REFERENCES_REDRAWN, length),
      recipe,
      random,
    );
    const counts = new Set(faultsOf(string, recipe).filter((faults) => faults > frames)).size;
    if (counts >= best.counts) best = { string, counts };
  }
  if (best.counts < Math.min(2, policies.length)) {
    const remedy = `Raise ${spell('frames')} or ${spell('length')}, or choose other policies.`;
    throw InputError.of(null, `No string was found on which these policies differ. ${remedy}`);
  }
  const hasWrites = best.string.some(({ isWrite }) => isWrite);
  return best.string.map(({ page, isWrite }) => (hasWrites ? `${isWrite ? 'w' : 'r'}${page}` : page)).join(' ');
}

/** Draws the references from `from` up to `to` again. No page comes twice in a row, since that is always a hit. */
function redrawn(old: Drawn[], from: number, to: number, { policies, frames }: Recipe, random: SeededRandom): Drawn[] {
  const string = [...old];
  for (let index = from; index < to; index++) {
    const neighbours = [string[index - 1]?.page, string[index + 1]?.page];
    const pages = Array.from({ length: frames + SPARE_PAGES }, (_, page) => page).filter(
      (page) => !neighbours.includes(page),
    );
    const page = pages[random.below(pages.length)]!;
    string[index] = { page, isWrite: policies.includes('nru') && random.below(WRITE_ODDS) === 0 };
  }
  return string;
}

function faultsOf(string: Drawn[], { policies, frames }: Recipe): number[] {
  const names = new PageNames();
  const words = Int32Array.from(string, ({ page, isWrite }) =>
    packReference(isWrite ? WRITE : READ, names.pageOf(page)),
  );
  const layout = { form: 'pages', marks: 'none', pageSize: null } as const;
  const { results } = pageShortString({ words, names, layout }, { policies, frames: [frames], seed: 0 });
  return results.map(({ faults }) => faults);
}
