// Applies students.yaml to a class. Staff wrote it with the last grading before them, so it is read as of that grading.

import { isDeepStrictEqual } from 'node:util';
import type { Course } from '../../course/course.js';
import type { StudentRecord } from '../../course/record.js';
import { labelOf, nameWithId, Roster, studentKey } from '../../course/students.js';
import { quote } from '../../input/problems.js';
import type { FolderStore } from './folder-store.js';
import type { HandEdit } from './hand-edits.js';
import { type StudentEntry, StudentsFile } from './students-file.js';

/** Each method reads the file afresh, since staff may edit it while the class is being graded. */
export class StaffDecisions {
  constructor(
    readonly path: string,
    private readonly store: FolderStore,
    private readonly course: Course,
  ) {}

  entries(): Record<string, StudentEntry> {
    return new StudentsFile(this.path).entries;
  }

  /** Renames each entry whose name would now mean someone else, or no one, and says what it did. */
  followStudents(present: readonly StudentRecord[]): string[] {
    const file = new StudentsFile(this.path);
    const [before, now] = [new Roster(this.store.earlier), new Roster(present)];
    const presentByKey = new Map(present.map((record) => [record.key, record]));
    const lines = Object.keys(file.entries).flatMap((name) => {
      const meant = before.only(name);
      const today = meant && presentByKey.get(meant.key);
      if (meant === undefined || now.only(name) === today) return [];
      const newName = today === undefined ? nameWithId(meant) : now.nameFor(today);
      if (newName === name) return [];
      file.rename(name, newName);
      return `renamed ${quote(name)} to ${quote(newName)} in ${file.path}, so that it still means ${labelOf(meant)}`;
    });
    file.save();
    return lines;
  }

  /** Gives the records with their commands and layouts. */
  instruct(present: readonly StudentRecord[]): StudentRecord[] {
    const entries = new Roster(present).entriesByStudent(this.entries());
    return present.map((record) => {
      const { command = null, layout = null } = entries.get(studentKey(record)) ?? {};
      return this.course.instruct(record, { command, layout });
    });
  }

  /** Moves what was edited in gradebook.csv to students.yaml, and says what it did. */
  adopt(edits: readonly HandEdit[], graded: readonly StudentRecord[]): string[] {
    const file = new StudentsFile(this.path);
    const roster = new Roster(graded);
    const gradedByKey = new Map(graded.map((record) => [record.key, record]));
    const usedNames = new Map(Object.keys(file.entries).map((name) => [roster.only(name), name]));
    const lines = edits.map(({ row, record: owner, changes }) => {
      const record = owner && gradedByKey.get(owner.key);
      const name = record === undefined ? nameWithId(owner ?? row) : (usedNames.get(record) ?? roster.nameFor(record));
      // An edited score is out of the total in its own row, which need be written down only if it is unusual.
      const isUsualTotal = record !== undefined && row.maxScore === this.store.lastShown(record).maxScore;
      const maxScore = isUsualTotal ? undefined : row.maxScore || undefined;
      file.set(name, changes.score === undefined ? changes : { ...changes, maxScore });
      return `kept your ${Object.keys(changes).join(' and ')} for ${labelOf(owner ?? row)} in ${file.path}`;
    });
    file.save();
    return lines;
  }

  /** Gives the records with their overrides, and tells `warn` of each score that staff should look at. */
  override(graded: readonly StudentRecord[], warn: (detail: string) => void): StudentRecord[] {
    const entries = new Roster(graded).entriesByStudent(this.entries());
    return graded.map((earlier) => {
      const { score = null, comment = '', maxScore } = entries.get(studentKey(earlier)) ?? {};
      const given = score === null && comment === '' ? null : { score, comment, maxScore };
      // An entry that is as it was is not a new decision, so it still dates from the work that it was made for.
      const isUnchanged = isDeepStrictEqual(
        earlier.override,
        given && { ...given, maxScore: maxScore ?? earlier.override?.maxScore },
      );
      const record = isUnchanged ? earlier : this.course.override(earlier, given, this.store.lastShown(earlier));
      if (score === null) return record;

      const [total, totalToday] = [record.override!.maxScore, this.store.gradeOf(record).grade.maxScore];
      if (score > total) warn(`${labelOf(record)} has ${score} points of ${total}.`);
      if (maxScore === undefined && total !== totalToday)
        warn(
          `The ${score} of ${labelOf(record)} stays out of ${total}, though the total is now ${totalToday}. ` +
            `Add "maxScore: ${total}" to their entry to confirm this, or "maxScore: ${totalToday}" to change it.`,
        );
      return record;
    });
  }
}
