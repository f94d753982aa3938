// Stores an attempt's rows a batch at a time, and purges those of abandoned attempts.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Batch } from '../machine/simulate.js';
import type { Database } from './database.js';
import { type Claim, RUN_QUEUE } from './queue.js';
import { JOBS, type ResultTable, SNAPSHOTS, type SqlValue, TRACE_ROWS } from './result-tables.js';

/** The sizes of the prepared inserts. Many rows to a statement is faster, and the small ones take what is left over. */
const ROWS_PER_INSERT = [64, 8, 1];
/** Keeps each transaction of a purge to a few milliseconds. */
const ROWS_PER_PURGE = 8000;
/** A generous size for a trace row or a snapshot, for the check on disk space. */
const BYTES_PER_ROW = 64;
/** The same for a job's row, which also holds a file's name. */
const BYTES_PER_JOB = 256;

export class ResultWriter {
  private jobsStored = 0;

  constructor(
    private readonly db: Database,
    private readonly claim: Claim,
  ) {}

  /** False, with nothing stored, once the run has been cancelled, deleted or given to another worker. */
  store(batch: Batch): Promise<boolean> {
    // Made beforehand, since all writers share the one lock.
    const inserts = [
      ...this.insertsFor(JOBS, batch.reports, this.jobsStored),
      ...this.insertsFor(TRACE_ROWS, batch.trace),
      ...this.insertsFor(SNAPSHOTS, batch.snapshots),
    ];
    this.jobsStored += batch.reports.length;
    const adds = BYTES_PER_ROW * (batch.trace.length + batch.snapshots.length) + BYTES_PER_JOB * batch.reports.length;
    const work = (): void => {
      for (const insert of inserts) insert();
      this.recordProgress(batch);
    };
    return RUN_QUEUE.whileClaimed(this.db, this.claim, work, { adds });
  }

  /** With a summary the run succeeds, and its rows become visible all at once. */
  private recordProgress({ referencesExecuted, summary }: Batch): void {
    const { db, claim } = this;
    db.statement('UPDATE attempts SET references_done = ? WHERE key = ?').run(referencesExecuted, claim.attemptKey);
    if (summary === null) return;
    const succeed = db.statement(`UPDATE runs SET status = 'succeeded', summary = ?, finished_at = ? WHERE key = ?`);
    succeed.run(JSON.stringify(summary), Date.now(), claim.key);
  }

  private insertsFor<Row>(table: ResultTable<Row>, rows: readonly Row[], rowsBefore = 0): (() => unknown)[] {
    const inserts = [];
    const attempt = { key: this.claim.attemptKey };
    let next = 0;
    for (const count of ROWS_PER_INSERT) {
      if (rows.length - next < count) continue;
      const statement = this.db.statement(insertSql(table.name, table.columns, count));
      while (rows.length - next >= count) {
        const values: SqlValue[] = [];
        for (const end = next + count; next < end; next++) table.pushValues(values, rows[next]!, rowsBefore + next + 1);
        inserts.push(() => statement.run(attempt, ...values));
      }
    }
    return inserts;
  }
}

function insertSql(table: string, columns: readonly string[], rows: number): string {
  const row = `(@key${', ?'.repeat(columns.length)})`;
  // OR FAIL spares SQLite a journal for undoing each statement. The whole transaction is undone on any error.
  return `INSERT OR FAIL INTO ${table} (attempt_key, ${columns.join(', ')}) VALUES ${`${row}, `.repeat(rows - 1)}${row}`;
}

export function findAbandonedAttempt(db: Database): number | undefined {
  return db.statement<number>('SELECT key FROM attempts WHERE run_key IS NULL LIMIT 1').pluck().get();
}

/**
 * Works in short transactions with pauses between them, so that other writers get their turn. If the disk is too full
 * to empty the log, it leaves the rows for a later sweep, so that users' deletes have the space that is left.
 */
export async function purgeAbandonedAttempts(db: Database): Promise<void> {
  for (let key = findAbandonedAttempt(db); key !== undefined && db.space.canEmptyLog; key = findAbandonedAttempt(db)) {
    for (const { name, columns } of [TRACE_ROWS, JOBS, SNAPSHOTS]) {
      const purge = db.statement(`
        DELETE FROM ${name} WHERE attempt_key = @key
          AND ${columns[0]} < ${ROWS_PER_PURGE} + (SELECT min(${columns[0]}) FROM ${name} WHERE attempt_key = @key)`);
      while ((await db.write(() => purge.run({ key }).changes)) > 0) await sleep(2);
    }
    await db.write(() => db.statement('DELETE FROM attempts WHERE key = ?').run(key));
  }
}
