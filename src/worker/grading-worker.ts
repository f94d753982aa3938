// Has a claimed submission graded and stored.

import type { Logger } from 'pino';
import type { Assignment } from '../assignment/assignment.js';
import type { CheckedWork } from '../assignment/check-work.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { formatProblem } from '../input/problems.js';
import { getAssignment } from '../store/assignments.js';
import { instructionsForSubmission } from '../store/class-in-database.js';
import type { Database } from '../store/database.js';
import { type Claim, SUBMISSION_QUEUE } from '../store/queue.js';
import { getSubmission, type StoredSubmission } from '../store/submissions.js';
import type { AssignmentCache } from './assignment-cache.js';
import type { Checker } from './checks/checker.js';
import type { FairSlots } from './checks/fair-slots.js';
import { type JobWorker, NoVerdict } from './dispatcher.js';
import type { RequestTasks } from './request-tasks.js';

interface Surroundings {
  db: Database;
  tasks: RequestTasks;
  assignments: AssignmentCache;
  checker: Checker;
  checkSlots: FairSlots;
}

export class GradingWorker implements JobWorker {
  readonly queue = SUBMISSION_QUEUE;
  readonly activity = 'grading';

  constructor(private readonly service: Surroundings) {}

  get slots(): number {
    return this.service.checker.slots;
  }

  /** Work that cannot be found or built succeeds, with a grade that says so. It fails only for a cause of our own. */
  async work(claim: Claim, _log: Logger, claimLost: AbortSignal): Promise<boolean> {
    const { db, tasks, assignments } = this.service;
    const submission = getSubmission(db, claim.id);
    const stored = getAssignment(db, submission.assignmentId);
    const { isOurFault, ...checked } = await this.check(await assignments.take(stored), submission, claimLost);
    if (isOurFault === true) throw new NoVerdict(checked.grade.errors.map(formatProblem).join(' '));
    return tasks.runShort('storeGrading', { ...checked, claim, assignmentDigest: stored.digest });
  }

  private async check(assignment: Assignment, submission: StoredSubmission, signal: AbortSignal): Promise<CheckedWork> {
    const { problems } = submission.record.intake;
    if (problems.length > 0)
      return { grade: ungradableFor(assignment, problems), notes: [], outputs: [], digest: null };

    const { db, tasks, checker, checkSlots } = this.service;
    return checkSlots.run({ purpose: 'grading', sender: 'staff' }, signal, async () => {
      const files = await tasks.runShort('readWork', submission.key);
      return checker.check(
        { assignment, work: { files, ...instructionsForSubmission(db, submission, assignment) } },
        { signal },
      );
    });
  }
}
