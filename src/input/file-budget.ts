// Counts a bundle's files and bytes as they are found, so that an archive that unpacks to a huge size is stopped early.

import { type Limits, pastLimit } from './limits.js';
import { InputError } from './problems.js';

export const MAX_NAME_LENGTH = 1024;
/** Folders and litter do not count as files, so an archive's entries have a looser limit: this many times the files. */
export const ENTRIES_PER_FILE = 4;

export class FileBudget {
  private files = 0;
  private entries = 0;
  private bytes = 0;

  constructor(private readonly limits: Limits) {}

  get bytesLeft(): number {
    return this.limits.unpackedBytes - this.bytes;
  }

  countEntry(source: string | null): void {
    if (++this.entries > ENTRIES_PER_FILE * this.limits.files) throw pastLimit('files', this.limits, source);
  }

  countFile(name: string, source: string | null): void {
    if (name.length > MAX_NAME_LENGTH) {
      throw InputError.of(`${name.slice(0, 60)}…`, `This name is past the limit of ${MAX_NAME_LENGTH} characters.`);
    }
    if (++this.files > this.limits.files) throw pastLimit('files', this.limits, source);
  }

  countBytes(bytes: number, source: string | null): void {
    this.bytes += bytes;
    if (this.bytesLeft < 0) throw pastLimit('unpackedBytes', this.limits, source);
  }
}
