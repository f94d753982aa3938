// Has a claimed run simulated in a thread, within the time limit.

import type { Logger } from 'pino';
import type { Limits } from '../input/limits.js';
import type { Database } from '../store/database.js';
import { type Claim, RUN_QUEUE } from '../store/queue.js';
import { withDeadline } from './deadline.js';
import { type JobWorker, STOP_GRACE_MS } from './dispatcher.js';
import type { ThreadPool } from './thread-pool.js';

export class RunWorker implements JobWorker {
  readonly queue = RUN_QUEUE;
  readonly activity = 'simulation';
  readonly slots: number;

  constructor(
    private readonly db: Database,
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
  ) {
    this.slots = pool.size;
  }

  /** A run that overruns is failed, and its thread then stops by itself at its next batch. One that does not is ended. */
  work(claim: Claim, log: Logger): Promise<boolean> {
    return withDeadline({ limits: this.limits, subject: 'run' }, (overtime) => {
      const endThread = new AbortController();
      overtime.addEventListener('abort', () => {
        const { message: cause } = overtime.reason as Error;
        setTimeout(() => endThread.abort(overtime.reason), STOP_GRACE_MS);
        RUN_QUEUE.fail(this.db, claim, cause).then(
          (hasFailed) => hasFailed && log.error({ cause }, 'run failed'),
          () => endThread.abort(overtime.reason),
        );
      });
      return this.pool.run('simulateRun', claim, { signal: endThread.signal });
    });
  }
}
