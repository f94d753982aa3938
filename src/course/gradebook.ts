// A class's grades as CSV, a row for each student.

import { type AnyGrade, isFinal, partsOf } from '../grading/any-grade.js';
import { formatProblem, printable } from '../input/problems.js';
import { csvLines } from '../report/csv.js';
import type { Student } from './students.js';

/** What staff decided for a student. */
export interface Override {
  /** It counts instead of the grade's score. Null for a comment alone. */
  score: number | null;
  comment: string;
  /** The assignment's total when the score was given. Without it, the grade's total stands. */
  maxScore?: number | null;
}

export interface GradebookEntry extends Student {
  late: boolean;
  grade: AnyGrade;
  /** Which of their files were chosen or skipped, and which are missing. */
  notes: string[];
  override: Override | null;
  /** Whether newer files have come since the override was made. */
  isOverrideOlder?: boolean;
  /** Equal for students who handed in identical files. Null if they have no files to compare. */
  digest: string | null;
}

/** Null for work that could not be graded or that needs review, so that nobody imports a zero by mistake. */
export function scoreOf({ grade, override }: Pick<GradebookEntry, 'grade' | 'override'>): number | null {
  return override?.score ?? (isFinal(grade) ? grade.score : null);
}

/** The total that `scoreOf` is out of. An override keeps its own, though the assignment's may since have changed. */
export function totalOf({ grade, override }: Pick<GradebookEntry, 'grade' | 'override'>): number {
  return (typeof override?.score === 'number' ? override.maxScore : null) ?? grade.maxScore;
}

/** Why the grade is not final. Empty if it is. */
export function causesOf({ review, errors, score }: AnyGrade): string[] {
  const lead = review.length === 0 ? [] : [`Needs review. The provisional score is ${score}.`];
  return [...lead, ...review.map(formatProblem), ...errors.map(formatProblem)];
}

/** What staff should know about an override, since things have changed after they made it. */
function overrideNotes(entry: GradebookEntry): string[] {
  const { maxScore } = entry.grade;
  return [
    ...(entry.isOverrideOlder === true ? ['Newer files have come since the override was made.'] : []),
    ...(totalOf(entry) === maxScore
      ? []
      : [`The override was given out of ${totalOf(entry)}, and the computed score is out of ${maxScore}.`]),
  ];
}

/** The header, and then a row for each entry. */
export function gradebookRows(entries: readonly GradebookEntry[]): unknown[][] {
  const parts = [...new Set(entries.flatMap(({ grade }) => partsOf(grade).map(({ id }) => id)))];
  const rows = entries.map((entry) => {
    const { student, id, late, grade, notes, override } = entry;
    const scores = new Map(isFinal(grade) ? partsOf(grade).map((part) => [part.id, part.score]) : []);
    return [
      printable(student),
      grade.gradable,
      scoreOf(entry),
      totalOf(entry),
      ...parts.map((part) => scores.get(part)),
      grade.diagnoses.map((diagnosis) => diagnosis.id).join(' '),
      [...causesOf(grade), ...notes.map(printable), ...overrideNotes(entry)].join(' '),
      printable(id ?? ''),
      late,
      scoreOf({ grade, override: null }),
      printable(override?.comment.replace(/\s+/g, ' ') ?? ''),
    ];
  });
  const header = ['student', 'gradable', 'score', 'maxScore', ...parts, 'diagnoses', 'notes'];
  return [[...header, 'id', 'late', 'computedScore', 'comment'], ...rows];
}

export function gradebookCsv(entries: readonly GradebookEntry[]): string {
  return forExcel(csvLines(gradebookRows(entries)));
}

/** Excel reads UTF-8 only after a byte-order mark. Plain ASCII needs none, and scripts are spared it. */
export function forExcel(csv: string): string {
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
