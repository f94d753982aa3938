// Copies the database as of one moment, while servers keep using it.

import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError } from '../input/problems.js';
import { databasePath } from './migrate.js';

/** The file appears under its name only once it is whole. */
export function backUp(dataDir: string, destination: string): void {
  const source = databasePath(dataDir);
  if (!existsSync(source)) throw InputError.of(source, 'There is no database here. Name its folder with --data-dir.');
  if (existsSync(destination)) throw InputError.of(destination, 'This exists already. Choose a new name.');

  const partial = `${destination}.${process.pid}.partial`;
  const file = openSync(partial, 'wx', 0o600);
  const connection = new Sqlite(source, { readonly: true });
  try {
    // SQLite's backup API starts again at every write by another process; this reads one snapshot.
    connection.prepare('VACUUM INTO ?').run(partial);
    fsyncSync(file);
    renameSync(partial, destination);
  } finally {
    connection.close();
    closeSync(file);
    rmSync(partial, { force: true });
  }
}
