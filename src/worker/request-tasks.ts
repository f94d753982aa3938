// Runs requests' writes in threads. Long ones may fill all threads but one, so a small upload never waits for those.

import { describeLimit, type Limits, timeLimitMs } from '../input/limits.js';
import { Refusal } from '../store/refusal.js';
import { Lane } from './lane.js';
import { OpenWork } from './open-work.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks/tasks.js';
import type { TaskOptions, ThreadPool } from './thread-pool.js';

export class RequestTasks {
  private readonly longLane: Lane;
  private readonly open = new OpenWork();

  constructor(
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
  ) {
    this.longLane = new Lane(pool.size - 1);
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
    return this.open.track(async (cancel) => {
      await this.longLane.enter(cancel);
      const overtime = new AbortController();
      const cause = `The work went past ${describeLimit('runSeconds', this.limits)}.`;
      const timer = setTimeout(() => overtime.abort(new Refusal('too-costly', cause)), timeLimitMs(this.limits));
      const stop = AbortSignal.any([cancel, overtime.signal]);
      try {
        return await this.pool.run(name, input, { signal: stop, transfer });
      } catch (error) {
        throw stop.aborted ? stop.reason : error;
      } finally {
        clearTimeout(timer);
        this.longLane.leave();
      }
    }, signal) as Promise<TaskOutput<Name>>;
  }

  /** Long tasks get this long to finish, and are then refused. */
  finish(graceMs: number): Promise<void> {
    return this.open.finish(graceMs);
  }
}
