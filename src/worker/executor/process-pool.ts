// Child processes that run tasks by name, each within a deadline and a memory cap. Only a process contains a stack
// overflow in a regular expression, or a heap that fills: in a thread, either can abort the whole program.
//
// A child keeps this process alive until it has exited, so a command cannot end while it still waits for one.

import { type ChildProcess, fork } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describeLimit, type Limits } from '../../input/limits.js';
import { packagePath } from '../../package-files.js';
import { Refusal } from '../../store/refusal.js';
import { withDeadline } from '../deadline.js';
import { unwrap } from '../outcome.js';
import type { OnProgress } from './check-task.js';
import type { ChildMessage } from './process.js';
import type { BoundedInput, BoundedName, BoundedOutput } from './tasks.js';

/** How often a busy process's memory is compared with the cap. */
const MEMORY_CHECK_MS = 50;
/** A process with nothing to do is ended after this long, which gives its memory back. */
const IDLE_MS = 60_000;
/** The rest of the cap is for buffers. Without a limit of its own, the heap would keep garbage until past the cap. */
const HEAP_SHARE = 0.75;
/** A process whose heap has grown past this is ended after its task. */
const KEPT_HEAP_BYTES = 192 * 2 ** 20;
/** Children parse students' files and start their programs, so they are given no secret. */
const SECRET_VARIABLES = { PAGELAB_TOKEN: undefined, PAGELAB_REDIS_URL: undefined };
/** Children make no connections, and Node.js takes a tenth of a second to load extra certificates. */
const UNUSED_VARIABLES = { NODE_EXTRA_CA_CERTS: undefined };

export interface PoolOptions {
  limits: Limits;
  processFile?: string;
}

export interface RunOptions {
  /** Ends the task, by ending its process. */
  signal?: AbortSignal;
  /** Added to the time limit. */
  extraSeconds?: number;
  /** What the task is given, if not the pool's limits. The pool's still bound its time and memory. */
  inputLimits?: Limits;
  /** Called once the process is up and has the task. */
  onStart?: () => void;
  onProgress?: OnProgress;
}

/** It starts a process for each task that finds none idle, so its callers bound how many run at once. */
export class ProcessPool {
  /** Every child, with a promise of its exit. */
  private readonly children = new Map<ChildProcess, Promise<unknown>>();
  /** The children that have no task, with the timers that will end them. */
  private readonly idle = new Map<ChildProcess, NodeJS.Timeout>();

  constructor(private readonly options: PoolOptions) {}

  /** Rejects with the task's own error, the signal's reason, or a Refusal that says why the process ended. */
  run<Name extends BoundedName>(
    name: Name,
    input: BoundedInput<Name>,
    { signal, extraSeconds, inputLimits, onStart, onProgress }: RunOptions,
  ): Promise<BoundedOutput<Name>> {
    const { limits } = this.options;
    return withDeadline({ limits, extraSeconds }, async (overtime) => {
      signal?.throwIfAborted();
      const child = this.takeChild();
      let stopWatching = (): void => {};
      const answer = new Promise<Extract<ChildMessage, { kind: 'ended' }>>((resolve, reject) => {
        const onMessage = (message: ChildMessage): void => {
          if (message.kind === 'started') onStart?.();
          else if (message.kind === 'progress') onProgress?.(message.done, message.total);
          else resolve(message);
        };
        const onExit = (code: number | null, cause: string | null): void => reject(this.deathOf(code, cause));
        const stop = signal === undefined ? overtime : AbortSignal.any([signal, overtime]);
        const onAbort = (): void => reject(stop.reason as Error);
        const memoryCheck = setInterval(() => {
          if (residentBytesOf(child) > limits.taskMemoryBytes) reject(this.outOfMemory());
        }, MEMORY_CHECK_MS);
        stop.addEventListener('abort', onAbort);
        child.on('message', onMessage).on('close', onExit);
        stopWatching = () => {
          clearInterval(memoryCheck);
          stop.removeEventListener('abort', onAbort);
          child.off('message', onMessage).off('close', onExit);
        };
        child.send({ name, input, limits: inputLimits ?? limits });
      });
      const { outcome, heapBytes } = await answer.finally(stopWatching).catch((error: unknown) => {
        this.end(child);
        throw error;
      });
      if (heapBytes > KEPT_HEAP_BYTES) this.end(child);
      else this.keepIdle(child);
      return unwrap(outcome) as BoundedOutput<Name>;
    });
  }

  /** Starts a process now, so that it loads while the caller is preparing its first task. */
  warmUp(): void {
    this.keepIdle(this.startChild());
  }

  /** Resolves once every child has exited. */
  async close(): Promise<void> {
    for (const child of this.children.keys()) this.end(child);
    await Promise.all(this.children.values());
  }

  private takeChild(): ChildProcess {
    // The one that was used last, so that those which are not needed reach their idle time.
    const child = [...this.idle.keys()].at(-1) ?? this.startChild();
    this.removeFromIdle(child);
    return child;
  }

  private startChild(): ChildProcess {
    const { limits, processFile = packagePath('dist/executor-process.js') } = this.options;
    const child = fork(processFile, {
      serialization: 'advanced',
      execArgv: [`--max-old-space-size=${Math.ceil((HEAP_SHARE * limits.taskMemoryBytes) / 2 ** 20)}`],
      env: { ...process.env, ...SECRET_VARIABLES, ...UNUSED_VARIABLES },
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    child.stderr?.on('data', (chunk: Buffer) => process.stderr.write(chunk));
    // A child that cannot be started or written to closes as well, and its task learns of it then.
    child.on('error', () => this.end(child));
    const closed = new Promise((resolve) => child.once('close', resolve)).then(() => {
      this.removeFromIdle(child);
      this.children.delete(child);
    });
    this.children.set(child, closed);
    return child;
  }

  private keepIdle(child: ChildProcess): void {
    const timer = setTimeout(() => this.end(child), IDLE_MS);
    this.idle.set(child, timer);
  }

  private removeFromIdle(child: ChildProcess): void {
    clearTimeout(this.idle.get(child));
    this.idle.delete(child);
  }

  /** A task only reads, and the sandbox cleans up after a process however it ends, so there is nothing to wait for. */
  private end(child: ChildProcess): void {
    this.removeFromIdle(child);
    child.kill('SIGKILL');
  }

  private deathOf(code: number | null, cause: string | null): Refusal {
    // V8 aborts when its heap is full.
    if (cause === 'SIGABRT') return this.outOfMemory();
    return new Refusal('died', `The work ended its process, with ${cause ?? `status ${code}`}.`);
  }

  private outOfMemory(): Refusal {
    return new Refusal('too-costly', `The work went past ${describeLimit('taskMemoryBytes', this.options.limits)}.`);
  }
}

/** 0 where there is no /proc, and the heap's own limit is then the only cap. */
function residentBytesOf({ pid }: ChildProcess): number {
  try {
    return 1024 * Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0);
  } catch {
    return 0;
  }
}
