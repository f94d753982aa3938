// Runs requests' work in threads. Long tasks may fill all of them but one, so a small upload never waits for those.

import fastq from 'fastq';
import { describeLimit, type Limits } from '../input/limits.js';
import { Refusal } from '../store/refusal.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks/tasks.js';
import type { TaskOptions, ThreadPool } from './thread-pool.js';

const MAX_WAITING = 1000;

type Work = (signal: AbortSignal) => Promise<unknown>;

export class RequestTasks {
  private readonly longLane: fastq.queueAsPromised<Work, unknown>;

  constructor(
    private readonly pool: ThreadPool,
    private readonly limits: Limits,
  ) {
    this.longLane = fastq.promise((work: Work) => this.withinTimeLimit(work), pool.size - 1);
  }

  runShort<Name extends TaskName>(name: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>> {
    return this.pool.run(name, input);
  }

  /** A long task has the same time limit as a run. */
  runLong<Name extends TaskName>(name: Name, input: TaskInput<Name>, options?: TaskOptions): Promise<TaskOutput<Name>> {
    if (this.longLane.length() >= MAX_WAITING) {
      return Promise.reject(
        new Refusal('busy', `The server is at its limit of ${MAX_WAITING} waiting requests. Try again shortly.`),
      );
    }
    return this.longLane.push((signal) => this.pool.run(name, input, { ...options, signal })) as Promise<
      TaskOutput<Name>
    >;
  }

  private async withinTimeLimit(work: Work): Promise<unknown> {
    const overtime = new AbortController();
    const timer = setTimeout(() => overtime.abort(), timeLimitMs(this.limits));
    try {
      return await work(overtime.signal);
    } catch (error) {
      if (!overtime.signal.aborted) throw error;
      throw new Refusal('too-slow', `The work went past ${describeLimit('runSeconds', this.limits)}.`);
    } finally {
      clearTimeout(timer);
    }
  }
}

/** A timer longer than 2^31 ms would fire at once. */
export function timeLimitMs(limits: Limits): number {
  return Math.min(1000 * limits.runSeconds, 2 ** 31 - 1);
}
