// Recognises the site for a download as a whole, looking through the folders that it is wrapped in.

import { archiveKindOf } from '../../input/archive/kind.js';
import { listArchive } from '../../input/archive/list-archive.js';
import type { Limits } from '../../input/limits.js';
import type { ListedFile } from '../../input/listed-file.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError } from '../../input/problems.js';
import { archiveStem } from '../../submission/open-files.js';
import { blackboard } from './blackboard.js';
import { brightspace } from './brightspace.js';
import { claimByHand, holdsAClass } from './by-hand.js';
import { canvas } from './canvas.js';
import { githubClassroom } from './github-classroom.js';
import { gradescope } from './gradescope.js';
import { moodle } from './moodle.js';
import { belowTop, type Claim, type Listing, type Site, topOf } from './site.js';
import type { SiteName } from './site-names.js';

/** In the order in which they are tried: the sites with the most distinctive file names come first. */
export const SITES: Record<SiteName, Site> = {
  gradescope,
  moodle,
  blackboard,
  brightspace,
  'github-classroom': githubClassroom,
  canvas,
  'by-hand': { claim: ({ files }) => claimByHand(files) },
};

/** How many folders or archives may be wrapped around a class. */
const MAX_WRAPPERS = 6;

export interface Recognised {
  site: SiteName;
  claims: Claim[];
  skipped: Problem[];
}

export async function recognise(listing: Listing, limits: Limits): Promise<Recognised> {
  return (await classIn(listing, limits, 0)) ?? claimAll('by-hand', listing);
}

/** Null if the listing is neither a site's nor a wrapper around a class. */
async function classIn(listing: Listing, limits: Limits, depth: number): Promise<Recognised | null> {
  for (const site of Object.keys(SITES) as SiteName[]) {
    if (site === 'by-hand') continue;
    const recognised = await claimAll(site, listing);
    if (recognised.fitsSite) return recognised;
  }

  const byHand = await claimAll('by-hand', listing);
  const isOneEntry = new Set(byHand.claims.map(({ student }) => student)).size === 1;
  const inner = isOneEntry && depth < MAX_WRAPPERS ? await inside(byHand.claims, limits) : null;
  if (inner === null) return null;
  const found =
    (await classIn(inner, limits, depth + 1)) ??
    (holdsAClass(inner.folder, inner.files) ? await claimAll('by-hand', inner) : null);
  return found && { ...found, skipped: [...byHand.skipped, ...found.skipped] };
}

/** What is in the one folder, or else the one archive, that these files make up. */
async function inside(claims: Claim[], limits: Limits): Promise<Listing | null> {
  const sources = claims.map(({ source }) => source!);
  const inFolder = sources.filter(({ name }) => name.includes('/'));
  if (inFolder.length > 0) {
    const files = inFolder.map((file) => ({ ...file, name: belowTop(file.name) })).filter(({ name }) => name !== '');
    return { folder: topOf(inFolder[0]!.name), files };
  }
  const [{ name, size, read }] = sources as [ListedFile];
  if (sources.length > 1 || size > limits.unpackedBytes) return null;
  try {
    const bytes = await read();
    return (
      archiveKindOf(bytes) && { folder: archiveStem(name) ?? name, files: await listArchive({ name, bytes }, limits) }
    );
  } catch (error) {
    // A damaged archive is taken for one student's work, and that student's row will give the cause.
    if (error instanceof InputError) return null;
    throw error;
  }
}

/**
 * Gives every file to a student by the site's names, or else as added by hand, or else skips it. The listing fits the
 * site if at least half of its top-level entries have the site's names.
 */
async function claimAll(site: SiteName, listing: Listing): Promise<Recognised & { fitsSite: boolean }> {
  const skipped: Problem[] = [];
  const own = await SITES[site].claim(listing, (problem) => skipped.push(problem));
  if (own.length === 0 && site !== 'by-hand') return { site, claims: [], skipped, fitsSite: false };
  const unclaimed = (claims: Claim[]): ListedFile[] => {
    const claimed = new Set(claims.map(({ source }) => source));
    return listing.files.filter((file) => !claimed.has(file) && SITES[site].ownFiles?.test(file.name) !== true);
  };
  const added = site === 'by-hand' ? [] : claimByHand(unclaimed(own));
  const claims = [...own, ...added];
  for (const { name } of unclaimed(claims))
    if (!name.startsWith('.'))
      skipped.push({ file: name, line: null, detail: "This is no student's work, so it was skipped." });
  const tops = (some: Claim[]): number => new Set(some.map(({ source }) => topOf(source?.name ?? ''))).size;
  return { site, claims, skipped, fitsSite: tops(own) >= tops(added) };
}
