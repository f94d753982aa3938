// An archive to its files, in memory.

import type { BundleFile } from '../bundle-file.js';
import type { FileBudget } from '../file-budget.js';
import { InputError } from '../problems.js';
import { Entries } from './entries.js';
import { archiveKindOf } from './kind.js';
import { readTar } from './read-tar.js';
import { readZip } from './read-zip.js';

export async function unpack(archive: BundleFile, budget: FileBudget): Promise<BundleFile[]> {
  const kind = archiveKindOf(archive.bytes);
  const entries = new Entries(archive, budget);
  try {
    await (kind === 'zip' ? readZip(entries) : readTar(entries, kind === 'tar.gz'));
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause = (error as Error).message.replace(/\.$/, '');
    throw InputError.of(archive.name, `This ${kind} archive is damaged or cut short: ${cause}. Make it again.`);
  }
  return entries.finish();
}
