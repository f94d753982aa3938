import type { Limits } from '../../input/limits.js';
import type { Database } from '../../store/database.js';

/** What every task in a thread works with. */
export interface TaskContext {
  db: Database;
  limits: Limits;
}
