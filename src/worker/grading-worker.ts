// Has a claimed submission graded and stored. It has processes of its own, so that a class holds up no other request.

import type { Logger } from 'pino';
import type { Assignment } from '../assignment/assignment.js';
import type { CheckedWork, StudentWork } from '../assignment/check-work.js';
import { Roll } from '../course/students.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { formatProblem } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { getAssignment } from '../store/assignments.js';
import type { Database } from '../store/database.js';
import { type Claim, SUBMISSION_QUEUE } from '../store/queue.js';
import { Refusal } from '../store/refusal.js';
import { getSubmission, type StoredSubmission } from '../store/submissions.js';
import type { AssignmentCache } from './assignment-cache.js';
import { checkInExecutor } from './check-work.js';
import { type JobWorker, WORKER_DEATHS_ALLOWED } from './dispatcher.js';
import { type BoundedOptions, Executor, type ExecutorOptions } from './executor/executor.js';
import type { BoundedInput, BoundedName, BoundedOutput } from './executor/tasks.js';
import type { RequestTasks } from './request-tasks.js';

interface Surroundings {
  db: Database;
  tasks: RequestTasks;
  assignments: AssignmentCache;
  sandbox: Sandbox | null;
}

/** A process may be killed for no fault of the work that it has, so its task is tried again. */
class PersistentExecutor extends Executor {
  override async run<Name extends BoundedName>(
    name: Name,
    input: BoundedInput<Name>,
    options?: BoundedOptions,
  ): Promise<BoundedOutput<Name>> {
    for (let deaths = 1; ; deaths++) {
      try {
        return await super.run(name, input, options);
      } catch (error) {
        if (!(error instanceof Refusal && error.kind === 'died') || deaths > WORKER_DEATHS_ALLOWED) throw error;
      }
    }
  }
}

export class GradingWorker implements JobWorker {
  readonly queue = SUBMISSION_QUEUE;
  readonly activity = 'grading';
  /** One for each place, since a pool that is shared starts spare processes while its first are still starting. */
  private readonly executors: Executor[];
  private readonly idle: Executor[];

  constructor(
    private readonly service: Surroundings,
    readonly places: number,
    options: ExecutorOptions,
  ) {
    this.executors = Array.from({ length: places }, () => new PersistentExecutor({ ...options, slowPlaces: 1 }));
    this.idle = [...this.executors];
  }

  /** Work that cannot be found or built succeeds, with a grade that says so. It fails only for a cause of our own. */
  async work(claim: Claim, _log: Logger, claimLost: AbortSignal): Promise<boolean> {
    const { db, tasks, assignments } = this.service;
    const submission = getSubmission(db, claim.id);
    const stored = getAssignment(db, submission.assignmentId);
    const assignment = await assignments.take(stored);
    const executor = this.idle.pop()!;
    const { isOurFault, ...checked } = await this.check(executor, assignment, submission, claimLost).finally(() =>
      this.idle.push(executor),
    );
    if (isOurFault === true) throw new Refusal('conflict', checked.grade.errors.map(formatProblem).join(' '));
    return tasks.runShort('storeGrading', { ...checked, claim, assignmentDigest: stored.digest });
  }

  async close(): Promise<void> {
    await Promise.all(this.executors.map((executor) => executor.close()));
  }

  private async check(
    executor: Executor,
    assignment: Assignment,
    submission: StoredSubmission,
    signal: AbortSignal,
  ): Promise<CheckedWork> {
    const { problems } = submission.intake;
    if (problems.length > 0)
      return { grade: ungradableFor(assignment, problems), notes: [], outputs: [], digest: null };

    const { service } = this;
    const files = await service.tasks.runShort('readWork', submission.key);
    const work = { files, ...helpFor(submission, assignment) };
    return checkInExecutor(executor, assignment, work, service.sandbox, signal);
  }
}

/** What staff set on the submission wins over what the assignment's file says of the student. */
function helpFor(submission: StoredSubmission, { students }: Assignment): Omit<StudentWork, 'files'> {
  const roll = new Roll([{ student: submission.student, id: submission.studentId }]);
  const written = Object.entries(students).find(([name]) => roll.only(name) !== undefined)?.[1];
  return { command: submission.command ?? written?.command, layout: submission.layout ?? written?.layout };
}
