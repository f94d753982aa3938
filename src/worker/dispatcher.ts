// Claims queued runs, hands each to a thread, and settles those that do not succeed.

import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { describeLimit, type Limits, timeLimitMs } from '../input/limits.js';
import type { Database } from '../store/database.js';
import {
  type Claim,
  claimRun,
  failRun,
  findExpiredClaims,
  interruptRun,
  releaseRun,
  renewLeases,
} from '../store/queue.js';
import { Refusal } from '../store/refusal.js';
import { ThreadDeath, type ThreadPool } from './thread-pool.js';

const THREAD_DEATHS_ALLOWED = 2;
/** More, because a server is rarely killed by the run that it happens to be working on. */
const SERVER_DEATHS_ALLOWED = 9;
/** A thread that has lost its claim stops by itself at its next batch. After this long it is ended. */
const STOP_PATIENCE_MS = 2000;

export class Dispatcher {
  private readonly active = new Map<Claim, Promise<void>>();
  private claiming: Promise<void> | null = null;
  private wasWoken = false;
  private isStopping = false;

  /** @param onAttemptEnded Called however an attempt ended. */
  constructor(
    private readonly db: Database,
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
    private readonly log: Logger,
    private readonly onAttemptEnded: (runId: string) => void,
  ) {}

  /** Starts as many queued runs as there are free threads. */
  wake(): void {
    this.wasWoken = true;
    this.claiming ??= this.claimRuns()
      .catch((error: unknown) => this.log.error({ err: error }, 'could not claim a run'))
      .finally(() => {
        this.claiming = null;
        if (this.wasWoken) this.wake();
      });
  }

  /** Renews this server's leases, and takes back the runs of any server that has stopped renewing its own. */
  async keepLeases(): Promise<void> {
    if (this.active.size > 0) await renewLeases(this.db, [...this.active.keys()]);
    for (const claim of findExpiredClaims(this.db)) {
      const interruption = {
        counter: 'interruptions',
        cause: 'its server died',
        allowed: SERVER_DEATHS_ALLOWED,
      } as const;
      if (await interruptRun(this.db, claim, interruption))
        this.log.warn({ runId: claim.runId }, 'run taken back from a dead server');
    }
    this.wake();
  }

  /** Lets the active runs finish for up to `graceMs`, then puts the rest back in the queue. */
  async stop(graceMs: number): Promise<void> {
    this.isStopping = true;
    await this.claiming;
    const settledWithin = (ms: number): Promise<unknown> =>
      Promise.race([Promise.all(this.active.values()), sleep(ms, null, { ref: false })]);
    await settledWithin(graceMs);
    for (const claim of this.active.keys()) {
      if (await releaseRun(this.db, claim)) this.log.info({ runId: claim.runId }, 'run requeued');
    }
    await settledWithin(STOP_PATIENCE_MS);
  }

  private async claimRuns(): Promise<void> {
    this.wasWoken = false;
    while (!this.isStopping && this.active.size < this.pool.size) {
      const claim = await claimRun(this.db);
      if (claim === null) return;
      const log = this.log.child({ runId: claim.runId });
      const attempt = this.attempt(claim, log)
        // The lease now runs out, and the run is tried again.
        .catch((error: unknown) => log.error({ err: error }, 'could not record how the run ended'))
        .finally(() => {
          this.active.delete(claim);
          this.onAttemptEnded(claim.runId);
          this.wake();
        });
      this.active.set(claim, attempt);
    }
  }

  private async attempt(claim: Claim, log: Logger): Promise<void> {
    const start = performance.now();
    const endThread = new AbortController();
    let timer = setTimeout(() => {
      timer = setTimeout(() => endThread.abort(), STOP_PATIENCE_MS);
      this.fail(claim, `The run went past ${describeLimit('runSeconds', this.limits)}.`, log).catch(() =>
        endThread.abort(),
      );
    }, timeLimitMs(this.limits));
    try {
      const succeeded = await this.pool.run('simulateRun', claim, { signal: endThread.signal });
      log.info({ ms: Math.round(performance.now() - start) }, succeeded ? 'run succeeded' : 'run stopped');
    } catch (error) {
      if (error instanceof ThreadDeath) {
        log.error({ err: error }, "the run's worker died");
        await interruptRun(this.db, claim, {
          counter: 'worker_deaths',
          cause: `its worker died (${error.message})`,
          allowed: THREAD_DEATHS_ALLOWED,
        });
      } else {
        const { message } = error as Error;
        await this.fail(claim, error instanceof Refusal ? message : `The simulation failed: ${message}`, log, error);
      }
    } finally {
      clearTimeout(timer);
    }
  }

  private async fail(claim: Claim, cause: string, log: Logger, error?: unknown): Promise<void> {
    if (await failRun(this.db, claim, cause)) log.error({ err: error, cause }, 'run failed');
  }
}
