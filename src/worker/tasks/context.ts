// What every task in a thread works with.

import { readBundle } from '../../bundle/read-bundle.js';
import { type Limits, NO_LIMITS } from '../../input/limits.js';
import type { Workload } from '../../machine/workload.js';
import type { Database } from '../../store/database.js';
import { readInputFiles } from '../../store/runs.js';

export interface TaskContext {
  db: Database;
  limits: Limits;
}

export function storedWorkload(db: Database, runKey: number): Workload {
  return readBundle(readInputFiles(db, runKey), NO_LIMITS).workload;
}
