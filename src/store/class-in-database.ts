// The service's store of a class: each student's record is a row of `submissions`.

import type { Assignment } from '../assignment/assignment.js';
import type { StudentWork } from '../assignment/checked-work.js';
import { Course, type Instructions, instructionsFor } from '../course/course.js';
import type { Override } from '../course/gradebook.js';
import { type ClassStore, type Graded, gradingInputs, type StudentRecord } from '../course/record.js';
import { Roster } from '../course/students.js';
import { getAssignment, type StoredAssignment } from './assignments.js';
import type { Database } from './database.js';
import { SUBMISSION_QUEUE } from './queue.js';
import { readGraded } from './submission-grades.js';
import {
  findSubmission,
  findSubmissionsCalled,
  getSubmission,
  listSubmissions,
  type StoredSubmission,
} from './submissions.js';

type ClassKey = Pick<StoredAssignment, 'key' | 'outline'>;

class ClassInDatabase implements ClassStore {
  constructor(
    private readonly db: Database,
    private readonly assignment: ClassKey,
  ) {}

  records(names?: readonly string[]): StudentRecord[] {
    const { db, assignment } = this;
    const found = names ? findSubmissionsCalled(db, assignment.key, names) : listSubmissions(db, assignment.key);
    return found.map(({ record }) => record);
  }

  /** Call it inside a transaction. It queues the submission if it is new, or must be graded again. */
  save(record: StudentRecord): void {
    const { db } = this;
    const earlier = findSubmission(db, record.key);
    db.statement(`
      INSERT INTO submissions (id, assignment_key, student, student_id, shared_number, site, late, intake, work_digest,
        download_digest, override, override_digest, command, layout, status, created_at, submitted_at, queued_at)
      VALUES (@key, @assignmentKey, @student, @id, @sharedNumber, @site, @late, @intake, @workDigest,
        @downloadDigest, @override, @overrideDigest, @command, @layout, 'queued', @now, @now, @now)
      ON CONFLICT (id) DO UPDATE SET student = @student, student_id = @id, shared_number = @sharedNumber, site = @site,
        late = @late, intake = @intake, work_digest = @workDigest, download_digest = @downloadDigest,
        override = @override, override_digest = @overrideDigest, command = @command, layout = @layout`).run({
      ...record,
      assignmentKey: this.assignment.key,
      late: Number(record.late),
      intake: JSON.stringify(record.intake),
      override: record.override && JSON.stringify(record.override),
      layout: record.layout && JSON.stringify(record.layout),
      now: Date.now(),
    });
    if (earlier === undefined || gradingInputs(record) === gradingInputs(earlier.record)) return;

    SUBMISSION_QUEUE.restart(db, earlier.key);
    if (record.workDigest === earlier.record.workDigest) return;
    // A score that changes because the work is new is not one that a regrade changed.
    db.statement('UPDATE submissions SET submitted_at = ?, verdict = NULL WHERE key = ?').run(Date.now(), earlier.key);
    db.statement('DELETE FROM regraded_scores WHERE submission_key = ?').run(earlier.key);
  }

  gradeOf({ key }: StudentRecord): Graded {
    const submission = getSubmission(this.db, key);
    const errors = [{ file: null, line: null, detail: submission.error ?? 'This has not been graded yet.' }];
    const blank = { grade: { ...this.assignment.outline.blankGrade, errors }, notes: [], digest: null };
    return readGraded(this.db, submission) ?? blank;
  }
}

export function courseIn(db: Database, assignment: ClassKey): Course {
  return new Course(new ClassInDatabase(db, assignment));
}

/** The command and the layout with which a submission is to be graded. */
export function instructionsForSubmission(
  db: Database,
  { assignmentKey, record }: StoredSubmission,
  assignment: Assignment,
): Omit<StudentWork, 'files'> {
  const alone = instructionsFor(record, assignment);
  // The class is read only to see whether an entry that fits this student could mean a classmate.
  if (alone.command === undefined && alone.layout === undefined) return alone;
  const classmates = listSubmissions(db, assignmentKey);
  return instructionsFor(record, assignment, new Roster(classmates.map((one) => one.record)));
}

export type Adjustment = Instructions & { override?: Override | null };

export function adjustSubmission(db: Database, id: string, { override, ...instructions }: Adjustment): Promise<void> {
  const work = (): void => {
    const { record, verdict, assignmentId } = getSubmission(db, id);
    const assignment = getAssignment(db, assignmentId);
    const course = courseIn(db, assignment);
    const instructed = course.instruct(record, instructions);
    const { maxScore } = verdict ?? assignment.outline.blankGrade;
    if (override !== undefined) course.override(instructed, override, { maxScore, workDigest: record.workDigest });
  };
  return db.write(work, { durable: true });
}
