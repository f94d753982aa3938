// Claims the jobs of one queue, hands each to a worker, and settles those that do not succeed.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../store/database.js';
import type { Claim, Queue } from '../store/queue.js';
import { Refusal } from '../store/refusal.js';
import { ThreadDeath } from './thread-pool.js';

export const WORKER_DEATHS_ALLOWED = 2;
/** More, because a server is rarely killed by the job that it happens to be working on. */
const SERVER_DEATHS_ALLOWED = 9;
/** How long a worker that has lost its claim is given to stop. */
export const STOP_PATIENCE_MS = 2000;
/** Before a job that found the server busy goes back to the queue. */
const BUSY_PAUSE_MS = 250;

export interface JobWorker {
  readonly queue: Queue;
  /** What it does to a job, for the message if that fails. */
  readonly activity: string;
  /** Jobs at once. */
  readonly places: number;
  /**
   * Does the job and stores its result, and says whether the claim held to the end.
   * @param claimLost Aborted soon after the job is cancelled, deleted, restarted or given to another server.
   */
  work(claim: Claim, log: Logger, claimLost: AbortSignal): Promise<boolean>;
}

export class Dispatcher {
  private readonly queue: Queue;
  private readonly active = new Map<Claim, { attempt: Promise<void>; loss: AbortController }>();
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

  /** Starts as many queued jobs as there are free places. */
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
      const interruption = {
        counter: 'interruptions',
        cause: 'its server died',
        allowed: SERVER_DEATHS_ALLOWED,
      } as const;
      if (await queue.interrupt(db, claim, interruption))
        this.logOf(claim).warn(`${queue.noun} taken back from a dead server`);
    }
    this.wake();
  }

  /** Lets the active jobs finish for up to `graceMs`, then puts the rest back in the queue. */
  async stop(graceMs: number): Promise<void> {
    this.isStopping = true;
    await this.claiming;
    const settledWithin = (ms: number): Promise<unknown> =>
      Promise.race([
        Promise.all([...this.active.values()].map(({ attempt }) => attempt)),
        sleep(ms, null, { ref: false }),
      ]);
    await settledWithin(graceMs);
    for (const [claim, { loss }] of this.active) {
      await this.release(claim);
      loss.abort();
    }
    await settledWithin(STOP_PATIENCE_MS);
  }

  private async claimJobs(): Promise<void> {
    this.wasWoken = false;
    while (!this.isStopping && this.active.size < this.worker.places) {
      const claim = await this.queue.claim(this.db);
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
      if (error instanceof ThreadDeath || refusal === 'died') {
        log.error({ err: error }, `the ${queue.noun}'s worker died`);
        const cause = `its worker died (${message})`;
        await queue.interrupt(db, claim, { counter: 'worker_deaths', cause, allowed: WORKER_DEATHS_ALLOWED });
      } else if (refusal === 'busy') {
        await sleep(BUSY_PAUSE_MS);
        await this.release(claim);
      } else {
        const cause = refusal === null ? `The ${this.worker.activity} failed: ${message}` : message;
        if (await queue.fail(db, claim, cause)) log.error({ err: error, cause }, `${queue.noun} failed`);
      }
    }
  }

  private async release(claim: Claim): Promise<void> {
    if (await this.queue.release(this.db, claim)) this.logOf(claim).info(`${this.queue.noun} requeued`);
  }

  private logOf({ id }: Claim): Logger {
    return this.log.child({ [`${this.queue.noun}Id`]: id });
  }
}
