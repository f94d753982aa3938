// Grades a class in the executor, on every core, so that whatever one student's work does costs that student alone.

import fastq from 'fastq';
import type { Assignment } from '../assignment/assignment.js';
import type { StudentWork } from '../assignment/check-work.js';
import type { GradebookEntry } from '../course/gradebook.js';
import type { KeptGrade, KeptGrades } from '../course/regrade/kept-grades.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { InputError } from '../input/problems.js';
import type { DownloadedStudent } from '../platforms/sites/download.js';
import type { Sandbox } from '../sandbox/sandbox.js';
import { type Checker, tryToCheck } from './checks/checker.js';

export interface ClassGrading {
  checker: Checker;
  sandbox: Sandbox | null;
  kept: KeptGrades;
  /** Gives the columns of a student whose own cannot be read. */
  assignment: Assignment;
  /** An InputError costs this student alone. */
  setUp: (student: DownloadedStudent) => Promise<{ assignment: Assignment } & Omit<StudentWork, 'files'>>;
  onGraded: () => void;
}

export interface GradedStudent extends Omit<GradebookEntry, 'override'> {
  /** Whether nothing had changed, so that an earlier grade stands. */
  wasKept: boolean;
}

/** In the order of the students. Only the files of those being graded are in memory. */
export async function gradeStudents(
  students: readonly DownloadedStudent[],
  grading: ClassGrading,
): Promise<GradedStudent[]> {
  const { checker, assignment, onGraded } = grading;
  const queue = fastq.promise(async (one: DownloadedStudent): Promise<GradedStudent> => {
    const graded = await gradeStudent(one, grading).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      return { grade: ungradableFor(assignment, error.problems), notes: [], digest: null, wasKept: false };
    });
    onGraded();
    return { ...graded, student: one.student, id: one.id, late: one.late, notes: [...one.notes, ...graded.notes] };
  }, checker.slots);
  return Promise.all(students.map((one) => queue.push(one))).finally(() => void queue.kill());
}

async function gradeStudent(
  one: DownloadedStudent,
  { checker, kept, setUp }: ClassGrading,
): Promise<KeptGrade & { wasKept: boolean }> {
  const { assignment, ...own } = await setUp(one);
  const work = { ...own, files: await one.read() };
  const key = kept.keyOf(one, assignment, work);
  const earlier = kept.find(key);
  if (earlier !== null) return { ...earlier, wasKept: true };

  const { grade, notes, digest, isOurFault } = await tryToCheck(checker, { assignment, work });
  if (isOurFault !== true) kept.keep(key, { grade, notes, digest });
  return { grade, notes, digest, wasKept: false };
}
