// A program's fingerprints: hashes of short runs of its tokens, thinned by winnowing, as in Moss and Dolos.

import { WinnowFilter } from '@dodona/dolos-core';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Problem } from '../../input/problem-schema.js';
import { SIMILARITY_OPTIONS } from './options.js';
import { tokenize } from './tokens.js';

export interface Fingerprints {
  /** Each hash once, so that a backup copy of a file, or repetitive code, counts once. */
  hashes: number[];
  /** The files, or parts of files, that were left out. */
  skipped: Problem[];
}

/** Each file is hashed on its own, so their order does not matter. Archives must already be open. */
export function fingerprintsOf(files: readonly BundleFile[]): Promise<Fingerprints> {
  return winnow(files, SIMILARITY_OPTIONS.kgramsInWindow);
}

/** The hash of every k-gram, not only those that winnowing keeps, since a student's edits change which are kept. */
export async function starterHashes(starters: readonly BundleFile[]): Promise<number[]> {
  return (await winnow(starters, 1)).hashes;
}

async function winnow(files: readonly BundleFile[], kgramsInWindow: number): Promise<Fingerprints> {
  const { sources, skipped } = await tokenize(files);
  const filter = new WinnowFilter(SIMILARITY_OPTIONS.kgramLength, kgramsInWindow);
  const hashes = sources.flatMap(({ tokens }) => filter.fingerprints(tokens).map(({ hash }) => hash));
  return { hashes: [...new Set(hashes)], skipped };
}
