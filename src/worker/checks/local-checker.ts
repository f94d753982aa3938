// Checks work on this machine, each check in a child process, so that whatever it does costs that student alone.

import { hostname } from 'node:os';
import type { CheckedWork } from '../../assignment/checked-work.js';
import { secondsOfRunning } from '../../assignment/program/time-limits.js';
import { toolchainVersions } from '../../runner/toolchains.js';
import type { Sandbox } from '../../sandbox/isolation.js';
import { type PoolOptions, ProcessPool } from '../executor/process-pool.js';
import { defaultSlots } from '../machine-size.js';
import type { Checker, CheckerStatus, CheckHooks, CheckJob } from './checker.js';

export interface LocalOptions extends PoolOptions {
  /** Without one, no student's program is run. */
  sandbox: Sandbox | null;
  /** By default they follow the cores and the memory. */
  slots?: number;
  /** A pool that is already warm, to use in place of a new one. */
  processes?: ProcessPool;
}

export class LocalChecker implements Checker {
  readonly slots: number;
  private readonly processes: ProcessPool;
  private running = 0;

  constructor(private readonly options: LocalOptions) {
    this.slots = options.slots ?? defaultSlots();
    this.processes = options.processes ?? new ProcessPool(options);
  }

  /** It starts at once. While slots are free, it runs several cases side by side on them. */
  check({ assignment, work, purpose, limits }: CheckJob, hooks: CheckHooks = {}): Promise<CheckedWork> {
    const casesAtOnce = Math.max(1, Math.floor(this.slots / ++this.running));
    const input = { assignment, work, sandbox: this.options.sandbox, casesAtOnce, isPractice: purpose === 'practice' };
    return this.processes
      .run('checkWork', input, { ...hooks, inputLimits: limits, extraSeconds: secondsOfRunning(assignment) })
      .finally(() => this.running--);
  }

  status(): CheckerStatus {
    const { sandbox } = this.options;
    const toolchains = sandbox === null ? [] : toolchainVersions(sandbox.path);
    const worker = {
      name: `${hostname()}:${process.pid}`,
      slots: this.slots,
      busy: this.running,
      toolchains,
      problem: null,
    };
    return { workers: [worker], problem: null };
  }

  close(): Promise<void> {
    return this.processes.close();
  }
}
