// A submission as the API shows it: briefly in a list, and alone with its grade and its files.

import { z } from 'zod';
import { programGradeSchema } from '../grading/cases/program-grade.js';
import { gradeSchema } from '../grading/grade-schema.js';
import type { Database } from '../store/database.js';
import { FILE_TABLES } from '../store/packed-files.js';
import { readGraded } from '../store/submission-grades.js';
import { getSubmission, type StoredSubmission, SUBMISSION_STATUSES } from '../store/submissions.js';
import { givenLayoutSchema } from '../submission/layout-schema.js';
import { iso, linksOf, linksSchema, timestamp } from './api.js';

const LINKS = { self: '', files: '/files', outputs: '/outputs' };

const rowFields = {
  id: z.string(),
  assignmentId: z.string(),
  student: z.string(),
  studentId: z.string().nullable().describe("The course site's id for the student."),
  late: z.boolean(),
  status: z.enum(SUBMISSION_STATUSES),
  score: z.number().nullable().describe("As in the gradebook: the override's, or else the grade's if it is final."),
  computedScore: z.number().nullable().describe("The grade's own, even if it is provisional."),
  maxScore: z.number().nullable(),
  gradable: z.boolean().nullable().describe('Null until grading has ended.'),
  needsReview: z.boolean().describe('Grading has ended, and there is no score.'),
  mistakes: z.array(z.string()).describe("The ids of the grade's diagnoses."),
  outdated: z.boolean().describe('The assignment has changed since this was graded.'),
  override: z
    .object({ score: z.number().nullable(), comment: z.string() })
    .nullable()
    .describe('What staff decided. It outlives a regrade and newer files.'),
  overrideIsOlder: z.boolean().describe('Newer files have come since the override was made.'),
  error: z.string().nullable().describe('Why grading failed. The cause is not in the work, so a regrade may succeed.'),
  submittedAt: timestamp,
  finishedAt: timestamp.nullable(),
  links: linksSchema(LINKS),
};

export const submissionRowSchema = z.object(rowFields).meta({ id: 'SubmissionRow' });
export type SubmissionRow = z.infer<typeof submissionRowSchema>;

const fileList = z.array(z.object({ name: z.string(), size: z.int() }));
const ownFields = {
  ...rowFields,
  notes: z.array(z.string()).describe('What was chosen, passed over or missing.'),
  givenLayout: givenLayoutSchema.nullable().describe('The `layout` that staff set.'),
  command: z.string().nullable().describe('The command that staff set.'),
  files: fileList.describe('As they were handed in.'),
  outputs: fileList.describe('What was graded, with the outputs of hidden cases.'),
};

/** As in every other answer. The grade's own `score` gives way to the gradebook's. */
const idFirst: object = { id: rowFields.id };

export const submissionSchema = z
  .union([
    z.object({ ...idFirst, ...gradeSchema.shape, ...ownFields }).describe('With the grade of two files.'),
    z.object({ ...idFirst, ...programGradeSchema.shape, ...ownFields }).describe("With a program's grade."),
    z.object(ownFields).describe('Until it has succeeded.'),
  ])
  .meta({ id: 'Submission' });
export type SubmissionView = z.infer<typeof submissionSchema>;

export function submissionRow(submission: StoredSubmission): SubmissionRow {
  const { id, assignmentId, student, studentId, late, status, verdict, override, error } = submission;
  const score = override?.score ?? (verdict?.isFinal === true ? verdict.score : null);
  const gradable = verdict?.gradable ?? (status === 'failed' ? false : null);
  return {
    id,
    assignmentId,
    student,
    studentId,
    late,
    status,
    score,
    computedScore: verdict?.gradable === true ? verdict.score : null,
    maxScore: verdict?.maxScore ?? null,
    gradable,
    needsReview: gradable !== null && score === null,
    mistakes: verdict?.diagnoses ?? [],
    outdated: submission.isOutdated,
    override,
    overrideIsOlder: submission.isOverrideOlder,
    error,
    submittedAt: iso(submission.submittedAt),
    finishedAt: iso(submission.finishedAt),
    links: linksOf(LINKS, `/v1/submissions/${id}`),
  };
}

export function submissionView(db: Database, id: string): SubmissionView {
  return db.read(() => {
    const submission = getSubmission(db, id);
    const graded = readGraded(db, submission);
    const own = {
      ...submissionRow(submission),
      notes: [...submission.intake.notes, ...(graded?.notes ?? [])],
      givenLayout: submission.layout,
      command: submission.command,
      files: FILE_TABLES.files.list(db, submission.key),
      outputs: graded === null ? [] : FILE_TABLES.outputs.list(db, submission.key),
    };
    return { ...graded?.grade, ...own };
  });
}
