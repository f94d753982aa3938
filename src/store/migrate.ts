// Creates or upgrades the database in a data directory. Its user_version counts the migrations applied.

import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { packagePath } from '../package-files.js';
import { sqliteCodeOf } from './database.js';
import { useSpareRoom } from './disk-space.js';

/** "plab" in ASCII. */
const APPLICATION_ID = 0x706c6162;
/** How long to wait for another server that is migrating the same database. */
const LOCK_TIMEOUT_MS = 30_000;
/** Twice SQLite's default: a run is stored in half as many system calls. It has effect only on a new file. */
const PAGE_BYTES = 8192;

export function databasePath(dataDir: string): string {
  return join(dataDir, 'pagelab.db');
}

/** Returns the database's path. Throws, having changed nothing, if a newer release or another program wrote it. */
export function migrate(dataDir: string, folder = packagePath('migrations')): string {
  const names = readdirSync(folder).filter((name) => /^\d+-.*\.sql$/.test(name));
  const path = databasePath(dataDir);
  mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  useSpareRoom(path);
  if (existsSync(path) && peekVersion(path, names.length) === names.length) return path;

  const connection = new Sqlite(path, { timeout: LOCK_TIMEOUT_MS });
  try {
    connection.pragma(`page_size = ${PAGE_BYTES}`);
    useWriteAheadLog(connection);
    const upgrade = connection.transaction(() => {
      // Read again under the lock: another server may have just done this.
      for (const name of names.toSorted().slice(versionOf(connection, names.length))) {
        connection.exec(readFileSync(join(folder, name), 'utf8'));
      }
      connection.exec(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${names.length}`);
    });
    upgrade.immediate();
  } finally {
    connection.close();
  }
  return path;
}

/**
 * A database that may be refused must be left as it is. So it is opened read-only if it has a write-ahead log, which
 * closing would otherwise copy into the file, and writable if it has none, since a read-only connection leaves one.
 */
function peekVersion(path: string, latest: number): number {
  const connection = new Sqlite(path, { readonly: existsSync(`${path}-wal`), timeout: LOCK_TIMEOUT_MS });
  try {
    const version = connection.transaction(() => versionOf(connection, latest))();
    // A restored backup is not in WAL mode yet, and takes the path that sets it.
    return connection.pragma('journal_mode', { simple: true }) === 'wal' ? version : 0;
  } catch (error) {
    throw sqliteCodeOf(error) === 'SQLITE_NOTADB' ? notOurs(path) : error;
  } finally {
    connection.close();
  }
}

function versionOf(connection: Sqlite.Database, latest: number): number {
  const version = connection.pragma('user_version', { simple: true }) as number;
  const isEmpty = connection.prepare('SELECT 1 FROM sqlite_schema').get() === undefined;
  if (!isEmpty && connection.pragma('application_id', { simple: true }) !== APPLICATION_ID)
    throw notOurs(connection.name);
  if (version <= latest) return version;
  throw new Error(
    `${connection.name} has format ${version}, from a newer release; this one reads up to ${latest}. ` +
      'It was left untouched. Upgrade pagelab, or use another data directory.',
  );
}

function notOurs(path: string): Error {
  return new Error(`${path} is not a pagelab database. It was left untouched. Use another data directory.`);
}

/** SQLite does not wait for this lock, so two servers that start together must retry. */
function useWriteAheadLog(connection: Sqlite.Database): void {
  const deadline = Date.now() + LOCK_TIMEOUT_MS;
  for (;;) {
    try {
      connection.pragma('journal_mode = WAL');
      return;
    } catch (error) {
      if (!sqliteCodeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
    }
  }
}
