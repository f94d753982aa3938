// The assignment of each student. `{student}` in its path gives each their own.

import { existsSync } from 'node:fs';
import type { Assignment } from '../assignment/assignment.js';
import { nameInFiles, Roster, type Student } from '../course/students.js';
import { InputError } from '../input/problems.js';
import type { ClassAssignments } from '../worker/grade-class.js';
import type { RubricOptions } from './grade.js';
import { assignmentAt } from './read-assignment.js';

const STUDENT = '{student}';

/** Throws an InputError unless one can be read, so that a bad rubric is reported once, before any grading. */
export async function assignmentsAt(
  pattern: string,
  students: readonly Student[],
  options: RubricOptions,
): Promise<ClassAssignments & { paths: string[] }> {
  if (!pattern.includes(STUDENT)) {
    const first = await assignmentAt(pattern, options);
    return { first, paths: [pattern], of: () => Promise.resolve(first) };
  }

  const roster = new Roster(students);
  const pathOf = (one: Student): string => {
    // Slashes and a leading dot are replaced, so that a student's name cannot lead to another folder.
    const names = [
      one.id ?? one.student,
      roster.nameFor(one),
      nameInFiles(one),
      one.student,
      one.student.normalize('NFD'),
    ];
    const paths = names.map((name) => pattern.split(STUDENT).join(name.replace(/[/\\\0]|^\./g, '_')));
    return paths.find((path) => existsSync(path)) ?? paths[0]!;
  };
  const of = (one: Student): Promise<Assignment> => assignmentAt(pathOf(one), options);
  let failure: InputError | undefined;
  for (const one of students) {
    try {
      return { first: await of(one), paths: students.map(pathOf), of };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failure ??= error;
    }
  }
  throw failure!;
}
