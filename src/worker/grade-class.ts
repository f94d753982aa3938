// Grades a class in the executor, so that whatever one student's files do costs that student alone.

import fastq from 'fastq';
import type { StudentSubmission } from '../assignment/find-submissions.js';
import type { GradebookEntry } from '../assignment/gradebook.js';
import { ungradable } from '../grading/judge.js';
import { InputError } from '../input/problems.js';
import type { Executor } from './executor/executor.js';
import type { StudentRequest } from './executor/grading.js';

/** In a bundle's path, it gives each student their own input. */
export const STUDENT = '{student}';

/** In the order of the submissions. `onGraded` sees each as soon as it is done. */
export function gradeSubmissions(
  executor: Executor,
  submissions: StudentSubmission[],
  setup: Omit<StudentRequest, 'submission'>,
  onGraded: (entry: GradebookEntry) => void,
): Promise<GradebookEntry[]> {
  const queue = fastq.promise(async (submission: StudentSubmission) => {
    const { student } = submission;
    const request = { ...setup, submission, bundlePath: setup.bundlePath.split(STUDENT).join(student) };
    const entry = await executor.run('gradeStudent', request, { isLarge: true }).catch((error: Error) => {
      const problems =
        error instanceof InputError ? error.problems : [{ file: student, line: null, detail: error.message }];
      return { student, grade: ungradable(problems, setup.rubric), missing: [] };
    });
    onGraded(entry);
    return entry;
  }, executor.slowPlaces);
  return Promise.all(submissions.map((submission) => queue.push(submission)));
}
