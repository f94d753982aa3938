// Files to a zip. The same files always give the same bytes.

import { Zip, ZipDeflate } from 'fflate';
import type { BundleFile } from '../bundle-file.js';

/** The zip format's number for the system that made an entry. With Unix, the entry's mode is kept. */
const UNIX = 3;
const REGULAR_FILE = 0o100000;
/** Local time, as zip records it. */
const FIXED_DATE = new Date(2000, 0, 1);

export interface ZipFile extends BundleFile {
  readonly mode?: number;
}

/** Uses fflate's streaming form, since the one-call form keys files by name in an object. */
export function writeZip(files: readonly ZipFile[]): Buffer {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error !== null) throw error;
    chunks.push(chunk);
  });
  for (const { name, bytes, mode = 0o644 } of files) {
    const entry = new ZipDeflate(name, { level: 3 });
    Object.assign(entry, { mtime: FIXED_DATE, os: UNIX, attrs: (REGULAR_FILE | mode) * 2 ** 16 });
    zip.add(entry);
    entry.push(bytes, true);
  }
  zip.end();
  return Buffer.concat(chunks);
}
