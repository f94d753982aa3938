// Stores an upload of students' work, whole or not at all, so that each student has one submission.

import { describeLimit, type Limits } from '../input/limits.js';
import { InputError, quote } from '../input/problems.js';
import { getAssignment } from './assignments.js';
import type { Database } from './database.js';
import { FILE_TABLES, type PackedFile, sizeOfPacked } from './packed-files.js';
import { SUBMISSION_QUEUE } from './queue.js';
import { Refusal } from './refusal.js';
import { countSubmissions, type Intake, type SubmissionStatus } from './submissions.js';

export interface HandedIn {
  student: string;
  studentId: string | null;
  /** Null leaves it as it was. */
  late: boolean | null;
  intake: Intake;
  files: PackedFile[];
  /** Of the files and the intake's problems. */
  digest: string;
}

export interface HandIn {
  assignmentId: string;
  /** The course site whose download this is. Null for one student's files. */
  site: string | null;
  students: HandedIn[];
  idempotency: { key: string; digest: string } | null;
}

interface Earlier {
  key: number;
  student: string;
  studentId: string | null;
  site: string | null;
  digest: string;
  downloadDigest: string | null;
  status: SubmissionStatus;
}

/** Commits the work to disk, queues what is new, and returns each student's submission's key. */
export function handIn(db: Database, upload: HandIn, limits: Limits): Promise<number[]> {
  const { students, idempotency } = upload;
  const work = (): number[] => {
    const assignmentKey = getAssignment(db, upload.assignmentId).key;
    const retried = idempotency === null ? null : findReceipt(db, assignmentKey, idempotency);
    if (retried !== null) return retried;
    if (countSubmissions(db, 'queued') >= limits.queuedSubmissions)
      throw new Refusal('busy', `The queue is at ${describeLimit('queuedSubmissions', limits)}. Try again shortly.`);

    const keys = matchStudents(db, assignmentKey, upload).map((earlier, index) =>
      earlier === null
        ? insert(db, assignmentKey, upload.site, students[index]!)
        : replace(db, earlier, upload.site, students[index]!),
    );
    if (idempotency !== null) {
      db.statement(`
        INSERT INTO upload_receipts (assignment_key, idempotency_key, request_digest, submission_keys)
        VALUES (?, ?, ?, ?)`).run(assignmentKey, idempotency.key, idempotency.digest, JSON.stringify(keys));
    }
    return keys;
  };
  return db.write(work, { durable: true, adds: sizeOfPacked(students.flatMap(({ files }) => files)) });
}

function findReceipt(db: Database, assignmentKey: number, retry: { key: string; digest: string }): number[] | null {
  const receipt = db
    .statement<{ digest: string; keys: string }>(`
      SELECT request_digest AS digest, submission_keys AS keys FROM upload_receipts
      WHERE assignment_key = ? AND idempotency_key = ?`)
    .get(assignmentKey, retry.key);
  if (receipt === undefined) return null;
  if (receipt.digest === retry.digest) return JSON.parse(receipt.keys) as number[];
  throw new Refusal('key-reused', 'This Idempotency-Key was used with other files or another student. Use a new key.');
}

/** Each student's earlier submission. A wrong match would replace someone else's work, so doubt makes a new one. */
function matchStudents(db: Database, assignmentKey: number, { site, students }: HandIn): (Earlier | null)[] {
  const columns =
    'key, student, student_id AS studentId, site, work_digest AS digest, download_digest AS downloadDigest, status';
  const find = db.statement<Earlier>(`
    SELECT ${columns} FROM submissions WHERE assignment_key = @assignmentKey AND student = @student
    UNION SELECT ${columns} FROM submissions WHERE assignment_key = @assignmentKey AND student_id = @id`);
  const namesakes = new Map<string, number>();
  for (const { student } of students) namesakes.set(student, (namesakes.get(student) ?? 0) + 1);
  const taken = new Set<number>();

  return students.map(({ student, studentId }) => {
    const found = find.all({ assignmentKey, student, id: studentId ?? student }).filter(({ key }) => !taken.has(key));
    const withoutId = found.filter((earlier) => earlier.studentId === null);
    // Two sites may give one id to two people.
    const hasSameId = (earlier: Earlier): boolean =>
      earlier.studentId === studentId &&
      (earlier.student === student || site === null || (earlier.site ?? site) === site);

    let match: Earlier | undefined;
    if (studentId !== null) match = found.find(hasSameId) ?? (namesakes.get(student) === 1 ? withoutId[0] : undefined);
    else if (found.length === 1 || withoutId.length > 0) match = withoutId[0] ?? found[0];
    else if (found.length > 1 && site === null) throw severalNamed(student, found);
    if (match !== undefined) taken.add(match.key);
    return match ?? null;
  });
}

function severalNamed(student: string, found: Earlier[]): InputError {
  const ids = found.map(({ studentId }) => quote(studentId ?? '')).join(', ');
  return InputError.of('student', `Several students are called ${quote(student)}. Give one's id instead: ${ids}.`);
}

function insert(db: Database, assignmentKey: number, site: string | null, work: HandedIn): number {
  const { lastInsertRowid } = db
    .statement(`
      INSERT INTO submissions (id, assignment_key, student, student_id, site, late, work_digest, download_digest, intake,
        status, created_at, submitted_at, queued_at)
      VALUES (@id, @assignmentKey, @student, @studentId, @site, coalesce(@late, 0), @digest, @downloadDigest, @intake,
        'queued', @now, @now, @now)`)
    .run({ ...valuesOf(work, site), id: crypto.randomUUID(), assignmentKey });
  FILE_TABLES.files.replace(db, Number(lastInsertRowid), work.files);
  return Number(lastInsertRowid);
}

/**
 * The same files again keep their grade. Nor does a download that has nothing new for a student undo files that were
 * sent for them since, such as those that staff took out of a .rar.
 */
function replace(db: Database, earlier: Earlier, site: string | null, work: HandedIn): number {
  const { key } = earlier;
  const values = { ...valuesOf(work, site), key };
  // Only a download that has a student's id may change who they are.
  db.statement(`
    UPDATE submissions SET late = coalesce(@late, late), student_id = coalesce(@studentId, student_id),
      student = iif(@site IS NULL OR @studentId IS NULL, student, @student),
      site = iif(@studentId IS NULL, site, coalesce(@site, site)),
      download_digest = coalesce(@downloadDigest, download_digest)
    WHERE key = @key`).run(values);

  const isNew = work.digest !== earlier.digest && (site === null || work.digest !== earlier.downloadDigest);
  if (isNew) {
    db.statement(`
      UPDATE submissions SET work_digest = @digest, intake = @intake, submitted_at = @now, verdict = NULL
      WHERE key = @key`).run(values);
    db.statement('DELETE FROM regraded_scores WHERE submission_key = ?').run(key);
    FILE_TABLES.files.replace(db, key, work.files);
  }
  if (isNew || earlier.status === 'failed') SUBMISSION_QUEUE.restart(db, key);
  return key;
}

function valuesOf({ student, studentId, late, intake, digest }: HandedIn, site: string | null): object {
  return {
    student,
    studentId,
    site,
    late: late === null ? null : Number(late),
    intake: JSON.stringify(intake),
    digest,
    downloadDigest: site === null ? null : digest,
    now: Date.now(),
  };
}
