// The interface of a course site's module: from the names in a download, it says which student each file belongs to.

import type { BundleFile } from '../../input/bundle-file.js';
import type { ListedFile } from '../../input/listed-file.js';
import type { Problem } from '../../input/problem-schema.js';

export interface Owner {
  student: string;
  id: string | null;
}

/** Says that one file of the download belongs to one student. */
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
  /** Files that the site adds to a download, such as an index. */
  ownFiles?: RegExp;
  /** Undoes what the site did to one student's file names. */
  restoreNames?: (files: BundleFile[]) => BundleFile[];
}

/** The first part of a path: `ann` for `ann/src/a.c`. */
export function topOf(name: string): string {
  return name.split('/', 1)[0]!;
}

/** The path without its first folder: `src/a.c` for `ann/src/a.c`. */
export function belowTop(name: string): string {
  return name.slice(name.indexOf('/') + 1);
}
