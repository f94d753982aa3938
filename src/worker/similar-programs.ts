// The service's search for similar programs. The work is done in the executor, a program at a time so that other
// requests get their turn, and is kept in memory, so that only new or changed programs are parsed again.

import { LRUCache } from 'lru-cache';
import { type ClassComparison, type Comparer, compareClass } from '../course/similar/compare-class.js';
import type { Passage } from '../course/similar/schemas.js';
import { digestInOrder } from '../input/digest.js';
import type { StoredAssignment } from '../store/assignments.js';
import type { Database } from '../store/database.js';
import { listPrograms, type StoredProgram } from '../store/solutions.js';
import type { AssignmentCache } from './assignment-cache.js';
import { settlesWithin } from './deadline.js';
import type { BoundedOptions, Executor } from './executor/executor.js';

/** A program's fingerprints take about 10 kB, so this is about 50 MB: several large classes with their earlier terms. */
const MAX_KEPT_RESULTS = 5000;
/** More than a course has open at once. */
const MAX_KEPT_CLASSES = 8;
/** A comparison is put together again after this long, which retries only the programs whose task failed. */
const RETRY_MS = 10 * 60 * 1000;

export type Comparison = ClassComparison<StoredProgram>;

export class SimilarPrograms {
  private readonly results = new LRUCache<string, Promise<unknown>>({ max: MAX_KEPT_RESULTS });
  /** By assignment, the comparison of its programs as they were when it was last asked for. */
  private readonly classes = new LRUCache<string, { state: string; comparison: Promise<Comparison> }>({
    max: MAX_KEPT_CLASSES,
    ttl: RETRY_MS,
  });

  constructor(
    private readonly db: Database,
    private readonly executor: Executor,
    private readonly assignments: AssignmentCache,
  ) {}

  /** The comparison of the programs as they are now. Null if it is not ready within the wait; it then goes on. */
  async within(seconds: number, assignment: StoredAssignment): Promise<Comparison | null> {
    const programs = listPrograms(this.db, assignment.key);
    const state = digestInOrder([], [assignment.revision, programs]);
    let kept = this.classes.get(assignment.id);
    if (kept?.state !== state) {
      kept = { state, comparison: compareClass(programs, this.comparerFor(assignment)) };
      this.classes.set(assignment.id, kept);
    }
    return (await settlesWithin(1000 * seconds, [kept.comparison])) ? kept.comparison : null;
  }

  async passages(
    assignment: StoredAssignment,
    pair: [StoredProgram, StoredProgram],
    bounds: BoundedOptions,
  ): Promise<Passage[]> {
    const { settings } = await this.assignments.take(assignment);
    const [left, right] = pair.map((program) => ({ ...program, databasePath: this.db.path }));
    return this.executor.run('matchPrograms', { settings, left: left!, right: right! }, bounds);
  }

  private comparerFor(assignment: StoredAssignment): Comparer<StoredProgram> {
    const { db, executor, assignments, results } = this;
    return {
      slots: 1,
      starterDigest: assignment.digest,
      fingerprint: (program) => executor.run('fingerprintProgram', { ...program, databasePath: db.path }),
      async findPairs(programs, students) {
        const { settings } = await assignments.take(assignment);
        return executor.run('findSimilarPairs', { settings, programs, students }, { isLarge: true });
      },
      keep<Value>(key: string, compute: () => Promise<Value>): Promise<Value> {
        const kept = results.get(key) as Promise<Value> | undefined;
        if (kept !== undefined) return kept;
        const result = compute();
        results.set(key, result);
        result.catch(() => results.delete(key));
        return result;
      },
    };
  }
}
