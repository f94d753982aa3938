// Stored assignments, ready to grade with. Loading one checks its cases against the machine, so the last few are kept.

import { LRUCache } from 'lru-cache';
import type { Assignment } from '../assignment/assignment.js';
import type { StoredAssignment } from '../store/assignments.js';
import type { Executor } from './executor/executor.js';

/** More than a course has open at once. */
const MAX_KEPT = 8;

export class AssignmentCache {
  private readonly kept: LRUCache<string, Assignment, StoredAssignment>;

  constructor(executor: Executor, databasePath: string) {
    this.kept = new LRUCache({
      max: MAX_KEPT,
      // Whoever waits for an assignment gets it, even if others push it out of the cache meanwhile.
      ignoreFetchAbort: true,
      fetchMethod: (_name, _stale, { context: { key } }) => executor.run('loadAssignment', { databasePath, key }),
    });
  }

  take(stored: StoredAssignment): Promise<Assignment> {
    return this.kept.forceFetch(`${stored.id} ${stored.revision}`, { context: stored });
  }
}
