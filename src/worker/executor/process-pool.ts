// Child processes that run tasks by name, each within a deadline and a memory cap. Only a process contains a stack
// overflow in a regular expression, or a heap that fills: in a thread, either can abort the whole program.

import { readFileSync } from 'node:fs';
import { Tinypool } from 'tinypool';
import { describeLimit, type Limits, timeLimitMs } from '../../input/limits.js';
import { Refusal } from '../../store/refusal.js';
import { type Outcome, unwrap } from '../outcome.js';

const MEMORY_CHECK_MS = 50;
const IDLE_MS = 60_000;
/** The rest of the cap is for buffers. Without a limit of its own, the heap would keep garbage until past the cap. */
const HEAP_SHARE = 0.75;
/** A process that has grown past this is replaced after its task, which gives the memory back. */
const KEPT_HEAP_BYTES = 192 * 2 ** 20;

export interface Task {
  name: string;
  input: unknown;
  limits: Limits;
  extraSeconds: number;
}

export class ProcessPool {
  private readonly pool: Tinypool;

  constructor(
    size: number,
    processFile: string,
    private readonly limits: Limits,
  ) {
    this.pool = new Tinypool({
      filename: processFile,
      runtime: 'child_process',
      serialization: 'advanced',
      minThreads: 0,
      maxThreads: size,
      idleTimeout: IDLE_MS,
      maxMemoryLimitBeforeRecycle: KEPT_HEAP_BYTES,
      execArgv: [`--max-old-space-size=${Math.ceil((HEAP_SHARE * limits.taskMemoryBytes) / 2 ** 20)}`],
      env: Object.fromEntries(Object.entries(process.env).filter(([name]) => name !== 'PAGELAB_TOKEN')) as Record<
        string,
        string
      >,
    });
    // A process that dies while idle costs nothing: the next task starts another.
    this.pool.on('error', () => {});
  }

  /**
   * Ending the task ends its process. It then rejects with the signal's reason, or a Refusal that gives the cause.
   * @param onStart Called once the process is up and has the task.
   */
  async run(task: Task, signal: AbortSignal, onStart: () => void): Promise<unknown> {
    const bounds = new AbortController();
    const stop = AbortSignal.any([signal, bounds.signal]);
    const deadline = timeLimitMs({ ...this.limits, runSeconds: this.limits.runSeconds + task.extraSeconds });
    const timers = [setTimeout(() => bounds.abort(this.past('runSeconds')), deadline)];
    let death = new Refusal('died', 'The work ended its process.');
    let unwatch = (): void => {};

    const watch = ({ pid }: { pid: number }): void => {
      if (stop.aborted) return;
      const onExit = (code: number | null, cause: string | null): void => {
        // V8 aborts when its heap is full.
        death =
          cause === 'SIGABRT'
            ? this.past('taskMemoryBytes')
            : new Refusal('died', `The work ended its process, with ${cause ?? `status ${code}`}.`);
      };
      const child = this.childOf(pid);
      child?.prependListener('exit', onExit);
      unwatch = () => child?.off('exit', onExit);
      const checkMemory = (): void => {
        if (residentBytesOf(pid) > this.limits.taskMemoryBytes) bounds.abort(this.past('taskMemoryBytes'));
      };
      timers.push(setInterval(checkMemory, MEMORY_CHECK_MS));
      onStart();
    };

    const outcome: unknown = await this.pool
      .run(task, { signal: stop, channel: { postMessage: watch } })
      .catch(() => Promise.reject(stop.aborted ? (stop.reason as Error) : death))
      .finally(() => {
        timers.forEach(clearTimeout);
        unwatch();
      });
    return unwrap(outcome as Outcome<unknown>);
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }

  /** tinypool says only that a process ended, and not why. */
  private childOf(pid: number): NodeJS.EventEmitter | undefined {
    const worker = this.pool.threads.find(({ threadId }) => threadId === pid);
    return (worker as { process?: NodeJS.EventEmitter } | undefined)?.process;
  }

  private past(limit: 'runSeconds' | 'taskMemoryBytes'): Refusal {
    return new Refusal('too-costly', `The work went past ${describeLimit(limit, this.limits)}.`);
  }
}

/** 0 where there is no /proc, and the heap's own limit is then the only cap. */
function residentBytesOf(pid: number): number {
  try {
    return 1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
