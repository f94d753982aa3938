// The files of assignments, submissions and solutions. They are stored deflated, and cross between processes that way too,
// since a class's traces are a few hundred megabytes of very regular text.

import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';
import type { BundleFile } from '../input/bundle-file.js';
import type { Database } from './database.js';

export interface FileEntry {
  name: string;
  size: number;
}

export interface PackedFile extends FileEntry {
  deflated: Uint8Array;
}

export function pack({ name, bytes }: BundleFile): PackedFile {
  // zlib returns a view of a larger block, all of which would be kept and sent along.
  const deflated = new Uint8Array(deflateRawSync(bytes, { level: constants.Z_BEST_SPEED }));
  return { name, size: bytes.length, deflated };
}

function unpack({ name, size, deflated }: PackedFile): BundleFile {
  return { name, bytes: inflateRawSync(deflated, { chunkSize: size + constants.Z_MIN_CHUNK }) };
}

export function sizeOfPacked(files: readonly PackedFile[]): number {
  return files.reduce((total, { name, deflated }) => total + name.length + deflated.length, 0);
}

class FileTable {
  constructor(
    private readonly table: string,
    private readonly owner: string,
  ) {}

  /** Call inside a transaction. */
  replace(db: Database, key: number, files: readonly PackedFile[]): void {
    db.statement(`DELETE FROM ${this.table} WHERE ${this.owner} = ?`).run(key);
    const insert = db.statement(
      `INSERT INTO ${this.table} (${this.owner}, position, name, size, deflated) VALUES (?, ?, ?, ?, ?)`,
    );
    files.forEach(({ name, size, deflated }, position) => insert.run(key, position, name, size, deflated));
  }

  list(db: Database, key: number): FileEntry[] {
    return db
      .statement<FileEntry>(`SELECT name, size FROM ${this.table} WHERE ${this.owner} = ? ORDER BY position`)
      .all(key);
  }

  /** All of them, or those with this name. */
  read(db: Database, key: number, name: string | null = null): BundleFile[] {
    return db
      .statement<PackedFile>(`
        SELECT name, size, deflated FROM ${this.table}
        WHERE ${this.owner} = @key AND (@name IS NULL OR name = @name) ORDER BY position`)
      .all({ key, name })
      .map(unpack);
  }
}

export const FILE_TABLES = {
  assignment: new FileTable('assignment_files', 'assignment_key'),
  files: new FileTable('submission_files', 'submission_key'),
  outputs: new FileTable('submission_outputs', 'submission_key'),
  solution: new FileTable('solution_files', 'solution_key'),
};
export type FileTableName = keyof typeof FILE_TABLES;
