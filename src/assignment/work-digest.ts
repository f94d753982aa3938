// A digest of what is graded in a student's work, whatever its files are called and however they are packed.

import { createHash } from 'node:crypto';
import type { BundleFile } from '../input/bundle-file.js';
import { isSourceName } from '../submission/output-names.js';

const BUILT_NAME = /\.(class|jar|o|d|exe|pyc)$/i;

const sha256 = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** Null if they are all empty. */
export function digestOf(files: readonly BundleFile[]): string | null {
  const digests = new Set(files.filter(({ bytes }) => bytes.length > 0).map(({ bytes }) => sha256(bytes)));
  return digests.size === 0 ? null : sha256([...digests].sort().join());
}

export const digestOfSources = (files: readonly BundleFile[]): string | null =>
  digestOf(files.filter(({ name }) => isSourceName(name) && !BUILT_NAME.test(name)));
