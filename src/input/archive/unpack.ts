// An archive to its files, in memory.

import type { BundleFile } from '../bundle-file.js';
import type { FileBudget } from '../file-budget.js';
import { InputError } from '../problems.js';
import { BundleEntries, type Entries, WorkEntries } from './entries.js';
import { archiveKindOf } from './kind.js';
import { readTar } from './read-tar.js';
import { readZip } from './read-zip.js';

export function unpack(archive: BundleFile, budget: FileBudget): Promise<BundleFile[]> {
  return read(new BundleEntries(archive, budget));
}

/** For a student's work: skips the links and unsafe names that `unpack` refuses, and lists folders too. */
export function unpackWork(archive: BundleFile, budget: FileBudget): Promise<BundleFile[]> {
  return read(new WorkEntries(archive, budget));
}

async function read(entries: Entries): Promise<BundleFile[]> {
  const kind = archiveKindOf(entries.archive.bytes) ?? 'zip';
  try {
    await (kind === 'zip' ? readZip(entries) : readTar(entries, kind === 'tar.gz'));
  } catch (error) {
    throw damaged(entries.archive.name, kind, error);
  }
  return entries.finish();
}

/** Turns an error from a zip or tar library into an InputError. */
export function damaged(name: string, kind: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause = (error as Error).message.replace(/\.$/, '');
  return InputError.of(name, `This ${kind} archive is damaged or cut short: ${cause}. Make it again.`);
}
