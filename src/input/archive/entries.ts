// The rules that every archive's entries meet, whatever its format.

import { type BundleFile, isLitter, relativeName } from '../bundle-file.js';
import type { FileBudget } from '../file-budget.js';
import { InputError, ProblemList } from '../problems.js';

export type EntryKind = 'file' | 'folder' | 'link' | 'encrypted';

const REFUSALS = {
  link: 'This is a link or a device, not a file. Put the file itself in the archive.',
  encrypted: 'This file is encrypted. Make the archive again without a password.',
  outside: 'This name leads out of the archive with "..". Make the archive from inside its folder.',
};

export class Entries {
  private readonly files: BundleFile[] = [];
  private readonly problems = new ProblemList();

  constructor(
    readonly archive: BundleFile,
    readonly budget: FileBudget,
  ) {}

  /** Says whether the entry is one to read and `add`. */
  wants(name: string, kind: EntryKind): boolean {
    this.budget.countEntry(this.archive.name);
    if (kind === 'folder' || isLitter(relativeName(name))) return false;
    this.budget.countFile(name, this.archive.name);
    const leadsOutside = name.split(/[\\/]/).includes('..');
    if (leadsOutside) this.problems.add(name, null, REFUSALS.outside);
    else if (kind !== 'file') this.problems.add(name, null, REFUSALS[kind]);
    return this.problems.isEmpty;
  }

  add(name: string, bytes: Uint8Array): void {
    this.files.push({ name: relativeName(name) || 'unnamed', bytes });
  }

  finish(): BundleFile[] {
    if (!this.problems.isEmpty) throw new InputError(this.problems.toArray());
    return this.files;
  }
}
