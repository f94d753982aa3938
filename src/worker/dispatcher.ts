// Claims the jobs of one queue, hands each to a worker, and settles those that do not succeed.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../store/database.js';
import type { Claim, Queue, QueuedJob } from '../store/queue.js';
import { Refusal } from '../store/refusal.js';
import { settlesWithin } from './deadline.js';

/** How often a job is tried again after its thread or process died, or it ended with no verdict. */
const RETRIES = 2;
/** More, because a server is rarely killed by the job that it happens to be working on. */
const RETRIES_AFTER_SERVER_DEATH = 9;
/** How long a worker that has lost its claim is given to stop. */
export const STOP_GRACE_MS = 2000;
/** Before a job that found the server busy goes back to the queue. */
const BUSY_PAUSE_MS = 250;

/** The job has no result, for a cause that is not in the job, such as a machine that was too busy to time it. */
export class NoVerdict extends Error {
  override readonly name = 'NoVerdict';
}

/** The job cannot be done yet, though others can. It stays queued, and is passed over until `isOver`. */
export class Postponement extends Refusal {
  constructor(
    message: string,
    readonly isOver: () => boolean,
  ) {
    super('busy', message);
  }
}

export interface JobWorker {
  readonly queue: Queue;
  /** What it does to a job, for the message if that fails. */
  readonly activity: string;
  /** Jobs at once. */
  readonly slots: number;
  /**
   * Does the job and stores its result, and says whether the claim held to the end.
   * @param claimLost Aborted soon after the job is cancelled, deleted, restarted or given to another server.
   */
  work(claim: Claim, log: Logger, claimLost: AbortSignal): Promise<boolean>;
}

export class Dispatcher {
  private readonly queue: Queue;
  private readonly active = new Map<Claim, { attempt: Promise<void>; loss: AbortController }>();
  /** By the entry of each job that is passed over. */
  private readonly postponed = new Map<string, Postponement>();
  private claiming: Promise<void> | null = null;
  private wasWoken = false;
  private isStopping = false;

  /** @param onAttemptEnded Called with the job's id, however an attempt ended. */
  constructor(
    private readonly db: Database,
    private readonly worker: JobWorker,
    private readonly log: Logger,
    private readonly onAttemptEnded: (id: string) => void,
  ) {
    this.queue = worker.queue;
  }

  /** Starts as many queued jobs as there are free slots. */
  wake(): void {
    this.wasWoken = true;
    this.claiming ??= this.claimJobs()
      .catch((error: unknown) => this.log.error({ err: error }, `could not claim a ${this.queue.noun}`))
      .finally(() => {
        this.claiming = null;
        if (this.wasWoken) this.wake();
      });
  }

  /** Renews this server's leases, and takes back the jobs of any server that has stopped renewing its own. */
  async keepLeases(): Promise<void> {
    const { db, queue } = this;
    if (this.active.size > 0) await queue.renewLeases(db, [...this.active.keys()]);
    for (const [claim, { loss }] of this.active) if (!queue.holds(db, claim)) loss.abort();
    for (const claim of queue.findExpiredClaims(db)) {
      const retries = RETRIES_AFTER_SERVER_DEATH;
      const error = this.gaveUp(retries, 'its server died');
      if (await queue.interrupt(db, claim, { counter: 'interruptions', retries, error }))
        this.logOf(claim).warn(`${queue.noun} taken back from a dead server`);
    }
    this.wake();
  }

  /** Why some of these queued jobs are passed over, or null if none is. */
  obstacleAmong(queued: readonly QueuedJob[]): string | null {
    const causes = new Set(queued.flatMap(({ entry }) => this.postponed.get(entry)?.message ?? []));
    return causes.size === 0 ? null : [...causes].join(' ');
  }

  /** Lets the active jobs finish for up to `graceMs`, then puts the rest back in the queue. */
  async stop(graceMs: number): Promise<void> {
    this.isStopping = true;
    await this.claiming;
    const attempts = [...this.active.values()].map(({ attempt }) => attempt);
    await settlesWithin(graceMs, attempts);
    for (const [claim, { loss }] of this.active) {
      await this.release(claim);
      loss.abort();
    }
    await settlesWithin(STOP_GRACE_MS, attempts);
  }

  private async claimJobs(): Promise<void> {
    this.wasWoken = false;
    while (!this.isStopping && this.active.size < this.worker.slots) {
      for (const [entry, { isOver }] of this.postponed) if (isOver()) this.postponed.delete(entry);
      const claim = await this.queue.claim(this.db, [...this.postponed.keys()]);
      if (claim === null) return;
      const [log, loss] = [this.logOf(claim), new AbortController()];
      const attempt = this.attempt(claim, log, loss.signal)
        // The lease now runs out, and the job is tried again.
        .catch((error: unknown) => log.error({ err: error }, `could not record how the ${this.queue.noun} ended`))
        .finally(() => {
          this.active.delete(claim);
          this.onAttemptEnded(claim.id);
          this.wake();
        });
      this.active.set(claim, { attempt, loss });
    }
  }

  private async attempt(claim: Claim, log: Logger, claimLost: AbortSignal): Promise<void> {
    const { db, queue } = this;
    const start = performance.now();
    try {
      const succeeded = await this.worker.work(claim, log, claimLost);
      log.info({ ms: Math.round(performance.now() - start) }, `${queue.noun} ${succeeded ? 'succeeded' : 'stopped'}`);
    } catch (error) {
      const { message } = error as Error;
      const refusal = error instanceof Refusal ? error.kind : null;
      if (error instanceof NoVerdict || refusal === 'died') {
        log.error({ err: error }, refusal === 'died' ? `the ${queue.noun}'s worker died` : 'no verdict');
        const cause = refusal === 'died' ? this.gaveUp(RETRIES, `its worker died (${message})`) : message;
        await queue.interrupt(db, claim, { counter: 'worker_deaths', retries: RETRIES, error: cause });
      } else if (error instanceof Postponement) {
        this.postponed.set(claim.entry, error);
        await this.release(claim);
      } else if (refusal === 'busy') {
        await sleep(BUSY_PAUSE_MS);
        await this.release(claim);
      } else {
        const cause = refusal === null ? `The ${this.worker.activity} failed: ${message}` : message;
        if (await queue.fail(db, claim, cause)) log.error({ err: error, cause }, `${queue.noun} failed`);
      }
    }
  }

  private gaveUp(retries: number, cause: string): string {
    return `The ${this.queue.noun} was interrupted ${retries + 1} times. The last time, ${cause}.`;
  }

  private async release(claim: Claim): Promise<void> {
    if (await this.queue.release(this.db, claim)) this.logOf(claim).info(`${this.queue.noun} requeued`);
  }

  private logOf({ id }: Claim): Logger {
    return this.log.child({ [`${this.queue.noun}Id`]: id });
  }
}
