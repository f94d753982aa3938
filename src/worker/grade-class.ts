// Grades a class for the command, several students at a time. Whatever one student's work does costs that student alone.

import type { Assignment } from '../assignment/assignment.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { instructionsFor } from '../course/course.js';
import { mapInSlots } from '../course/map-in-slots.js';
import { type Graded, gradingInputs, receiveWork, type StudentRecord, type WorkSource } from '../course/record.js';
import { Roster, type Student } from '../course/students.js';
import type { BundleFile } from '../input/bundle-file.js';
import { InputError } from '../input/problems.js';
import type { ClassFolder } from '../store/class-folder/class-folder.js';
import type { KeptGrades } from '../store/class-folder/kept-grades.js';
import { type Checker, tryToCheck } from './checks/checker.js';

export interface ClassAssignments {
  /** The only one, or the first that can be read. It gives the columns of a student whose own cannot be. */
  first: Assignment;
  /** An InputError costs this student alone. */
  of: (student: Student) => Promise<Assignment>;
}

export interface ClassGrading {
  folder: ClassFolder;
  checker: Checker;
  kept: KeptGrades;
  assignments: ClassAssignments;
  onGraded: () => void;
}

/**
 * Gives each student their grade in the folder's store, and returns their records. Only the files of those being graded
 * are in memory.
 * @param sources The work of each of `students`, in the same order.
 */
export function gradeStudents(
  students: readonly StudentRecord[],
  sources: readonly WorkSource[],
  { folder, checker, kept, assignments, onGraded }: ClassGrading,
): Promise<StudentRecord[]> {
  const roster = new Roster(students);
  const grade = async (record: StudentRecord, files: BundleFile[]): Promise<Graded> => {
    try {
      const assignment = await assignments.of(record);
      if (record.intake.problems.length > 0) throw new InputError(record.intake.problems);
      const instructions = instructionsFor(record, assignment, roster);
      const inputs = [record.student, record.id, gradingInputs(record), assignment.digest, instructions];
      return await kept.gradeFor(inputs, () => tryToCheck(checker, { assignment, work: { files, ...instructions } }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { grade: ungradableFor(assignments.first, error.problems), notes: [], digest: null };
    }
  };

  return mapInSlots(students, checker.slots, async (student, index) => {
    const { files, ...work } = await receiveWork(sources[index]!);
    const record = folder.course.takeWork(student, work, true);
    folder.store.setGrade(record, await grade(record, files));
    onGraded();
    return record;
  });
}
