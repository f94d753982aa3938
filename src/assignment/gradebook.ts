// A class's grades as CSV, a row for each student.

import type { Grade } from '../grading/grade-schema.js';
import { formatProblem, printable } from '../input/problems.js';
import { csvLines } from '../report/csv.js';

export interface GradebookEntry {
  student: string;
  grade: Grade;
  /** The files that were not handed in. */
  missing: string[];
}

/** A submission that could not be graded, or that needs review, has blank scores, so that nobody imports a zero by mistake. */
export function gradebookCsv(entries: readonly GradebookEntry[]): string {
  const checks = entries[0]?.grade.checks.map(({ id }) => id) ?? [];
  const rows = entries.map(({ student, grade, missing }) => {
    const shown = (score: number): number | null => (isFinal(grade) ? score : null);
    const review =
      grade.review.length === 0
        ? []
        : [`Needs review. The provisional score is ${grade.score}.`, ...grade.review.map(formatProblem)];
    const notes = [...review, ...grade.errors.map(formatProblem), ...missing.map((file) => `${file} is missing.`)];
    const diagnoses = grade.diagnoses.map(({ id }) => id).join(' ');
    return [
      printable(student),
      grade.gradable,
      shown(grade.score),
      grade.maxScore,
      ...grade.checks.map(({ score }) => shown(score)),
      diagnoses,
      notes.join(' '),
    ];
  });
  return csvLines([['student', 'gradable', 'score', 'maxScore', ...checks, 'diagnoses', 'notes'], ...rows]);
}

export const isFinal = ({ gradable, review }: Grade): boolean => gradable && review.length === 0;
