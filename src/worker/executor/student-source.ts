// A student's files for staff to read, with their archives opened as the grader opens them.

import { type BundleFile, isFolderName } from '../../input/bundle-file.js';
import { decodeText } from '../../input/decode.js';
import type { Limits } from '../../input/limits.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError, quote } from '../../input/problems.js';
import { FILE_TABLES, type FileEntry } from '../../store/packed-files.js';
import { Refusal } from '../../store/refusal.js';
import { type OpenedFiles, openFiles } from '../../submission/open-files.js';
import { isSourceName } from '../../submission/output-names.js';
import { readStored } from './stored-run.js';

/** Enough of a file to tell text from a compiled program or a document. */
const SAMPLE_BYTES = 4096;

interface StoredWork {
  databasePath: string;
  /** The submission's. */
  key: number;
}

function openWork(stored: StoredWork, limits: Limits): Promise<OpenedFiles> {
  const files = readStored(stored, (db, key) => FILE_TABLES.files.read(db, key));
  return openFiles(files, limits);
}

function isText({ name, bytes }: BundleFile): boolean {
  try {
    decodeText({ name, bytes: bytes.subarray(0, SAMPLE_BYTES) });
    return !isFolderName(name);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The files that are plain text, with source code first. */
export async function listSource(
  stored: StoredWork,
  limits: Limits,
): Promise<{ items: FileEntry[]; unopened: Problem[] }> {
  const { files, unopened } = await openWork(stored, limits);
  const items = files.filter(isText).map(({ name, bytes }) => ({ name, size: bytes.length }));
  return { items: items.sort((a, b) => Number(isSourceName(b.name)) - Number(isSourceName(a.name))), unopened };
}

/** One of those files, in UTF-8. */
export async function sourceText(
  { name, ...stored }: StoredWork & { name: string },
  limits: Limits,
): Promise<Uint8Array> {
  const file = (await openWork(stored, limits)).files.find((one) => one.name === name);
  if (file === undefined) throw new Refusal('not-found', `This submission has no file called ${quote(name)}.`);
  return Buffer.from(decodeText(file));
}
