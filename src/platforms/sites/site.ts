// What each site's reader does: it says whose each file is.

import type { BundleFile } from '../../input/bundle-file.js';
import type { ListedFile } from '../../input/listed-file.js';
import type { Problem } from '../../input/problem-schema.js';

export interface Owner {
  student: string;
  id: string | null;
}

export interface Claim extends Owner {
  /** Null for a student whom the site lists with no files. */
  source: ListedFile | null;
  /** The name that the student gave it. Empty for what the site added, such as a receipt. */
  name: string;
  late?: boolean;
  /** `time` is greater for a later attempt, and NaN if it could not be read. */
  attempt?: { label: string; time: number };
}

/** One folder's files, by their names within it. */
export interface Listing {
  folder: string;
  files: ListedFile[];
}

export interface Site {
  claim: (listing: Listing, warn: (problem: Problem) => void) => Claim[] | Promise<Claim[]>;
  /** Files of the site's own, which are no one's work. */
  ownFiles?: RegExp;
  /** Undoes what the site did to one student's file names. */
  restoreNames?: (files: BundleFile[]) => BundleFile[];
}

/** The folder or the loose file at the top of the listing that holds this. */
export function topOf(name: string): string {
  return name.split('/', 1)[0]!;
}

export function belowTop(name: string): string {
  return name.slice(name.indexOf('/') + 1);
}
