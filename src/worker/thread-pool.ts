// A fixed number of worker threads that run tasks by name. A thread that dies is replaced.

import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import type { Limits } from '../input/limits.js';
import { Refusal } from '../store/refusal.js';
import { type Outcome, unwrap } from './outcome.js';
import type { TaskInput, TaskName, TaskOutput } from './tasks/tasks.js';

export interface ThreadSetup {
  databasePath: string;
  limits: Limits;
}

export interface TaskOptions {
  /** Ends the task by ending its thread. */
  signal?: AbortSignal;
  /** Memory to move to the thread instead of copying it. */
  transfer?: ArrayBuffer;
}

export class ThreadPool {
  private readonly piscina: Piscina;

  constructor(
    readonly size: number,
    threadFile: string,
    setup: ThreadSetup,
    log: Logger,
  ) {
    this.piscina = new Piscina({
      filename: threadFile,
      minThreads: size,
      maxThreads: size,
      workerData: setup,
      // An idle thread then runs its event loop, and so collects the garbage of its last large task.
      atomics: 'disabled',
      recordTiming: false,
    });
    this.piscina.on('error', (error: Error) => log.error({ err: error }, 'a worker thread died between tasks'));
  }

  get isReady(): boolean {
    return this.piscina.threads.length > 0;
  }

  /** Resolves once every thread has loaded its code and opened the database. */
  async started(): Promise<void> {
    await Promise.all(Array.from({ length: this.size }, () => this.run('ping', undefined)));
  }

  /** Rejects with the task's own error, the signal's reason, or a Refusal if the thread died. */
  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, transfer }: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    const transferList = transfer === undefined ? [] : [transfer];
    const outcome: unknown = await this.piscina.run({ name, input }, { signal, transferList }).catch((error: Error) => {
      signal?.throwIfAborted();
      throw new Refusal('died', `The work ended its thread: ${error.message}.`);
    });
    return unwrap(outcome as Outcome<TaskOutput<Name>>);
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}
