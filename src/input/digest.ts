// Digests of files, by their names and bytes.

import { createHash } from 'node:crypto';
import type { BundleFile } from './bundle-file.js';

export function digestInOrder(files: readonly BundleFile[], context: readonly unknown[]): string {
  const hash = createHash('sha256').update(
    JSON.stringify([...context, files.map(({ name, bytes }) => [name, bytes.length])]),
  );
  for (const { bytes } of files) hash.update(bytes);
  return hash.digest('hex');
}

/** Of what was meant, not of the bytes sent: a retry has a new multipart boundary, and may reorder its parts. */
export function digestOfFiles(files: readonly BundleFile[], context: readonly unknown[] = []): string {
  const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  return digestInOrder(sorted, context);
}
