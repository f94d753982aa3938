// The queue: every change of a run's status.
//
// A server claims a run by opening an attempt with a lease, and renews the lease while it works. Only the run's
// current attempt may write, so a server that was thought dead cannot store a result twice.

import type { Summary } from '../machine/results.js';
import type { Database, WriteOptions } from './database.js';

/** How long the runs of a killed server wait for another. */
const LEASE_MS = 5000;

export interface Claim {
  runId: string;
  runKey: number;
  attemptKey: number;
}

/** Why an attempt ended with no result, and how often that may happen to a run before it fails. */
export interface Interruption {
  /** The column that counts this kind. */
  counter: 'interruptions' | 'worker_deaths';
  cause: string;
  allowed: number;
}

const NEXT_QUEUED = `SELECT id, key FROM runs INDEXED BY runs_in_queue WHERE status = 'queued' ORDER BY queued_at, key LIMIT 1`;

export async function claimRun(db: Database): Promise<Claim | null> {
  const next = db.statement<{ id: string; key: number }>(NEXT_QUEUED);
  if (next.get() === undefined) return null;
  return db.write(() => {
    const run = next.get();
    if (run === undefined) return null;
    db.statement(`UPDATE runs SET status = 'running', started_at = ? WHERE key = ?`).run(Date.now(), run.key);
    const attempt = db
      .statement('INSERT INTO attempts (run_key, lease_expires_at) VALUES (?, ?)')
      .run(run.key, Date.now() + LEASE_MS);
    return { runId: run.id, runKey: run.key, attemptKey: Number(attempt.lastInsertRowid) };
  });
}

export function renewLeases(db: Database, claims: readonly Claim[]): Promise<void> {
  const renew = db.statement('UPDATE attempts SET lease_expires_at = ? WHERE key = ?');
  return db.write(() => claims.forEach((claim) => renew.run(Date.now() + LEASE_MS, claim.attemptKey)));
}

export function findExpiredClaims(db: Database): Claim[] {
  return db
    .statement<Claim>(`
      SELECT id AS runId, run_key AS runKey, attempts.key AS attemptKey
      FROM runs JOIN attempts ON run_key = runs.key WHERE status = 'running' AND lease_expires_at < ?`)
    .all(Date.now());
}

/** Runs `work` in a transaction if the claim still holds, and says whether it did. */
export function whileClaimed(db: Database, claim: Claim, work: () => void, options?: WriteOptions): Promise<boolean> {
  const holds = db.statement(
    `SELECT 1 FROM attempts JOIN runs ON runs.key = run_key WHERE attempts.key = ? AND status = 'running'`,
  );
  return db.write(() => {
    if (holds.get(claim.attemptKey) === undefined) return false;
    work();
    return true;
  }, options);
}

/** Call inside `whileClaimed`. With a summary the run succeeds, and its rows become visible all at once. */
export function recordProgress(db: Database, claim: Claim, referencesDone: number, summary: Summary | null): void {
  db.statement('UPDATE attempts SET references_done = ? WHERE key = ?').run(referencesDone, claim.attemptKey);
  if (summary === null) return;
  db.statement(`UPDATE runs SET status = 'succeeded', summary = ?, finished_at = ? WHERE key = ?`).run(
    JSON.stringify(summary),
    Date.now(),
    claim.runKey,
  );
}

export function failRun(db: Database, claim: Claim, error: string): Promise<boolean> {
  return whileClaimed(db, claim, () => endRun(db, claim.runKey, 'failed', error));
}

/** Gives the run back with its place in the queue, as a server does when it is told to stop. */
export function releaseRun(db: Database, claim: Claim): Promise<boolean> {
  return whileClaimed(db, claim, () => requeue(db, claim.runKey));
}

/** Sends the run to the back of the queue, or fails it if this keeps happening. */
export function interruptRun(db: Database, claim: Claim, { counter, cause, allowed }: Interruption): Promise<boolean> {
  const count = db.statement<number>(
    `UPDATE runs SET ${counter} = ${counter} + 1, queued_at = ? WHERE key = ? RETURNING ${counter}`,
  );
  return whileClaimed(db, claim, () => {
    const interruptions = count.pluck().get(Date.now(), claim.runKey)!;
    if (interruptions <= allowed) requeue(db, claim.runKey);
    else endRun(db, claim.runKey, 'failed', `The run was interrupted ${interruptions} times. The last time, ${cause}.`);
  });
}

/** Does nothing to a run that has ended. */
export function cancelRun(db: Database, runKey: number): Promise<void> {
  const isOpen = db.statement(`SELECT 1 FROM runs WHERE key = ? AND status IN ('queued', 'running')`);
  return db.write(() => {
    if (isOpen.get(runKey) !== undefined) endRun(db, runKey, 'cancelled', null);
  });
}

function requeue(db: Database, runKey: number): void {
  abandonAttempt(db, runKey);
  db.statement(`UPDATE runs SET status = 'queued', started_at = NULL WHERE key = ?`).run(runKey);
}

function endRun(db: Database, runKey: number, status: 'failed' | 'cancelled', error: string | null): void {
  abandonAttempt(db, runKey);
  db.statement('UPDATE runs SET status = ?, error = ?, finished_at = ? WHERE key = ?').run(
    status,
    error,
    Date.now(),
    runKey,
  );
}

function abandonAttempt(db: Database, runKey: number): void {
  db.statement('UPDATE attempts SET run_key = NULL WHERE run_key = ?').run(runKey);
}
