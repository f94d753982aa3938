// A whole class's archive to a list of files. A zip's are inflated one by one, as they are read.

import type { BundleFile } from '../bundle-file.js';
import { FileBudget, MAX_NAME_LENGTH } from '../file-budget.js';
import type { Limits } from '../limits.js';
import { type ListedFile, listed, unreadable } from '../listed-file.js';
import { InputError } from '../problems.js';
import { encrypted, workName } from './entries.js';
import { archiveKindOf } from './kind.js';
import { zipEntries } from './read-zip.js';
import { damaged, unpackWork } from './unpack.js';

/** The limits on a whole class's download, as multiples of the limits on one student's work. */
export const CLASS_LIMIT_FACTORS = {
  files: 25,
  /** For a tar, which is held in memory whole. */
  heldBytes: 2,
  /** For a zip, which is inflated one student at a time. */
  readBytes: 16,
};

export async function listArchive(archive: BundleFile, limits: Limits): Promise<ListedFile[]> {
  const kind = archiveKindOf(archive.bytes);
  if (kind === null)
    throw InputError.of(archive.name, 'This is not a zip, tar or tar.gz. Unpack it, and give its folder.');
  const budget = new FileBudget({
    ...limits,
    files: CLASS_LIMIT_FACTORS.files * limits.files,
    unpackedBytes: CLASS_LIMIT_FACTORS.heldBytes * limits.unpackedBytes,
  });
  // A tar has no index, so it is held whole.
  if (kind !== 'zip') return (await unpackWork(archive, budget)).map(listed);

  const files: ListedFile[] = [];
  try {
    for await (const entry of zipEntries(archive.bytes)) {
      budget.countEntry(archive.name);
      // A huge name is shortened but left past the limit, so that only its own student's work is refused.
      const name = workName(entry.name, entry.kind)?.slice(0, 2 * MAX_NAME_LENGTH);
      if (name === undefined) continue;
      budget.countFile('', archive.name);
      const read = (): Promise<Uint8Array> =>
        entry.read().catch((error: unknown) => Promise.reject(damaged(archive.name, kind, error)));
      if (entry.kind === 'folder') files.push(listed({ name, bytes: new Uint8Array() }));
      else
        files.push(entry.kind === 'encrypted' ? unreadable(name, encrypted(name)) : { name, size: entry.size, read });
    }
  } catch (error) {
    throw damaged(archive.name, kind, error);
  }
  return files;
}
