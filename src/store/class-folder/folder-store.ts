// The command's store of a class: one JSON file in the --out folder, written when a grading ends.

import { z } from 'zod';
import type { ShownGrade } from '../../course/course.js';
import {
  type ClassStore,
  type Graded,
  newRecord,
  type StudentRecord,
  studentRecordSchema,
} from '../../course/record.js';
import { replaceFile } from '../../input/disk.js';
import { InputError } from '../../input/problems.js';
import type { EarlierRow } from './earlier-gradebook.js';
import { readIfThere } from './read-if-there.js';

const savedSchema = z.array(z.object({ record: studentRecordSchema, total: z.number().nullable() }));
type Saved = z.infer<typeof savedSchema>;

export class FolderStore implements ClassStore {
  /** The students as of the last grading, which is what staff had before them when they wrote their decisions. */
  readonly earlier: StudentRecord[];
  private readonly savedByKey: Map<string, Saved[number]>;
  private readonly byKey: Map<string, StudentRecord>;
  private readonly grades = new Map<string, Graded>();

  /** @param writtenRows The last gradebook as it was written. It stands in for the file in a folder from release 0.1. */
  constructor(
    private readonly path: string,
    writtenRows: readonly EarlierRow[],
  ) {
    const saved =
      this.read() ??
      writtenRows.map(({ student, id, maxScore }) => ({
        record: newRecord({ student: student.normalize(), id }),
        total: maxScore,
      }));
    this.earlier = saved.map(({ record }) => record);
    this.savedByKey = new Map(saved.map((one) => [one.record.key, one]));
    this.byKey = new Map(this.earlier.map((record) => [record.key, record]));
  }

  records(): StudentRecord[] {
    return [...this.byKey.values()];
  }

  save(record: StudentRecord): void {
    this.byKey.set(record.key, record);
  }

  /** Every student in the download is given a grade before any is asked for. */
  gradeOf({ key }: StudentRecord): Graded {
    return this.grades.get(key)!;
  }

  setGrade({ key }: StudentRecord, graded: Graded): void {
    this.grades.set(key, graded);
  }

  /** What staff last saw of a student who has just been graded. Where that is not known, it is the new grade. */
  lastShown(record: StudentRecord): ShownGrade {
    const saved = this.savedByKey.get(record.key);
    return {
      maxScore: saved?.total ?? this.gradeOf(record).grade.maxScore,
      workDigest: saved?.record.workDigest || record.workDigest,
    };
  }

  /** A student who has left the download is forgotten, unless they have an override that may count again. */
  write(): void {
    const saved: Saved = this.records()
      .filter(({ key, override }) => this.grades.has(key) || override !== null)
      .map((record) => ({ record, total: this.grades.get(record.key)?.grade.maxScore ?? null }));
    replaceFile(this.path, JSON.stringify(saved));
  }

  private read(): Saved | null {
    const bytes = readIfThere(this.path);
    try {
      return bytes && savedSchema.parse(JSON.parse(bytes.toString()));
    } catch {
      throw InputError.of(this.path, 'This is damaged. Delete it, and it will be made again from the gradebook.');
    }
  }
}
