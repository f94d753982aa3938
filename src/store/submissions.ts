// Submissions: finding, listing and counting them, and removing one.

import type { StudentRecord } from '../course/record.js';
import type { Database } from './database.js';
import { Refusal } from './refusal.js';

export const SUBMISSION_STATUSES = ['queued', 'running', 'succeeded', 'failed'] as const;
export type SubmissionStatus = (typeof SUBMISSION_STATUSES)[number];

/** The part of a grade that a list of submissions shows. */
export interface Verdict {
  gradable: boolean;
  isFinal: boolean;
  score: number;
  maxScore: number;
  /** These two hold ids. */
  diagnoses: string[];
  failedCases: string[];
}

/** A student's record, and where its grading stands. */
export interface StoredSubmission {
  key: number;
  id: string;
  assignmentKey: number;
  assignmentId: string;
  record: StudentRecord;
  status: SubmissionStatus;
  error: string | null;
  /** Null unless it has succeeded. */
  verdict: Verdict | null;
  /** Whether the assignment has changed since its grade was made. */
  isOutdated: boolean;
  submittedAt: number;
  finishedAt: number | null;
}

type SubmissionColumns = Omit<StoredSubmission, 'record' | 'verdict' | 'isOutdated'> & {
  record: string;
  verdict: string;
  isOutdated: number | null;
};

const SELECT_SUBMISSIONS = `
  SELECT submissions.key, submissions.id, assignment_key AS assignmentKey, assignments.id AS assignmentId,
    json_object(
      'key', submissions.id, 'student', student, 'id', student_id, 'sharedNumber', shared_number, 'site', site,
      'late', json(iif(late, 'true', 'false')), 'intake', json(intake), 'workDigest', work_digest,
      'downloadDigest', download_digest, 'override', json(override), 'overrideDigest', override_digest,
      'command', command, 'layout', json(layout)
    ) AS record,
    status, error, iif(status = 'succeeded', verdict, 'null') AS verdict,
    status = 'succeeded' AND graded_digest != digest AS isOutdated, submitted_at AS submittedAt, finished_at AS finishedAt
  FROM submissions JOIN assignments ON assignments.key = assignment_key`;

function toSubmission(columns: SubmissionColumns): StoredSubmission {
  return {
    ...columns,
    record: JSON.parse(columns.record) as StudentRecord,
    verdict: JSON.parse(columns.verdict) as Verdict | null,
    isOutdated: columns.isOutdated === 1,
  };
}

function noSuchSubmission(): Refusal {
  return new Refusal('not-found', 'There is no submission with this id. It may have been deleted.');
}

export function findSubmission(db: Database, id: string): StoredSubmission | undefined {
  const columns = db.statement<SubmissionColumns>(`${SELECT_SUBMISSIONS} WHERE submissions.id = ?`).get(id);
  return columns && toSubmission(columns);
}

export function getSubmission(db: Database, id: string): StoredSubmission {
  const submission = findSubmission(db, id);
  if (submission === undefined) throw noSuchSubmission();
  return submission;
}

/** Leaves out any that have been deleted. */
export function findSubmissions(db: Database, keys: readonly number[]): StoredSubmission[] {
  const find = db.statement<SubmissionColumns>(`${SELECT_SUBMISSIONS} WHERE submissions.key = ?`);
  return keys.flatMap((key) => find.all(key).map(toSubmission));
}

/** Those whose name or id is one of these. Each column is searched on its own, so that both indexes are used. */
export function findSubmissionsCalled(
  db: Database,
  assignmentKey: number,
  names: readonly string[],
): StoredSubmission[] {
  const find = db.statement<number>(`
    SELECT key FROM submissions WHERE assignment_key = @assignmentKey AND student = @name
    UNION ALL SELECT key FROM submissions WHERE assignment_key = @assignmentKey AND student_id = @name`);
  const keys = names.flatMap((name) => find.pluck().all({ assignmentKey, name }));
  return findSubmissions(db, [...new Set(keys)]);
}

export interface SubmissionFilter {
  status?: SubmissionStatus;
  /** A name or an id. */
  student?: string;
  /** Only those that came after the one with this key. */
  after?: number;
  limit?: number;
}

/** In the order in which the students first came. */
export function listSubmissions(
  db: Database,
  assignmentKey: number,
  filter: SubmissionFilter = {},
): StoredSubmission[] {
  const { status = null, student = null, after = 0, limit = -1 } = filter;
  return db
    .statement<SubmissionColumns>(`
      ${SELECT_SUBMISSIONS} WHERE assignment_key = @assignmentKey AND submissions.key > @after
        AND (@status IS NULL OR status = @status) AND (@student IS NULL OR @student IN (student, student_id))
      ORDER BY submissions.key LIMIT @limit`)
    .all({ assignmentKey, status, student, after, limit })
    .map(toSubmission);
}

/** Of one assignment, or of all. */
export function countSubmissions(db: Database, status: SubmissionStatus, assignmentKey?: number): number {
  const count = 'SELECT count(*) FROM submissions WHERE status = ?';
  return assignmentKey === undefined
    ? db.statement<number>(count).pluck().get(status)!
    : db.statement<number>(`${count} AND assignment_key = ?`).pluck().get(status, assignmentKey)!;
}

export function countOutdated(db: Database, assignment: { key: number; digest: string }): number {
  return db
    .statement<number>(
      `SELECT count(*) FROM submissions WHERE status = 'succeeded' AND assignment_key = ? AND graded_digest != ?`,
    )
    .pluck()
    .get(assignment.key, assignment.digest)!;
}

/** The keys of those that are queued or running. */
export function findPending(db: Database, assignmentKey: number): number[] {
  return db
    .statement<number>(`SELECT key FROM submissions WHERE status IN ('queued', 'running') AND assignment_key = ?`)
    .pluck()
    .all(assignmentKey);
}

/** Removes it with its files, its outputs and its grade. */
export async function deleteSubmission(db: Database, id: string): Promise<void> {
  const remove = db.statement('DELETE FROM submissions WHERE id = ?');
  if ((await db.write(() => remove.run(id).changes, { durable: true })) === 0) throw noSuchSubmission();
}
