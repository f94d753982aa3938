// One thread's connection to the SQLite file: cached statements, and write transactions that wait without blocking.

import { closeSync, fdatasyncSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { DiskSpace, useSpareRoom } from './disk-space.js';
import { Refusal } from './refusal.js';

/** Readers wait only while another connection recovers the log after a crash. */
const READ_TIMEOUT_MS = 5000;
/** How long a write waits for the lock. pagelab's own writes are short, so only another program holds it this long. */
const WRITE_TIMEOUT_MS = 30_000;
/** Four times SQLite's default, since each checkpoint copies the same few index pages and waits for the disk twice. */
const CHECKPOINT_PAGES = 4000;
/** The write-ahead log is cut back to this many bytes after a large write has grown it. */
const LOG_BYTES_KEPT = 64 * 2 ** 20;
/** Small, since every thread has a connection, and rows are written and read in order. */
const CACHE_KIB = 2048;

export function sqliteCodeOf(error: unknown): string {
  return error instanceof Sqlite.SqliteError ? error.code : '';
}

export interface WriteOptions {
  /** Also waits for the disk, so that the write survives a loss of power. */
  durable?: boolean;
  /** About how many bytes of new data it stores. It is refused if they would not leave the reserve. */
  adds?: number;
}

export class Database {
  readonly space: DiskSpace;
  private readonly connection: Sqlite.Database;
  private readonly statements = new Map<string, Sqlite.Statement>();

  /** @param checkpoints False on the thread that serves HTTP, since a checkpoint waits for the disk. */
  constructor(
    readonly path: string,
    { checkpoints = true } = {},
  ) {
    this.connection = new Sqlite(path, { fileMustExist: true, timeout: READ_TIMEOUT_MS });
    this.space = new DiskSpace(this.connection);
    this.connection.exec(`
      PRAGMA foreign_keys = ON;
      PRAGMA synchronous = NORMAL;
      PRAGMA cache_size = -${CACHE_KIB};
      PRAGMA journal_size_limit = ${LOG_BYTES_KEPT};
      PRAGMA wal_autocheckpoint = ${checkpoints ? CHECKPOINT_PAGES : 0};`);
  }

  statement<Row = unknown>(sql: string): Sqlite.Statement<unknown[], Row> {
    let statement = this.statements.get(sql);
    if (statement === undefined) {
      statement = this.connection.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement as Sqlite.Statement<unknown[], Row>;
  }

  /** Runs `work` in a write transaction, which survives the death of the process. */
  async write<Value>(work: () => Value, { durable = false, adds = 0 }: WriteOptions = {}): Promise<Value> {
    const deadline = Date.now() + WRITE_TIMEOUT_MS;
    if (!this.space.makeRoomFor(adds)) {
      if (adds > 0) throw diskIsFull();
      useSpareRoom(this.path);
    }
    while (!this.tryToBegin()) {
      if (Date.now() > deadline) throw new Refusal('busy', 'Another program has kept the database locked. Try again.');
      await sleep(1);
    }
    try {
      const value = work();
      this.statement('COMMIT').run();
      if (durable) this.flushLog();
      return value;
    } catch (error) {
      if (this.connection.inTransaction) this.statement('ROLLBACK').run();
      if (!/^(ENOSPC|SQLITE_(FULL|IOERR_(WRITE|FSYNC|SHMSIZE)))$/.test((error as NodeJS.ErrnoException).code ?? ''))
        throw error;
      this.space.emptyLog();
      throw diskIsFull();
    }
  }

  /** Runs `work` on a snapshot of the database, whatever others write meanwhile. */
  read<Value>(work: () => Value): Value {
    return this.connection.transaction(work).deferred();
  }

  close(): void {
    this.connection.close();
  }

  /**
   * What `synchronous = FULL` does, but after the write lock is released, so that other writers need not wait for
   * the disk too. A commit is either still in the log, or was flushed by the checkpoint that took it out.
   * SQLite keeps no lock on the log file, so opening and closing it here is safe.
   */
  private flushLog(): void {
    const log = openSync(`${this.connection.name}-wal`, 'r+');
    try {
      fdatasyncSync(log);
    } finally {
      closeSync(log);
    }
  }

  /** SQLite's own wait for the lock would block the thread, so it is switched off for this one statement. */
  private tryToBegin(): boolean {
    try {
      this.connection.exec('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE');
      return true;
    } catch (error) {
      if (sqliteCodeOf(error).startsWith('SQLITE_BUSY')) return false;
      throw error;
    } finally {
      this.connection.exec(`PRAGMA busy_timeout = ${READ_TIMEOUT_MS}`);
    }
  }
}

function diskIsFull(): Refusal {
  return new Refusal(
    'disk-full',
    "The server's disk is full or cannot be written. Earlier data is safe; delete runs or assignments, or free some space.",
  );
}
