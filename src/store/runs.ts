// Runs: storing one with its input, finding and listing them, and removing them.

import { readBundle } from '../bundle/read-bundle.js';
import { type BundleFile, sizeOfFiles } from '../input/bundle-file.js';
import { describeLimit, type Limits, NO_LIMITS } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Summary } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import type { Workload } from '../machine/workload.js';
import type { Database } from './database.js';
import { RUN_QUEUE } from './queue.js';
import { Refusal } from './refusal.js';

export const RUN_STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'] as const;
export type RunStatus = (typeof RUN_STATUSES)[number];

export interface Run {
  key: number;
  id: string;
  status: RunStatus;
  label: string | null;
  settings: Settings;
  warnings: Problem[];
  summary: Summary | null;
  error: string | null;
  referencesTotal: number;
  referencesDone: number;
  createdAt: number;
  startedAt: number | null;
  finishedAt: number | null;
  /** The attempt that is running, or whose rows are the result. */
  attemptKey: number | null;
}

export interface NewRun extends Pick<Run, 'label' | 'settings' | 'warnings' | 'referencesTotal'> {
  files: readonly BundleFile[];
  idempotency: { key: string; digest: string } | null;
}

type RunRecord = Omit<Run, 'settings' | 'warnings' | 'summary'> & {
  settings: string;
  warnings: string;
  summary: string | null;
};

const SELECT_RUNS = `
  SELECT runs.key, id, status, label, settings, warnings, summary, error, references_total AS referencesTotal,
    coalesce(references_done, 0) AS referencesDone, created_at AS createdAt, started_at AS startedAt,
    finished_at AS finishedAt, attempts.key AS attemptKey
  FROM runs LEFT JOIN attempts ON run_key = runs.key`;

function toRun(record: RunRecord): Run {
  return {
    ...record,
    // A setting that is newer than the run has its default.
    settings: { ...DEFAULT_SETTINGS, ...(JSON.parse(record.settings) as Partial<Settings>) },
    warnings: JSON.parse(record.warnings) as Problem[],
    summary: JSON.parse(record.summary ?? 'null') as Summary | null,
  };
}

export function hasEnded(run: Pick<Run, 'status'>): boolean {
  return run.status !== 'queued' && run.status !== 'running';
}

export function noSuchRun(): Refusal {
  return new Refusal('not-found', 'There is no run with this id. It may have been deleted.');
}

/** Commits the run and its files to disk and returns its id; or, for a retry, the id of the run first stored. */
export function insertRun(db: Database, run: NewRun, limits: Limits): Promise<string> {
  const insert = (): string => {
    const earlierId = run.idempotency === null ? null : findRetriedRun(db, run.idempotency);
    if (earlierId !== null) return earlierId;
    if (countRuns(db, 'queued') >= limits.queuedRuns) {
      throw new Refusal('busy', `The queue is at ${describeLimit('queuedRuns', limits)}. Try again shortly.`);
    }
    const [id, now] = [crypto.randomUUID(), Date.now()];
    const { lastInsertRowid: key } = db
      .statement(`
        INSERT INTO runs (id, status, label, settings, warnings, references_total, created_at, queued_at,
          idempotency_key, request_digest)
        VALUES (?, 'queued', ?, ?, ?, ?, ?, ?, ?, ?)`)
      .run(
        id,
        run.label,
        JSON.stringify(run.settings),
        JSON.stringify(run.warnings),
        run.referencesTotal,
        now,
        now,
        run.idempotency?.key,
        run.idempotency?.digest,
      );
    const insertFile = db.statement('INSERT INTO input_files (run_key, position, name, bytes) VALUES (?, ?, ?, ?)');
    run.files.forEach(({ name, bytes }, position) => insertFile.run(key, position, name, bytes));
    return id;
  };
  return db.write(insert, { durable: true, adds: sizeOfFiles(run.files) });
}

function findRetriedRun(db: Database, { key, digest }: { key: string; digest: string }): string | null {
  const earlier = db
    .statement<{ id: string; digest: string }>(
      'SELECT id, request_digest AS digest FROM runs WHERE idempotency_key = ?',
    )
    .get(key);
  if (earlier === undefined || earlier.digest === digest) return earlier?.id ?? null;
  throw new Refusal('key-reused', 'This Idempotency-Key was used with other files, settings or label. Use a new key.');
}

export function getRun(db: Database, id: string): Run {
  const record = db.statement<RunRecord>(`${SELECT_RUNS} WHERE id = ?`).get(id);
  if (record === undefined) throw noSuchRun();
  return toRun(record);
}

export interface RunFilter {
  status?: RunStatus;
  label?: string;
  /** Only runs older than the one with this key. */
  before?: number;
  limit: number;
}

/** Newest first. */
export function listRuns(db: Database, { status, label, before = Number.MAX_SAFE_INTEGER, limit }: RunFilter): Run[] {
  // With a label, "+" keeps SQLite off the index of statuses, which narrows far less.
  const byStatus = status === undefined ? '' : `AND ${label === undefined ? '' : '+'}status = @status`;
  const byLabel = label === undefined ? '' : 'AND label = @label';
  return db
    .statement<RunRecord>(
      `${SELECT_RUNS} WHERE runs.key < @before ${byStatus} ${byLabel} ORDER BY runs.key DESC LIMIT @limit`,
    )
    .all({ status, label, before, limit })
    .map(toRun);
}

export function countRuns(db: Database, status: RunStatus): number {
  return db.statement<number>('SELECT count(*) FROM runs WHERE status = ?').pluck().get(status)!;
}

export function readInputFiles(db: Database, runKey: number): BundleFile[] {
  const files = db
    .statement<BundleFile>('SELECT name, bytes FROM input_files WHERE run_key = ? ORDER BY position')
    .all(runKey);
  if (files.length === 0) throw noSuchRun();
  return files;
}

export function readStoredWorkload(db: Database, runKey: number): Workload {
  return readBundle(readInputFiles(db, runKey), NO_LIMITS).workload;
}

/** Does nothing to a run that has ended. */
export function cancelRun(db: Database, runKey: number): Promise<void> {
  const isOpen = db.statement(`SELECT 1 FROM runs WHERE key = ? AND status IN ('queued', 'running')`);
  return db.write(() => {
    if (isOpen.get(runKey) !== undefined) RUN_QUEUE.end(db, runKey, 'cancelled');
  });
}

/** Removes the run, its input and its grades, and abandons its attempt, which leaves the result rows to purge. */
export function deleteRun(db: Database, id: string): Promise<boolean> {
  return db.write(() => db.statement('DELETE FROM runs WHERE id = ?').run(id).changes > 0, { durable: true });
}

export function findRunFinishedBefore(db: Database, time: number): string | undefined {
  return db.statement<string>('SELECT id FROM runs WHERE finished_at < ? LIMIT 1').pluck().get(time);
}
