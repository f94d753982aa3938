// Runs requests' writes in threads. Long ones may fill all threads but one, so a small upload never waits for those.

import type { Limits } from '../input/limits.js';
import { withDeadline } from './deadline.js';
import { OpenWork } from './open-work.js';
import { Semaphore } from './semaphore.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks/tasks.js';
import type { TaskOptions, ThreadPool } from './thread-pool.js';

export class RequestTasks {
  private readonly longSlots: Semaphore;
  private readonly open = new OpenWork();

  constructor(
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
  ) {
    this.longSlots = new Semaphore(pool.size - 1);
  }

  runShort<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return this.pool.run(name, input);
  }

  /** A long task has the same time limit as a run. */
  runLong<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, transfer }: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    const runWithinLimit = (cancel: AbortSignal): Promise<TaskOutput<Name>> =>
      withDeadline({ limits: this.limits }, (overtime) =>
        this.pool.run(name, input, { signal: AbortSignal.any([cancel, overtime]), transfer }),
      );
    return this.open.track((cancel) => this.longSlots.run(cancel, () => runWithinLimit(cancel)), signal);
  }

  /** Long tasks get this long to finish, and are then refused. */
  finish(graceMs: number): Promise<void> {
    return this.open.finish(graceMs);
  }
}
