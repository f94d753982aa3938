// What a practice key opens of an assignment. It all comes from the visible part, so nothing hidden is ever at hand.

import { type Assignment, visiblePart } from '../assignment/assignment.js';
import type { StoredAssignment } from '../store/assignments.js';
import type { AssignmentCache } from './assignment-cache.js';
import type { Executor } from './executor/executor.js';

export class PracticeMaterial {
  private readonly visibleParts = new WeakMap<Assignment, Assignment>();
  /** A whole class asks for the same zips, so each is made once for each version of an assignment. */
  private readonly caseZips = new WeakMap<Assignment, Uint8Array>();
  private readonly kitZips = new WeakMap<Assignment, Uint8Array>();

  constructor(
    private readonly assignments: AssignmentCache,
    private readonly executor: Executor,
  ) {}

  async visiblePartOf(stored: StoredAssignment): Promise<Assignment> {
    const whole = await this.assignments.take(stored);
    if (!this.visibleParts.has(whole)) this.visibleParts.set(whole, visiblePart(whole));
    return this.visibleParts.get(whole)!;
  }

  /** The input of each visible case. */
  async zipCases(stored: StoredAssignment, signal: AbortSignal): Promise<Uint8Array> {
    const visible = await this.visiblePartOf(stored);
    if (!this.caseZips.has(visible)) {
      const files = visible.cases.flatMap(({ id, files: own }) =>
        own.map(({ name, bytes }) => ({ name: `cases/${id}/${name}`, bytes })),
      );
      this.caseZips.set(visible, await this.executor.run('zipFiles', files, { signal }));
    }
    return this.caseZips.get(visible)!;
  }

  async zipKit(stored: StoredAssignment, signal: AbortSignal): Promise<Uint8Array> {
    const visible = await this.visiblePartOf(stored);
    if (!this.kitZips.has(visible)) this.kitZips.set(visible, await this.executor.run('zipKit', visible, { signal }));
    return this.kitZips.get(visible)!;
  }
}
