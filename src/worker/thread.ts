// A worker thread's entry: it opens its own connection, and runs the tasks that the pool hands it.

import { Piscina } from 'piscina';
import { Database } from '../store/database.js';
import { capture, type Outcome } from './outcome.js';
import type { TaskContext } from './tasks/context.js';
import { TASKS, type TaskName } from './tasks/tasks.js';
import type { ThreadSetup } from './thread-pool.js';

const { databasePath, limits } = Piscina.workerData as ThreadSetup;
const context: TaskContext = { db: new Database(databasePath), limits };

export default function runTask({ name, input }: { name: TaskName; input: never }): Promise<Outcome<unknown>> {
  return capture<unknown>(() => TASKS[name](context, input));
}
