// Decides which of an archive's entries to take, in any format. A link or an unsafe name is an error in a bundle, and
// is skipped in a student's work.

import { type BundleFile, isLitter, isPassedOver, leadsOutside, relativeName } from '../bundle-file.js';
import type { FileBudget } from '../file-budget.js';
import { InputError, ProblemList } from '../problems.js';

export type EntryKind = 'file' | 'folder' | 'link' | 'encrypted';

const REFUSALS = {
  link: 'This is a link or a device, not a file. Put the file itself in the archive.',
  encrypted: 'This file is encrypted. Make the archive again without a password.',
  outside: 'This name leads out of the archive with "..". Make the archive from inside its folder.',
};

export interface Entries {
  readonly archive: BundleFile;
  readonly budget: FileBudget;
  /** Says whether the entry is one to read and `add`. */
  wants(name: string, kind: EntryKind): boolean;
  add(name: string, bytes: Uint8Array): void;
  finish(): BundleFile[];
}

/** Refuses whatever is not a plain file inside the archive. */
export class BundleEntries implements Entries {
  private readonly files: BundleFile[] = [];
  private readonly problems = new ProblemList();

  constructor(
    readonly archive: BundleFile,
    readonly budget: FileBudget,
  ) {}

  wants(name: string, kind: EntryKind): boolean {
    this.budget.countEntry(this.archive.name);
    if (kind === 'folder' || isLitter(relativeName(name))) return false;
    this.budget.countFile(name, this.archive.name);
    if (leadsOutside(name)) this.problems.add(name, null, REFUSALS.outside);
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

/** Skips links, litter and unsafe names. A folder is kept, as a name that ends in a slash. */
export class WorkEntries implements Entries {
  private readonly files: BundleFile[] = [];

  constructor(
    readonly archive: BundleFile,
    readonly budget: FileBudget,
  ) {}

  wants(name: string, kind: EntryKind): boolean {
    this.budget.countEntry(this.archive.name);
    const kept = workName(name, kind);
    if (kept === null) return false;
    if (kind === 'encrypted') throw encrypted(this.archive.name);
    if (kind === 'folder') this.files.push({ name: kept, bytes: new Uint8Array() });
    else this.budget.countFile(name, this.archive.name);
    return kind === 'file';
  }

  add(name: string, bytes: Uint8Array): void {
    this.files.push({ name: relativeName(name), bytes });
  }

  finish(): BundleFile[] {
    return this.files;
  }
}

/** The relative name of an entry in a student's work, or null for an entry that is skipped. */
export function workName(name: string, kind: EntryKind): string | null {
  const relative = relativeName(name);
  const tidy = kind === 'folder' ? `${relative}/` : relative;
  return kind === 'link' || relative === '' || leadsOutside(name) || isPassedOver(tidy) ? null : tidy;
}

export function encrypted(name: string): InputError {
  return InputError.of(name, REFUSALS.encrypted);
}
