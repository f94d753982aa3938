// Stores an upload of students' work, whole or not at all, so that each student has one submission.

import type { HandingIn } from '../course/course.js';
import type { ReceivedWork } from '../course/record.js';
import { describeLimit, type Limits } from '../input/limits.js';
import { getAssignment } from './assignments.js';
import { courseIn } from './class-in-database.js';
import type { Database } from './database.js';
import { FILE_TABLES, type PackedFile, sizeOfPacked } from './packed-files.js';
import { SUBMISSION_QUEUE } from './queue.js';
import { Refusal } from './refusal.js';
import { countSubmissions, getSubmission } from './submissions.js';

export interface HandedIn extends HandingIn, ReceivedWork {
  files: PackedFile[];
}

export interface HandIn {
  assignmentId: string;
  /** The course site whose download this is. Null for one student's files. */
  site: string | null;
  students: HandedIn[];
  idempotency: { key: string; digest: string } | null;
}

/** Commits the work to disk, queues what is new, and returns each student's submission's key. */
export function handIn(db: Database, upload: HandIn, limits: Limits): Promise<number[]> {
  const { site, students, idempotency } = upload;
  const work = (): number[] => {
    const assignment = getAssignment(db, upload.assignmentId);
    const retried = idempotency === null ? null : findReceipt(db, assignment.key, idempotency);
    if (retried !== null) return retried;
    if (countSubmissions(db, 'queued') >= limits.queuedSubmissions)
      throw new Refusal('busy', `The queue is at ${describeLimit('queuedSubmissions', limits)}. Try again shortly.`);

    const course = courseIn(db, assignment);
    const keys = course.enrol(students, site).map((record, index) => {
      const handedIn = students[index]!;
      const { workDigest } = course.takeWork(record, handedIn, site !== null);
      const { key, status } = getSubmission(db, record.key);
      if (workDigest !== record.workDigest) FILE_TABLES.files.replace(db, key, handedIn.files);
      if (status === 'failed') SUBMISSION_QUEUE.restart(db, key);
      return key;
    });
    if (idempotency !== null) {
      db.statement(`
        INSERT INTO upload_receipts (assignment_key, idempotency_key, request_digest, submission_keys)
        VALUES (?, ?, ?, ?)`).run(assignment.key, idempotency.key, idempotency.digest, JSON.stringify(keys));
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
