// A submission as the API shows it: briefly in a list, and alone with its grade and its files.

import { z } from 'zod';
import { isOverrideOlder } from '../course/record.js';
import { programGradeSchema } from '../grading/cases/program-grade.js';
import { gradeSchema } from '../grading/grade-schema.js';
import type { Database } from '../store/database.js';
import { FILE_TABLES } from '../store/packed-files.js';
import { readGraded } from '../store/submission-grades.js';
import { getSubmission, type StoredSubmission, SUBMISSION_STATUSES } from '../store/submissions.js';
import { givenLayoutSchema } from '../submission/layout-schema.js';
import { iso, linksOf, linksSchema, timestamp } from './api.js';

const LINKS = {
  self: '',
  files: '/files',
  source: '/source',
  outputs: '/outputs',
  regrade: '/regrade',
  neighbours: '/neighbours',
};

const rowFields = {
  id: z.string(),
  assignmentId: z.string(),
  student: z.string(),
  studentId: z.string().nullable().describe("The course site's id for the student."),
  late: z.boolean(),
  status: z.enum(SUBMISSION_STATUSES),
  score: z.number().nullable().describe("As in the gradebook: the override's, or else the grade's if it is final."),
  maxScore: z
    .number()
    .nullable()
    .describe('What `score` is out of. An override keeps the total that it was given under.'),
  computedScore: z.number().nullable().describe("The grade's own score, even if it is provisional."),
  computedMaxScore: z.number().nullable().describe('What `computedScore` is out of.'),
  gradable: z.boolean().nullable().describe('Null until grading has ended.'),
  needsReview: z.boolean().describe('Grading has ended, and there is no score.'),
  mistakes: z.array(z.string()).describe("The ids of the grade's diagnoses."),
  failedCases: z.array(z.string()).describe('The ids of the small cases that a program failed.'),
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

export const fileListSchema = z.array(z.object({ name: z.string(), size: z.int() }));
const ownFields = {
  ...rowFields,
  notes: z.array(z.string()).describe('Which files were chosen or skipped, and which are missing.'),
  givenLayout: givenLayoutSchema.nullable().describe('The `layout` that staff set.'),
  command: z.string().nullable().describe('The command that staff set.'),
  files: fileListSchema.describe('As they were handed in.'),
  outputs: fileListSchema.describe('What was graded, with the outputs of hidden cases.'),
};

/** Puts `id` first, as in every other answer. The fields after the grade's replace its `score` and `maxScore`. */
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
  const { id, assignmentId, record, status, verdict, error } = submission;
  const { student, late, override } = record;
  const score = override?.score ?? (verdict?.isFinal === true ? verdict.score : null);
  const gradable = verdict?.gradable ?? (status === 'failed' ? false : null);
  return {
    id,
    assignmentId,
    student,
    studentId: record.id,
    late,
    status,
    score,
    maxScore: (typeof override?.score === 'number' ? override : verdict)?.maxScore ?? null,
    computedScore: verdict?.gradable === true ? verdict.score : null,
    computedMaxScore: verdict?.maxScore ?? null,
    gradable,
    needsReview: gradable !== null && score === null,
    mistakes: verdict?.diagnoses ?? [],
    failedCases: verdict?.failedCases ?? [],
    outdated: submission.isOutdated,
    override,
    overrideIsOlder: isOverrideOlder(record),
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
    const { intake, layout, command } = submission.record;
    const own = {
      ...submissionRow(submission),
      notes: [...intake.notes, ...(graded?.notes ?? [])],
      givenLayout: layout,
      command,
      files: FILE_TABLES.files.list(db, submission.key),
      outputs: graded === null ? [] : FILE_TABLES.outputs.list(db, submission.key),
    };
    return { ...graded?.grade, ...own };
  });
}
