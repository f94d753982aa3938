// The entry of a pool's child process: it runs the tasks that its parent sends, one at a time.

import type { Limits } from '../../input/limits.js';
import { capture, type Outcome } from '../outcome.js';
import { checkTask } from './check-task.js';
import type { BoundedName } from './tasks.js';

export type ChildMessage =
  | { kind: 'started' }
  | { kind: 'progress'; done: number; total: number }
  | { kind: 'ended'; outcome: Outcome<unknown>; heapBytes: number };

const tell = (message: ChildMessage): Promise<unknown> => new Promise((resolve) => process.send!(message, resolve));

async function runTask({ name, input, limits }: { name: BoundedName; input: never; limits: Limits }): Promise<void> {
  // Sent before the work starts, since that may block this process for good.
  await tell({ kind: 'started' });
  // Most processes only ever check work, and start sooner without the code of the other tasks.
  const task = name === 'checkWork' ? checkTask : (await import('./tasks.js')).BOUNDED_TASKS[name];
  const onProgress = (done: number, total: number): void => void tell({ kind: 'progress', done, total });
  const outcome = await capture<unknown>(() => task(input, limits, onProgress));
  await tell({ kind: 'ended', outcome, heapBytes: process.memoryUsage().heapUsed });
}

// Ctrl-C reaches the whole process group, and the parent decides what becomes of its tasks. SIGTERM is not ignored:
// a service manager sends it to students' programs too, and a check that lived on would grade them as having crashed.
process.on('SIGINT', () => {});
process.on('disconnect', () => process.exit(1));
process.on('message', (task: Parameters<typeof runTask>[0]) => void runTask(task));
