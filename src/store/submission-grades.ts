// A submission's grade with its outputs, and regrading a class or one student.

import type { Graded } from '../course/record.js';
import { changedScores } from '../course/regrade.js';
import { failedCasesOf } from '../course/summary.js';
import { type AnyGrade, isFinal } from '../grading/any-grade.js';
import type { Database } from './database.js';
import { FILE_TABLES, type PackedFile, sizeOfPacked } from './packed-files.js';
import { type Claim, SUBMISSION_QUEUE } from './queue.js';
import { getSubmission, type StoredSubmission, type Verdict } from './submissions.js';

export interface Grading extends Graded {
  outputs: PackedFile[];
  assignmentDigest: string;
}

/** SQL for a row of `submissions`: its computed score, if that is final. */
const FINAL_SCORE = `iif(verdict ->> 'isFinal', verdict ->> 'score', NULL)`;

function verdictOf(grade: AnyGrade): Verdict {
  const { gradable, score, maxScore } = grade;
  const diagnoses = grade.diagnoses.map(({ id }) => id);
  const failedCases = failedCasesOf(grade).map(({ id }) => id);
  return { gradable, isFinal: isFinal(grade), score, maxScore, diagnoses, failedCases };
}

/** Returns false, and stores nothing, if the submission has since been replaced, deleted or claimed by another worker. */
export function storeGrading(db: Database, claim: Claim, grading: Grading): Promise<boolean> {
  const { key } = claim;
  const grade = JSON.stringify(grading.grade);
  const work = (): void => {
    const insert = db.statement(
      'REPLACE INTO submission_grades (submission_key, content_digest, notes, grade) VALUES (?, ?, ?, ?)',
    );
    insert.run(key, grading.digest, JSON.stringify(grading.notes), grade);
    FILE_TABLES.outputs.replace(db, key, grading.outputs);
    const update = db.statement('UPDATE submissions SET verdict = ?, graded_digest = ? WHERE key = ?');
    update.run(JSON.stringify(verdictOf(grading.grade)), grading.assignmentDigest, key);
    db.statement(`
      UPDATE regraded_scores SET is_done = 1, score_after = (SELECT ${FINAL_SCORE} FROM submissions WHERE key = @key)
      WHERE submission_key = @key AND NOT is_done`).run({ key });
    SUBMISSION_QUEUE.end(db, key, 'succeeded');
  };
  return SUBMISSION_QUEUE.whileClaimed(db, claim, work, { adds: grade.length + sizeOfPacked(grading.outputs) });
}

/** Null unless the submission has succeeded. */
export function readGraded(db: Database, { key, status }: StoredSubmission): Graded | null {
  const find = db.statement<{ digest: string | null; notes: string; grade: string }>(
    'SELECT content_digest AS digest, notes, grade FROM submission_grades WHERE submission_key = ?',
  );
  const record = status === 'succeeded' ? find.get(key) : undefined;
  if (record === undefined) return null;
  return { ...record, grade: JSON.parse(record.grade) as AnyGrade, notes: JSON.parse(record.notes) as string[] };
}

export function hasGradableWork(db: Database, assignmentKey: number): boolean {
  const find = db.statement(`SELECT 1 FROM submissions WHERE assignment_key = ? AND verdict ->> 'gradable' LIMIT 1`);
  return find.get(assignmentKey) !== undefined;
}

/** Queues every submission again. If an earlier regrade is still under way, changes are counted from before that one. */
export function startRegrade(db: Database, assignmentKey: number): Promise<void> {
  const ofAssignment = 'SELECT key FROM submissions WHERE assignment_key = ?';
  const work = (): void => {
    const isUnderWay = countUnregraded(db, assignmentKey) > 0;
    const earlier = isUnderWay ? 'UPDATE regraded_scores SET is_done = 0' : 'DELETE FROM regraded_scores';
    db.statement(`${earlier} WHERE submission_key IN (${ofAssignment})`).run(assignmentKey);
    db.statement(`
      INSERT OR IGNORE INTO regraded_scores (submission_key, score_before)
      SELECT key, ${FINAL_SCORE} FROM submissions WHERE assignment_key = ? AND verdict IS NOT NULL`).run(assignmentKey);
    for (const key of db.statement<number>(ofAssignment).pluck().all(assignmentKey)) SUBMISSION_QUEUE.restart(db, key);
    db.statement('UPDATE assignments SET regraded_at = ? WHERE key = ?').run(Date.now(), assignmentKey);
  };
  return db.write(work, { durable: true });
}

/** Queues one submission again. It is no part of the class's report of changed scores. */
export function regradeSubmission(db: Database, id: string): Promise<void> {
  return db.write(() => SUBMISSION_QUEUE.restart(db, getSubmission(db, id).key), { durable: true });
}

/** The submissions of the last regrade that are still queued or running. */
export function countUnregraded(db: Database, assignmentKey: number): number {
  return db
    .statement<number>(`
      SELECT count(*) FROM submissions JOIN regraded_scores ON submission_key = key
      WHERE status IN ('queued', 'running') AND assignment_key = ? AND NOT is_done`)
    .pluck()
    .get(assignmentKey)!;
}

export interface ScoreChange {
  /** The submission's. */
  id: string;
  student: string;
  studentId: string | null;
  before: number | null;
  after: number | null;
  /** The score that stands in spite of the change. */
  override: number | null;
}

/** What the last regrade has changed so far. A grading that failed has left no score. */
export function listScoreChanges(db: Database, assignmentKey: number): ScoreChange[] {
  const scores = db
    .statement<ScoreChange>(`
      SELECT id, student, student_id AS studentId, score_before AS "before", iif(is_done, score_after, NULL) AS "after",
        override ->> 'score' AS override
      FROM submissions JOIN regraded_scores ON submission_key = key
      WHERE assignment_key = ? AND (is_done OR status = 'failed') ORDER BY key`)
    .all(assignmentKey);
  return changedScores(scores);
}
