// A seeded string on which the chosen policies differ. The same seed and options must always give the same string,
// since an address on a slide holds only those.

import { InputError } from '../../input/problems.js';
import { PageNames } from '../../machine/paging/page-names.js';
import { packReference, READ, WRITE } from '../../machine/reference-string.js';
import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { SeededRandom } from '../../machine/seeded-random.js';
import type { Spelling } from './options.js';
import { pageShortString } from './totals.js';

/** Bounds the work of a request that needs no token. */
const ATTEMPTS = 60;
/** Pages beyond those that fit. */
const SPARE_PAGES = 3;
/** One reference in this many is a write, where a policy cares. */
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

/** The first string that gives every policy its own number of faults, or else the one that comes nearest. */
export function drawString(recipe: Recipe, spell: Spelling): string {
  const { seed, policies, frames } = recipe;
  const random = new SeededRandom(Buffer.from(seed));
  let best = { string: [] as Drawn[], counts: 0 };
  for (let attempt = 0; attempt < ATTEMPTS && best.counts < policies.length; attempt++) {
    const string = candidate(recipe, random);
    const counts = new Set(faultsOf(string, recipe).filter((faults) => faults > frames)).size;
    if (counts > best.counts) best = { string, counts };
  }
  if (best.counts < Math.min(2, policies.length)) {
    const remedy = frames === 1 ? `Raise ${spell('frames')}` : `Raise ${spell('length')}, or try another seed`;
    throw InputError.of(null, `No string was found on which these policies differ. ${remedy}.`);
  }
  const hasWrites = best.string.some(({ isWrite }) => isWrite);
  return best.string.map(({ page, isWrite }) => (hasWrites ? `${isWrite ? 'w' : 'r'}${page}` : page)).join(' ');
}

/** No page follows itself, which would teach nothing. */
function candidate({ policies, frames, length }: Recipe, random: SeededRandom): Drawn[] {
  const pages = frames + SPARE_PAGES;
  let page = random.below(pages);
  return Array.from({ length }, () => {
    page = (page + 1 + random.below(pages - 1)) % pages;
    return { page, isWrite: policies.includes('nru') && random.below(WRITE_ODDS) === 0 };
  });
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
