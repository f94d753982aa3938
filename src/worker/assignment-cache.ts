// Stored assignments, ready to grade with. Reading one checks its cases against the machine, so the last few are kept.

import type { Assignment } from '../assignment/assignment.js';
import type { StoredAssignment } from '../store/assignments.js';
import type { Executor } from './executor/executor.js';

const MAX_KEPT = 8;

export class AssignmentCache {
  /** By key, from the one that was used longest ago. */
  private readonly kept = new Map<number, { revision: number; assignment: Promise<Assignment> }>();

  constructor(
    private readonly executor: Executor,
    private readonly databasePath: string,
  ) {}

  take({ key, revision }: StoredAssignment): Promise<Assignment> {
    const found = this.kept.get(key);
    const entry = found?.revision === revision ? found : { revision, assignment: this.load(key) };
    this.kept.delete(key);
    this.kept.set(key, entry);
    if (this.kept.size > MAX_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return entry.assignment;
  }

  private load(key: number): Promise<Assignment> {
    return this.executor.run('loadAssignment', { databasePath: this.databasePath, key }).catch((error: unknown) => {
      this.kept.delete(key);
      throw error;
    });
  }
}
