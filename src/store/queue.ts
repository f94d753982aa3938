// The durable queue that runs and submissions both go through.
//
// A server claims a job by opening an attempt with a lease, and renews the lease while it works. Only the job's
// current attempt may write, so a server that was thought dead cannot store a result twice.

import type { Database, WriteOptions } from './database.js';

/** How long the jobs of a killed server wait for another. */
const LEASE_MS = 5000;

/** Names one stay of a job in the queue. It is another once the job is restarted, as with newer files. */
const ENTRY = `job.key || ' ' || queued_at`;

export interface QueuedJob {
  entry: string;
  queuedAt: number;
}

export interface Claim {
  id: string;
  key: number;
  entry: string;
  attemptKey: number;
}

/** An attempt that ended with no result. */
export interface Interruption {
  /** The column that counts this kind. */
  counter: 'interruptions' | 'worker_deaths';
  /** How often the job is tried again after this kind. */
  retries: number;
  /** What the job fails with, once those are used up. */
  error: string;
}

/** The jobs are in the table `{noun}s`, with an index `{noun}s_in_queue`. An attempt points to one by `{noun}_key`. */
interface JobKind {
  noun: 'run' | 'submission';
  attempts: string;
  /** SQL that ends the attempt of the job with the given key. */
  endAttempt: string;
}

export class Queue {
  readonly noun: JobKind['noun'];
  private readonly jobs: string;
  private readonly attempts: string;
  private readonly jobsWithAttempts: string;
  private readonly fromQueued: string;

  constructor(private readonly kind: JobKind) {
    this.noun = kind.noun;
    this.jobs = `${kind.noun}s`;
    this.attempts = kind.attempts;
    this.jobsWithAttempts = `${this.jobs} AS job JOIN ${this.attempts} AS attempt ON ${this.noun}_key = job.key`;
    this.fromQueued = `FROM ${this.jobs} AS job INDEXED BY ${this.jobs}_in_queue WHERE status = 'queued'`;
  }

  /** Oldest first. */
  listQueued(db: Database): QueuedJob[] {
    return db
      .statement<QueuedJob>(`SELECT ${ENTRY} AS entry, queued_at AS queuedAt ${this.fromQueued} ORDER BY queued_at`)
      .all();
  }

  /** Takes the oldest queued job, leaving out those with these entries. */
  async claim(db: Database, passedOver: readonly string[] = []): Promise<Claim | null> {
    const entries = JSON.stringify(passedOver);
    const next = db.statement<Omit<Claim, 'attemptKey'>>(`
      SELECT id, key, ${ENTRY} AS entry ${this.fromQueued}
      AND entry NOT IN (SELECT value FROM json_each(?)) ORDER BY queued_at, key LIMIT 1`);
    if (next.get(entries) === undefined) return null;
    return db.write(() => {
      const job = next.get(entries);
      if (job === undefined) return null;
      db.statement(`UPDATE ${this.jobs} SET status = 'running', started_at = ? WHERE key = ?`).run(Date.now(), job.key);
      const attempt = db
        .statement(`INSERT INTO ${this.attempts} (${this.noun}_key, lease_expires_at) VALUES (?, ?)`)
        .run(job.key, Date.now() + LEASE_MS);
      return { ...job, attemptKey: Number(attempt.lastInsertRowid) };
    });
  }

  renewLeases(db: Database, claims: readonly Claim[]): Promise<void> {
    const renew = db.statement(`UPDATE ${this.attempts} SET lease_expires_at = ? WHERE key = ?`);
    return db.write(() => claims.forEach((claim) => renew.run(Date.now() + LEASE_MS, claim.attemptKey)));
  }

  findExpiredClaims(db: Database): Claim[] {
    return db
      .statement<Claim>(`
        SELECT id, job.key, ${ENTRY} AS entry, attempt.key AS attemptKey FROM ${this.jobsWithAttempts}
        WHERE status = 'running' AND lease_expires_at < ?`)
      .all(Date.now());
  }

  holds(db: Database, claim: Claim): boolean {
    const find = db.statement(`SELECT 1 FROM ${this.jobsWithAttempts} WHERE attempt.key = ? AND status = 'running'`);
    return find.get(claim.attemptKey) !== undefined;
  }

  /** Runs `work` in a transaction if the claim still holds, and says whether it did. */
  whileClaimed(db: Database, claim: Claim, work: () => void, options?: WriteOptions): Promise<boolean> {
    return db.write(() => {
      if (!this.holds(db, claim)) return false;
      work();
      return true;
    }, options);
  }

  fail(db: Database, claim: Claim, error: string): Promise<boolean> {
    return this.whileClaimed(db, claim, () => this.end(db, claim.key, 'failed', error));
  }

  /** Gives the job back with its position in the queue, as a server does when it is told to stop. */
  release(db: Database, claim: Claim): Promise<boolean> {
    return this.whileClaimed(db, claim, () => this.requeue(db, claim.key));
  }

  /** Sends the job to the back of the queue, or fails it if this keeps happening. */
  interrupt(db: Database, claim: Claim, { counter, retries, error }: Interruption): Promise<boolean> {
    const count = db.statement<number>(
      `UPDATE ${this.jobs} SET ${counter} = ${counter} + 1, queued_at = ? WHERE key = ? RETURNING ${counter}`,
    );
    return this.whileClaimed(db, claim, () => {
      const times = count.pluck().get(Date.now(), claim.key)!;
      if (times <= retries) this.requeue(db, claim.key);
      else this.end(db, claim.key, 'failed', error);
    });
  }

  /** Call inside a transaction. Puts the job at the back of the queue as if it were new, whatever its status. */
  restart(db: Database, key: number): void {
    this.requeue(db, key);
    db.statement(`
      UPDATE ${this.jobs} SET queued_at = ?, finished_at = NULL, error = NULL, interruptions = 0, worker_deaths = 0
      WHERE key = ?`).run(Date.now(), key);
  }

  /** Call inside a transaction. Ends the job and its attempt. */
  end(db: Database, key: number, status: 'succeeded' | 'failed' | 'cancelled', error: string | null = null): void {
    db.statement(this.kind.endAttempt).run(key);
    const update = db.statement(`UPDATE ${this.jobs} SET status = ?, error = ?, finished_at = ? WHERE key = ?`);
    update.run(status, error, Date.now(), key);
  }

  private requeue(db: Database, key: number): void {
    db.statement(this.kind.endAttempt).run(key);
    db.statement(`UPDATE ${this.jobs} SET status = 'queued', started_at = NULL WHERE key = ?`).run(key);
  }
}

/** A run's attempt owns its result rows, so one that ends is left for purging, and one that succeeds stays. */
export const RUN_QUEUE = new Queue({
  noun: 'run',
  attempts: 'attempts',
  endAttempt: 'UPDATE attempts SET run_key = NULL WHERE run_key = ?',
});

export const SUBMISSION_QUEUE = new Queue({
  noun: 'submission',
  attempts: 'submission_attempts',
  endAttempt: 'DELETE FROM submission_attempts WHERE submission_key = ?',
});
