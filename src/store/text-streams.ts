// A stored run's mem_stat and trace, in pieces, from its rows.

import type { Snapshot } from '../machine/results.js';
import { type TextFormat, writersOf } from '../report/text-files.js';
import type { Database } from './database.js';
import { readExtents, readSlices, type SucceededRun } from './read-results.js';
import { JOBS, SNAPSHOTS, TRACE_ROWS } from './result-tables.js';

export async function* memStatPieces(db: Database, run: SucceededRun, format: TextFormat): AsyncGenerator<string> {
  const text = writersOf(format, readExtents(db, run), run.settings).memStat;
  yield text.header();
  // The snapshot after the nth delivered job has the key n, and that job's row has a key of n or more. Slices of both
  // tables cover the same keys, so reading them in step gives each snapshot no later than the job that it follows.
  const snapshotSlices = readSlices(db, run, SNAPSHOTS);
  for await (const { rows } of readSlices(db, run, JOBS)) {
    const slice = await snapshotSlices.next();
    const snapshots: Snapshot[] = slice.done === true ? [] : slice.value.rows;
    yield text.lines(rows, snapshots);
  }
}

export async function* tracePieces(db: Database, run: SucceededRun, format: TextFormat): AsyncGenerator<Buffer> {
  const text = writersOf(format, readExtents(db, run), run.settings).trace;
  yield text.header();
  for await (const { rows } of readSlices(db, run, TRACE_ROWS)) yield text.lines(rows);
}
