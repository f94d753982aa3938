// The entry of an executor's process: it runs the tasks that the pool hands it.

import type { Limits } from '../../input/limits.js';
import { capture, type Outcome } from '../outcome.js';
import { BOUNDED_TASKS, type BoundedName } from './tasks.js';

// Ctrl-C reaches the whole process group, and the parent decides what becomes of its tasks.
process.on('SIGINT', () => {});

export default async function runTask(task: {
  name: BoundedName;
  input: never;
  limits: Limits;
}): Promise<Outcome<unknown>> {
  // Sent before the work starts, since that may block this process for good.
  await new Promise((resolve) => process.send!({ pid: process.pid }, resolve));
  return capture<unknown>(() => BOUNDED_TASKS[task.name](task.input, task.limits));
}
