// Digests of files, by their names and bytes.

import { createHash } from 'node:crypto';
import type { BundleFile } from './bundle-file.js';

/** @param context Any other values that the digest must depend on. */
export function digestInOrder(files: readonly BundleFile[], context: readonly unknown[]): string {
  const hash = createHash('sha256').update(
    JSON.stringify([...context, files.map(({ name, bytes }) => [name, bytes.length])]),
  );
  for (const { bytes } of files) hash.update(bytes);
  return hash.digest('hex');
}

/** The same for the same files in any order, since a client that sends a request again may reorder its parts. */
export function digestOfFiles(files: readonly BundleFile[], context: readonly unknown[] = []): string {
  const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return digestInOrder(sorted, context);
}
