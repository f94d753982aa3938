// Turns uploaded files, or a folder's, into a bundle's: it unpacks archives, tidies names and drops system litter.

import { archiveKindOf } from '../input/archive/kind.js';
import { type BundleFile, isLitter, relativeName } from '../input/bundle-file.js';
import { FileBudget } from '../input/file-budget.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { FileIndex, isDocumentName } from './file-index.js';
import { ARRIVALS } from './read-bundle.js';

/** An archive that lies beside a loose `arrivals`, or inside another archive, is just an unused file. */
export async function gatherFiles(
  given: readonly BundleFile[],
  limits: Limits = DEFAULT_LIMITS,
): Promise<BundleFile[]> {
  const loose = given
    .map(({ name, bytes }) => ({ name: relativeName(name) || 'unnamed', bytes }))
    .filter((file) => !isLitter(file.name));
  const budget = new FileBudget(limits);
  const isArchive = (file: BundleFile): boolean => archiveKindOf(file.bytes) !== null && !isDocumentName(file.name);
  const unpacks = loose.some(isArchive) && !new FileIndex(loose).has(ARRIVALS);

  const files: BundleFile[] = [];
  for (const file of loose) {
    if (unpacks && isArchive(file)) {
      const { unpack } = await import('../input/archive/unpack.js');
      for (const entry of await unpack(file, budget)) files.push(entry);
    } else {
      budget.countFile(file.name, null);
      budget.countBytes(file.bytes.length, null);
      files.push(file);
    }
  }
  return files;
}
