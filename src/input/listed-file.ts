// Files that are listed first and read later, so that a whole class need never be in memory at once.

import { type Dirent, lstatSync, readdirSync, readFileSync } from 'node:fs';
import { type BundleFile, isPassedOver } from './bundle-file.js';
import { onPath } from './disk.js';
import type { FileBudget } from './file-budget.js';
import { InputError } from './problems.js';

export interface ListedFile {
  /** Relative. An empty folder's ends in a slash. */
  readonly name: string;
  readonly size: number;
  /** Fails with an InputError. */
  readonly read: () => Uint8Array | Promise<Uint8Array>;
}

export interface DiskFile extends ListedFile {
  readonly read: () => Uint8Array;
}

export function listed({ name, bytes }: BundleFile): DiskFile {
  return { name, size: bytes.length, read: () => bytes };
}

/**
 * The plain files and empty folders under `root`, by name. Links, hidden folders and litter are ignored. A
 * file that cannot be opened is still listed, and fails when it is read.
 * @param leavesOut Given a relative name, returns true to skip that file or folder.
 */
export function* listFolder(root: string, leavesOut = (_name: string): boolean => false): Generator<DiskFile> {
  // Paths stay bytes, since a name that is not UTF-8 cannot be opened by its text.
  function* walk(folder: Buffer, prefix: string): Generator<DiskFile> {
    const entries = onPath(prefix || root, () => readdirSync(folder, { withFileTypes: true, encoding: 'buffer' }));
    const taken = (entries as unknown as Dirent<Buffer>[])
      .map((entry) => ({ entry, name: `${prefix}${entry.name.toString()}${entry.isDirectory() ? '/' : ''}` }))
      .filter(({ entry, name }) => (entry.isFile() || entry.isDirectory()) && !isPassedOver(name) && !leavesOut(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    if (taken.length === 0 && prefix !== '') yield listed({ name: prefix, bytes: new Uint8Array() });
    for (const { entry, name } of taken) {
      const path = Buffer.concat([folder, Buffer.from('/'), entry.name]);
      try {
        if (entry.isDirectory()) yield* walk(path, name);
        else
          yield {
            name,
            size: onPath(name, () => lstatSync(path)).size,
            read: () => onPath(name, () => readFileSync(path)),
          };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        yield unreadable(name, error);
      }
    }
  }
  yield* walk(Buffer.from(root), '');
}

/** A listed file that throws this error when it is read. */
export function unreadable(name: string, error: InputError): DiskFile {
  const read = (): never => {
    throw error;
  };
  return { name, size: 0, read };
}

/** Counts a file against the limits before it is read. */
export function countListed({ name, size }: ListedFile, budget: FileBudget, source: string | null): void {
  budget.countFile(name, source);
  budget.countBytes(size, source);
}
