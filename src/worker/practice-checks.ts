// Students' own checks. They take turns in one process of their own, so however many there are, staff's work never waits.

import { type Assignment, visiblePart } from '../assignment/assignment.js';
import type { CheckedWork } from '../assignment/check-work.js';
import type { BundleFile } from '../input/bundle-file.js';
import { describeLimit, type Limits } from '../input/limits.js';
import type { Sandbox } from '../sandbox/isolation.js';
import type { StoredAssignment } from '../store/assignments.js';
import { Refusal } from '../store/refusal.js';
import type { AssignmentCache } from './assignment-cache.js';
import { checkInExecutor } from './check-work.js';
import { Executor, type ExecutorOptions } from './executor/executor.js';

export class PracticeChecks {
  private readonly executor: Executor;
  private readonly limits: Limits;
  private readonly visibleParts = new WeakMap<Assignment, Assignment>();
  private readonly zips = new WeakMap<Assignment, Uint8Array>();
  private openChecks = 0;

  constructor(
    private readonly assignments: AssignmentCache,
    private readonly sandbox: Sandbox | null,
    options: ExecutorOptions,
  ) {
    this.limits = options.limits;
    this.executor = new Executor({ ...options, slowPlaces: 1 });
  }

  /** All that a practice key opens comes from this, so nothing hidden is ever at hand. */
  async visiblePartOf(stored: StoredAssignment): Promise<Assignment> {
    const whole = await this.assignments.take(stored);
    if (!this.visibleParts.has(whole)) this.visibleParts.set(whole, visiblePart(whole));
    return this.visibleParts.get(whole)!;
  }

  /** The input of each visible case. */
  async zipCases(stored: StoredAssignment, signal: AbortSignal): Promise<Uint8Array> {
    const visible = await this.visiblePartOf(stored);
    if (!this.zips.has(visible)) {
      const files = visible.cases.flatMap(({ id, files: own }) =>
        own.map(({ name, bytes }) => ({ name: `cases/${id}/${name}`, bytes })),
      );
      this.zips.set(visible, await this.executor.run('zipFiles', files, { signal }));
    }
    return this.zips.get(visible)!;
  }

  async check(stored: StoredAssignment, files: BundleFile[], signal: AbortSignal): Promise<CheckedWork> {
    if (this.openChecks >= this.limits.practiceChecks)
      throw new Refusal('busy', `The server is at ${describeLimit('practiceChecks', this.limits)}. Try again shortly.`);
    this.openChecks++;
    try {
      const visible = await this.visiblePartOf(stored);
      if (visible.cases.length === 0) throw new Refusal('conflict', 'This assignment has no visible case to check on.');
      return await checkInExecutor(this.executor, visible, { files }, this.sandbox, signal);
    } finally {
      this.openChecks--;
    }
  }

  close(graceMs: number): Promise<void> {
    return this.executor.close(graceMs);
  }
}
