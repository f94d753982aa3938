// Has a claimed run simulated in a thread, within the time limit.

import type { Logger } from 'pino';
import { describeLimit, type Limits, timeLimitMs } from '../input/limits.js';
import type { Database } from '../store/database.js';
import { type Claim, RUN_QUEUE } from '../store/queue.js';
import { type JobWorker, STOP_PATIENCE_MS } from './dispatcher.js';
import type { ThreadPool } from './thread-pool.js';

export class RunWorker implements JobWorker {
  readonly queue = RUN_QUEUE;
  readonly activity = 'simulation';
  readonly places: number;

  constructor(
    private readonly db: Database,
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
  ) {
    this.places = pool.size;
  }

  /** A thread that has lost its claim stops by itself at its next batch. One that overruns and does not is ended. */
  async work(claim: Claim, log: Logger): Promise<boolean> {
    const endThread = new AbortController();
    let timer = setTimeout(() => {
      timer = setTimeout(() => endThread.abort(), STOP_PATIENCE_MS);
      const cause = `The run went past ${describeLimit('runSeconds', this.limits)}.`;
      RUN_QUEUE.fail(this.db, claim, cause).then(
        (hasFailed) => hasFailed && log.error({ cause }, 'run failed'),
        () => endThread.abort(),
      );
    }, timeLimitMs(this.limits));
    try {
      return await this.pool.run('simulateRun', claim, { signal: endThread.signal });
    } finally {
      clearTimeout(timer);
    }
  }
}
