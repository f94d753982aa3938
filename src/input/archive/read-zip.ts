// Reads a zip. yauzl finds the entries; they are inflated here, to at most their declared size, and checked.

import { isUtf8 } from 'node:buffer';
import { crc32, inflateRawSync } from 'node:zlib';
import yauzl from 'yauzl';
import { asBuffer } from '../bundle-file.js';
import { quote } from '../problems.js';
import type { Entries, EntryKind } from './entries.js';

// The zip format's numbers for compression methods.
const STORED = 0;
const DEFLATED = 8;
// The file type bits of a Unix mode.
const FILE_TYPE_MASK = 0o170000;
const SYMBOLIC_LINK = 0o120000;
/** zlib refuses a smaller chunk size. */
const MIN_ZLIB_CHUNK = 64;

export interface ZipEntry {
  name: string;
  kind: EntryKind;
  /** The larger of its packed and unpacked sizes, since entries may share packed bytes that are read for each. */
  size: number;
  read: () => Promise<Buffer>;
}

/** Nothing is inflated until it is asked for. */
export async function* zipEntries(bytes: Uint8Array): AsyncGenerator<ZipEntry> {
  const archive = asBuffer(bytes);
  const zip = await yauzl.fromBufferPromise(archive, { lazyEntries: true, decodeStrings: false });
  for await (const entry of zip.eachEntry()) {
    const name = nameOf(entry);
    const read = async (): Promise<Buffer> => {
      const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
      return contentOf(entry, name, archive.subarray(fileDataStart, fileDataStart + entry.compressedSize));
    };
    yield { name, kind: kindOf(entry, name), size: Math.max(entry.uncompressedSize, entry.compressedSize), read };
  }
}

export async function readZip(entries: Entries): Promise<void> {
  for await (const { name, kind, size, read } of zipEntries(entries.archive.bytes)) {
    if (!entries.wants(name, kind)) continue;
    entries.budget.countBytes(size, entries.archive.name);
    entries.add(name, await read());
  }
}

/** macOS writes UTF-8 names without the flag that says so. */
function nameOf({ fileNameRaw, generalPurposeBitFlag, extraFields }: yauzl.Entry): string {
  if (isUtf8(fileNameRaw)) return fileNameRaw.toString();
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

function kindOf(entry: yauzl.Entry, name: string): EntryKind {
  if (/[\\/]$/.test(name)) return 'folder';
  if (((entry.externalFileAttributes >>> 16) & FILE_TYPE_MASK) === SYMBOLIC_LINK) return 'link';
  return entry.isEncrypted() ? 'encrypted' : 'file';
}

function contentOf(entry: yauzl.Entry, name: string, data: Buffer): Buffer {
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED) {
    throw new Error(`${quote(name)} uses compression method ${entry.compressionMethod}, and only deflate is supported`);
  }
  const bytes = entry.compressionMethod === STORED ? data : inflate(data, entry.uncompressedSize);
  if (bytes?.length !== entry.uncompressedSize) throw new Error(`${quote(name)} is not of its declared size`);
  if (crc32(bytes) !== entry.crc32) throw new Error(`${quote(name)} fails its CRC check`);
  return bytes;
}

/** Null if the data is longer than `size`. */
function inflate(data: Buffer, size: number): Buffer | null {
  try {
    return inflateRawSync(data, { maxOutputLength: size + 1, chunkSize: Math.max(size + 1, MIN_ZLIB_CHUNK) });
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}
