// Students' own checks.

import { type Assignment, visiblePart } from '../assignment/assignment.js';
import type { CheckedWork } from '../assignment/check-work.js';
import type { BundleFile } from '../input/bundle-file.js';
import { describeLimit, type Limits } from '../input/limits.js';
import type { StoredAssignment } from '../store/assignments.js';
import { Refusal } from '../store/refusal.js';
import type { AssignmentCache } from './assignment-cache.js';
import { type Checker, tryToCheck } from './checks/checker.js';
import type { FairSlots } from './checks/fair-slots.js';
import type { Executor } from './executor/executor.js';
import { OpenWork } from './open-work.js';

interface Surroundings {
  limits: Limits;
  assignments: AssignmentCache;
  executor: Executor;
  checker: Checker;
  checkSlots: FairSlots;
}

export class PracticeChecks {
  private readonly visibleParts = new WeakMap<Assignment, Assignment>();
  private readonly zips = new WeakMap<Assignment, Uint8Array>();
  private readonly open = new OpenWork();
  private openChecks = 0;

  constructor(private readonly service: Surroundings) {}

  /** All that a practice key opens comes from this, so nothing hidden is ever at hand. */
  async visiblePartOf(stored: StoredAssignment): Promise<Assignment> {
    const whole = await this.service.assignments.take(stored);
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
      this.zips.set(visible, await this.service.executor.run('zipFiles', files, { signal }));
    }
    return this.zips.get(visible)!;
  }

  async check(stored: StoredAssignment, files: BundleFile[], signal: AbortSignal): Promise<CheckedWork> {
    if (this.openChecks >= this.service.limits.practiceChecks)
      throw new Refusal(
        'busy',
        `The server is at ${describeLimit('practiceChecks', this.service.limits)}. Try again shortly.`,
      );
    this.openChecks++;
    try {
      const visible = await this.visiblePartOf(stored);
      if (visible.cases.length === 0) throw new Refusal('conflict', 'This assignment has no visible case to check on.');
      const { checker, checkSlots } = this.service;
      const job = { assignment: visible, work: { files }, purpose: 'practice' } as const;
      return await this.open.track(
        (cancel) =>
          checkSlots.run({ purpose: 'practice', sender: '' }, cancel, () =>
            tryToCheck(checker, job, { signal: cancel }),
          ),
        signal,
      );
    } finally {
      this.openChecks--;
    }
  }

  close(graceMs: number): Promise<void> {
    return this.open.finish(graceMs);
  }
}
