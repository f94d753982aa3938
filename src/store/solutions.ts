// Earlier and public solutions, and the list of all the programs that an assignment's comparison takes.

import type { Program } from '../course/similar/compare-class.js';
import type { BundleFile } from '../input/bundle-file.js';
import { getAssignment } from './assignments.js';
import type { Database } from './database.js';
import { FILE_TABLES, type PackedFile, sizeOfPacked } from './packed-files.js';
import { Refusal } from './refusal.js';

export interface PackedSolution {
  name: string;
  digest: string;
  files: PackedFile[];
}

/** A submission or a solution. */
export interface StoredProgram extends Program {
  key: number;
  /** The submission's or the solution's id in the API. */
  programId: string;
}

/** Commits them to disk. One that is already there, with the same name and files, is not added again. */
export function addSolutions(db: Database, assignmentId: string, solutions: readonly PackedSolution[]): Promise<void> {
  const insert = db.statement(
    'INSERT INTO solutions (id, assignment_key, name, work_digest) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING',
  );
  const work = (): void => {
    const { key } = getAssignment(db, assignmentId);
    for (const { name, digest, files } of solutions) {
      const { changes, lastInsertRowid } = insert.run(crypto.randomUUID(), key, name, digest);
      if (changes > 0) FILE_TABLES.solution.replace(db, Number(lastInsertRowid), files);
    }
  };
  return db.write(work, { durable: true, adds: sizeOfPacked(solutions.flatMap(({ files }) => files)) });
}

export function listSolutions(db: Database, assignmentKey: number): { id: string; name: string }[] {
  return db
    .statement<{ id: string; name: string }>(
      'SELECT id, name FROM solutions WHERE assignment_key = ? ORDER BY name, key',
    )
    .all(assignmentKey);
}

/** Removes the one with this id, or with null all of the assignment's. */
export async function deleteSolutions(db: Database, assignmentKey: number, id: string | null): Promise<void> {
  const remove = db.statement(
    'DELETE FROM solutions WHERE assignment_key = @assignmentKey AND (@id IS NULL OR id = @id)',
  );
  const removed = await db.write(() => remove.run({ assignmentKey, id }).changes, { durable: true });
  if (removed === 0 && id !== null) throw new Refusal('not-found', 'This assignment has no solution with this id.');
}

/** The submissions and then the solutions, each by name. */
export function listPrograms(db: Database, assignmentKey: number): StoredProgram[] {
  return db
    .statement<Omit<StoredProgram, 'isSolution'> & { isSolution: number }>(`
      SELECT key, id AS programId, student, student_id AS id, work_digest AS digest, 0 AS isSolution
      FROM submissions WHERE assignment_key = @assignmentKey
      UNION ALL
      SELECT key, id, name, NULL, work_digest, 1 FROM solutions WHERE assignment_key = @assignmentKey
      ORDER BY isSolution, student, 4, key`)
    .all({ assignmentKey })
    .map((program) => ({ ...program, isSolution: program.isSolution === 1 }));
}

/** Call inside a transaction. Throws a Refusal if the files are no longer those that were listed. */
export function readProgramFiles(db: Database, { key, digest, isSolution }: StoredProgram): BundleFile[] {
  const current = db
    .statement<string>(`SELECT work_digest FROM ${isSolution ? 'solutions' : 'submissions'} WHERE key = ?`)
    .pluck()
    .get(key);
  if (current !== digest) throw new Refusal('conflict', 'These files have just been replaced or deleted.');
  return FILE_TABLES[isSolution ? 'solution' : 'files'].read(db, key);
}
