// Reads a succeeded run's rows in short slices. No statement stays open between slices, and the event loop gets
// a turn after each, so a long download or a sparse filter neither blocks the server nor holds anything.

import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Summary } from '../machine/results.js';
import type { Extents } from '../report/extents.js';
import type { Database } from './database.js';
import { Refusal } from './refusal.js';
import type { ResultTable, SqlValue } from './result-tables.js';
import { noSuchRun, type Run } from './runs.js';

const ROWS_PER_SLICE = 1024;
/** The rows that a filter passes over never reach JavaScript, so its slices can be longer. */
const ROWS_PER_FILTERED_SLICE = 8 * ROWS_PER_SLICE;

export interface SucceededRun extends Run {
  attemptKey: number;
  summary: Summary;
}

export function requireSuccess(run: Run): SucceededRun {
  if (run.status === 'succeeded') return run as SucceededRun;
  const cause = run.error === null ? '' : ` ${run.error}`;
  throw new Refusal('conflict', `The run has no results, because its status is ${run.status}.${cause}`);
}

export interface RowFilter {
  /** Only rows after the one with this cursor. */
  after?: number;
  jobId?: number;
}

export interface Slice<Row> {
  rows: Row[];
  /** The cursor of each row. */
  cursors: number[];
}

/** Throws if the run is deleted on the way, rather than end as if the rows were whole. */
export async function* readSlices<Row>(
  db: Database,
  run: SucceededRun,
  table: ResultTable<Row>,
  filter: RowFilter = {},
): AsyncGenerator<Slice<Row>> {
  const { name, columns } = table;
  const key = run.attemptKey;
  const { jobId } = filter;
  const select = db.statement<SqlValue[]>(`
    SELECT ${columns.join(', ')} FROM ${name}
    WHERE attempt_key = @key AND ${columns[0]} > @after AND ${columns[0]} <= @upTo ${jobId === undefined ? '' : 'AND job_id = @jobId'}
    ORDER BY ${columns[0]}`);
  const last =
    db.statement<number | null>(`SELECT max(${columns[0]}) FROM ${name} WHERE attempt_key = ?`).pluck().get(key) ?? 0;
  const span = jobId === undefined ? ROWS_PER_SLICE : ROWS_PER_FILTERED_SLICE;

  for (let after = filter.after ?? 0; ; after += span) {
    const records = select.raw().all({ key, after, upTo: after + span, jobId });
    if (db.statement('SELECT 1 FROM runs WHERE key = ?').get(run.key) === undefined) throw noSuchRun();
    yield {
      rows: records.map((values) => table.fromValues(values)),
      cursors: records.map((values) => values[0] as number),
    };
    if (after + span >= last) return;
    await nextTurn();
  }
}

/** Up to `limit` rows, and the cursor to go on from if there are more. */
export async function readPage<Row>(
  slices: AsyncIterable<Slice<Row>>,
  limit: number,
): Promise<{ rows: Row[]; next: number | null }> {
  const rows: Row[] = [];
  const cursors: number[] = [];
  for await (const slice of slices) {
    rows.push(...slice.rows);
    cursors.push(...slice.cursors);
    if (rows.length > limit) return { rows: rows.slice(0, limit), next: cursors[limit - 1]! };
  }
  return { rows, next: null };
}

export function readExtents(db: Database, run: SucceededRun): Extents {
  return db
    .statement<Extents>(
      'SELECT max(job_id) AS largestJobId, max(size_bytes) AS largestSize FROM jobs WHERE attempt_key = ?',
    )
    .get(run.attemptKey)!;
}
