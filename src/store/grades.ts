// Stored grades.

import type { Grade } from '../grading/grade-schema.js';
import type { Database } from './database.js';
import { Refusal } from './refusal.js';
import { noSuchRun } from './runs.js';

export interface StoredGrade {
  key: number;
  id: string;
  runId: string;
  label: string | null;
  createdAt: number;
  grade: Grade;
  /** How its two files were chosen from among the student's. */
  notes: string[];
}

export type NewGrade = Pick<StoredGrade, 'label' | 'grade' | 'notes'> & { runKey: number };

type GradeRecord = Omit<StoredGrade, 'grade' | 'notes'> & { grade: string; notes: string };

const SELECT_GRADES = `
  SELECT grades.key, grades.id, runs.id AS runId, grades.label, grades.created_at AS createdAt, grade, notes
  FROM grades JOIN runs ON runs.key = run_key`;

/** A grade from format 2 has no `review` and no `sizeUnit`. */
function toGrade(record: GradeRecord): StoredGrade {
  const grade = JSON.parse(record.grade) as Grade;
  const reading = grade.reading && { ...grade.reading, sizeUnit: grade.reading.sizeUnit ?? 'bytes' };
  return {
    ...record,
    notes: JSON.parse(record.notes) as string[],
    grade: { ...grade, review: grade.review ?? [], reading },
  };
}

/** Commits the grade to disk and returns its id. */
export function insertGrade(db: Database, { runKey, label, grade, notes }: NewGrade): Promise<string> {
  const insert = db.statement(
    'INSERT INTO grades (id, run_key, label, created_at, grade, notes) SELECT ?, key, ?, ?, ?, ? FROM runs WHERE key = ?',
  );
  const [id, json] = [crypto.randomUUID(), JSON.stringify(grade)];
  const work = (): string => {
    if (insert.run(id, label, Date.now(), json, JSON.stringify(notes), runKey).changes === 0) throw noSuchRun();
    return id;
  };
  return db.write(work, { durable: true, adds: json.length });
}

export function getGrade(db: Database, id: string): StoredGrade {
  const record = db.statement<GradeRecord>(`${SELECT_GRADES} WHERE grades.id = ?`).get(id);
  if (record === undefined)
    throw new Refusal('not-found', 'There is no grade with this id. Its run may have been deleted.');
  return toGrade(record);
}

/** Newest first. */
export function listGrades(
  db: Database,
  runKey: number,
  filter: { label?: string; before?: number; limit: number },
): StoredGrade[] {
  const { label = null, before = Number.MAX_SAFE_INTEGER, limit } = filter;
  return db
    .statement<GradeRecord>(`
      ${SELECT_GRADES} WHERE run_key = @runKey AND grades.key < @before AND (@label IS NULL OR grades.label = @label)
      ORDER BY grades.key DESC LIMIT @limit`)
    .all({ runKey, label, before, limit })
    .map(toGrade);
}
