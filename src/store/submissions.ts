// Submissions: finding, listing and counting them, what staff set on one, and removing one.

import type { Override } from '../course/gradebook.js';
import type { Problem } from '../input/problem-schema.js';
import type { GivenLayout } from '../submission/layout-schema.js';
import type { Database } from './database.js';
import { SUBMISSION_QUEUE } from './queue.js';
import { Refusal } from './refusal.js';

export const SUBMISSION_STATUSES = ['queued', 'running', 'succeeded', 'failed'] as const;
export type SubmissionStatus = (typeof SUBMISSION_STATUSES)[number];

/** What was found out about a student's work on taking it from a download. */
export interface Intake {
  notes: string[];
  /** Why it cannot be graded, if it cannot. */
  problems: Problem[];
}

/** The little of a grade that a list shows. */
export interface Verdict {
  gradable: boolean;
  isFinal: boolean;
  score: number;
  maxScore: number;
  diagnoses: string[];
}

export interface StoredSubmission {
  key: number;
  id: string;
  assignmentKey: number;
  assignmentId: string;
  student: string;
  studentId: string | null;
  site: string | null;
  late: boolean;
  intake: Intake;
  status: SubmissionStatus;
  error: string | null;
  /** Null unless it has succeeded. */
  verdict: Verdict | null;
  /** Whether the assignment has changed since its grade was made. */
  isOutdated: boolean;
  override: Override | null;
  /** Whether newer files have come since the override was made. */
  isOverrideOlder: boolean;
  layout: GivenLayout | null;
  command: string | null;
  createdAt: number;
  submittedAt: number;
  startedAt: number | null;
  finishedAt: number | null;
}

type Flag = 'late' | 'isOutdated' | 'isOverrideOlder';
type Json = 'intake' | 'verdict' | 'override' | 'layout';
type SubmissionRecord = Omit<StoredSubmission, Flag | Json> & Record<Flag, number | null> & Record<Json, string | null>;

const SELECT_SUBMISSIONS = `
  SELECT submissions.key, submissions.id, assignment_key AS assignmentKey, assignments.id AS assignmentId, student,
    student_id AS studentId, site, late, intake, status, error, iif(status = 'succeeded', verdict, NULL) AS verdict,
    status = 'succeeded' AND graded_digest != digest AS isOutdated, override,
    override IS NOT NULL AND override_digest != work_digest AS isOverrideOlder, layout, command,
    submissions.created_at AS createdAt, submitted_at AS submittedAt, started_at AS startedAt, finished_at AS finishedAt
  FROM submissions JOIN assignments ON assignments.key = assignment_key`;

function toSubmission(record: SubmissionRecord): StoredSubmission {
  const parsed = <Field extends Json>(field: Field): StoredSubmission[Field] =>
    JSON.parse(record[field] ?? 'null') as StoredSubmission[Field];
  return {
    ...record,
    late: record.late === 1,
    isOutdated: record.isOutdated === 1,
    isOverrideOlder: record.isOverrideOlder === 1,
    intake: parsed('intake'),
    verdict: parsed('verdict'),
    override: parsed('override'),
    layout: parsed('layout'),
  };
}

function noSuchSubmission(): Refusal {
  return new Refusal('not-found', 'There is no submission with this id. It may have been deleted.');
}

export function getSubmission(db: Database, id: string): StoredSubmission {
  const record = db.statement<SubmissionRecord>(`${SELECT_SUBMISSIONS} WHERE submissions.id = ?`).get(id);
  if (record === undefined) throw noSuchSubmission();
  return toSubmission(record);
}

/** Those of them that are still there. */
export function findSubmissions(db: Database, keys: readonly number[]): StoredSubmission[] {
  const find = db.statement<SubmissionRecord>(`${SELECT_SUBMISSIONS} WHERE submissions.key = ?`);
  return keys.flatMap((key) => find.all(key).map(toSubmission));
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
    .statement<SubmissionRecord>(`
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

/** Null takes a thing away, and what is left out stays. */
export type Adjustment = Partial<Pick<StoredSubmission, 'override' | 'layout' | 'command'>>;

/** Another layout or command sends the submission back to the queue. */
export function adjustSubmission(db: Database, id: string, adjustment: Adjustment): Promise<void> {
  const work = (): void => {
    const current = getSubmission(db, id);
    const { override, layout = current.layout, command = current.command } = adjustment;
    if (override !== undefined) {
      const update = db.statement('UPDATE submissions SET override = ?, override_digest = work_digest WHERE id = ?');
      update.run(override && JSON.stringify(override), id);
    }
    if (JSON.stringify([layout, command]) === JSON.stringify([current.layout, current.command])) return;
    const update = db.statement('UPDATE submissions SET layout = ?, command = ? WHERE id = ?');
    update.run(layout && JSON.stringify(layout), command, id);
    SUBMISSION_QUEUE.restart(db, current.key);
  };
  return db.write(work, { durable: true });
}

/** Removes it with its files, its outputs and its grade. */
export async function deleteSubmission(db: Database, id: string): Promise<void> {
  const remove = db.statement('DELETE FROM submissions WHERE id = ?');
  if ((await db.write(() => remove.run(id).changes, { durable: true })) === 0) throw noSuchSubmission();
}
