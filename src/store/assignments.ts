// Assignments: storing one with its files, finding and listing them, their practice keys, and removing them.

import { createHash, randomBytes } from 'node:crypto';
import type { Assignment, AssignmentCase } from '../assignment/assignment.js';
import type { AnyGrade } from '../grading/any-grade.js';
import type { Database } from './database.js';
import { FILE_TABLES, type PackedFile, sizeOfPacked } from './packed-files.js';
import { Refusal } from './refusal.js';

/** The facts about an assignment that lists and gradebooks need, stored so that its files need not be parsed. */
export interface Outline extends Pick<Assignment, 'title' | 'handIn'> {
  /** Absent for an assignment that release 0.1 stored. */
  notes?: Pick<Assignment, 'untested' | 'mayPass' | 'warnings'>;
  cases: Pick<AssignmentCase, 'id' | 'topic' | 'rule' | 'visibility' | 'points'>[];
  /** An empty grade, which gives the total and the gradebook's columns for a student who has none. */
  blankGrade: AnyGrade;
}

export interface StoredAssignment {
  key: number;
  id: string;
  /** Rises whenever its files are replaced. */
  revision: number;
  outline: Outline;
  /** Of all in it that bears on a grade. A grade that was made under another digest is out of date. */
  digest: string;
  practiceKey: string;
  createdAt: number;
  updatedAt: number;
  regradedAt: number | null;
}

export interface AssignmentContent extends Pick<StoredAssignment, 'outline' | 'digest'> {
  files: PackedFile[];
}

type AssignmentRecord = Omit<StoredAssignment, 'outline'> & { outline: string };

const SELECT_ASSIGNMENTS = `
  SELECT key, id, revision, outline, digest, practice_key AS practiceKey, created_at AS createdAt,
    updated_at AS updatedAt, regraded_at AS regradedAt
  FROM assignments`;

function toAssignment(record: AssignmentRecord): StoredAssignment {
  return { ...record, outline: JSON.parse(record.outline) as Outline };
}

export function noSuchAssignment(): Refusal {
  return new Refusal('not-found', 'There is no assignment with this id. It may have been deleted.');
}

const digestOfKey = (practiceKey: string): string => createHash('sha256').update(practiceKey).digest('hex');

function newPracticeKey(): [key: string, digest: string] {
  const key = `practice-${randomBytes(16).toString('hex')}`;
  return [key, digestOfKey(key)];
}

/** Commits the assignment and its files to disk, and returns its id. */
export function insertAssignment(db: Database, { outline, digest, files }: AssignmentContent): Promise<string> {
  const insert = db.statement(`
    INSERT INTO assignments (id, outline, digest, practice_key, practice_digest, created_at, updated_at)
    VALUES (?, ?, ?, ?, ?, ?, ?)`);
  const work = (): string => {
    const [id, now] = [crypto.randomUUID(), Date.now()];
    const { lastInsertRowid } = insert.run(id, JSON.stringify(outline), digest, ...newPracticeKey(), now, now);
    FILE_TABLES.assignment.replace(db, Number(lastInsertRowid), files);
    return id;
  };
  return db.write(work, { durable: true, adds: sizeOfPacked(files) });
}

/** Its submissions keep their grades until a regrade. */
export function replaceAssignment(db: Database, key: number, content: AssignmentContent): Promise<void> {
  const update = db.statement(
    'UPDATE assignments SET revision = revision + 1, outline = ?, digest = ?, updated_at = ? WHERE key = ?',
  );
  const work = (): void => {
    if (update.run(JSON.stringify(content.outline), content.digest, Date.now(), key).changes === 0)
      throw noSuchAssignment();
    FILE_TABLES.assignment.replace(db, key, content.files);
  };
  return db.write(work, { durable: true, adds: sizeOfPacked(content.files) });
}

export async function renewPracticeKey(db: Database, key: number): Promise<void> {
  const update = db.statement('UPDATE assignments SET practice_key = ?, practice_digest = ? WHERE key = ?');
  await db.write(() => update.run(...newPracticeKey(), key), { durable: true });
}

export function getAssignment(db: Database, id: string): StoredAssignment {
  const record = db.statement<AssignmentRecord>(`${SELECT_ASSIGNMENTS} WHERE id = ?`).get(id);
  if (record === undefined) throw noSuchAssignment();
  return toAssignment(record);
}

export function findAssignmentOpenedBy(db: Database, practiceKey: string): StoredAssignment | null {
  const find = db.statement<AssignmentRecord>(`${SELECT_ASSIGNMENTS} WHERE practice_digest = ?`);
  const record = find.get(digestOfKey(practiceKey));
  return record === undefined ? null : toAssignment(record);
}

/** Newest first. */
export function listAssignments(db: Database, limit: number, before = Number.MAX_SAFE_INTEGER): StoredAssignment[] {
  return db
    .statement<AssignmentRecord>(`${SELECT_ASSIGNMENTS} WHERE key < ? ORDER BY key DESC LIMIT ?`)
    .all(before, limit)
    .map(toAssignment);
}

/** Removes it with every submission to it. */
export async function deleteAssignment(db: Database, id: string): Promise<void> {
  const remove = db.statement('DELETE FROM assignments WHERE id = ?');
  if ((await db.write(() => remove.run(id).changes, { durable: true })) === 0) throw noSuchAssignment();
}
