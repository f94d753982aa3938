// The stored files of assignments and submissions, read where they are needed.

import type { Assignment } from '../../assignment/assignment.js';
import { readAssignment } from '../../assignment/read-assignment.js';
import { writeZip } from '../../input/archive/write-zip.js';
import { type BundleFile, isFolderName } from '../../input/bundle-file.js';
import { decodeText } from '../../input/decode.js';
import { NO_LIMITS } from '../../input/limits.js';
import { quote } from '../../input/problems.js';
import { noSuchAssignment } from '../../store/assignments.js';
import { FILE_TABLES, type FileTableName } from '../../store/packed-files.js';
import { Refusal } from '../../store/refusal.js';
import { readStored } from './stored-run.js';

export interface StoredFiles {
  databasePath: string;
  table: FileTableName;
  /** The assignment's or the submission's. */
  key: number;
}

function filesOf(stored: StoredFiles, name?: string): BundleFile[] {
  return readStored(stored, (db, key) => FILE_TABLES[stored.table].read(db, key, name));
}

/** It stays readable however the limits change after it was accepted. */
export function loadAssignment(stored: Omit<StoredFiles, 'table'>): Assignment {
  const files = filesOf({ ...stored, table: 'assignment' });
  if (files.length === 0) throw noSuchAssignment();
  return readAssignment(files, NO_LIMITS);
}

export function zipFiles(files: BundleFile[]): Uint8Array {
  return writeZip(files.filter(({ name }) => !isFolderName(name)));
}

export function zipStoredFiles(stored: StoredFiles): Uint8Array {
  return zipFiles(filesOf(stored));
}

export function storedFile({ name, ...stored }: StoredFiles & { name: string }): Uint8Array {
  const [file] = filesOf(stored, name);
  if (file === undefined) throw new Refusal('not-found', `This submission has no file called ${quote(name)}.`);
  return file.bytes;
}

/** In UTF-8, with the lines that the grader saw. */
export function storedText(stored: StoredFiles & { name: string }): Uint8Array {
  return Buffer.from(decodeText({ name: stored.name, bytes: storedFile(stored) }));
}
