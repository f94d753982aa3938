// An assignment as the API shows it.

import { z } from 'zod';
import { gapsSchema } from '../assignment/gaps.js';
import { caseSchema } from '../grading/cases/case-schema.js';
import { visibilitySchema } from '../grading/rubric.js';
import { problemSchema } from '../input/problem-schema.js';
import type { StoredAssignment } from '../store/assignments.js';
import { Refusal } from '../store/refusal.js';
import { countOutdated, countSubmissions } from '../store/submissions.js';
import type { Service } from '../worker/service.js';
import { iso, linksOf, linksSchema, timestamp } from './api.js';

const LINKS = {
  self: '',
  files: '/files',
  kit: '/kit',
  submissions: '/submissions',
  regrade: '/regrade',
  gradebook: '/gradebook',
  summary: '/summary',
  feedback: '/feedback',
  practiceKey: '/practice-key',
};

export const handInSchema = z.enum(['program', 'output']).describe('What students hand in.');
export const canGradeField = z.boolean().describe('False if it takes programs and this server does not run them.');
export const textFields = {
  handout: z.string().describe('The project text, as Markdown.'),
  handoutHtml: z.string().describe('The same as HTML, to stand inside a page.'),
};
export const shownCaseSchema = caseSchema
  .pick({ id: true, topic: true, rule: true })
  .extend({ points: z.number() })
  .strip();

export const assignmentSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    handIn: handInSchema,
    maxScore: z.number(),
    canGrade: canGradeField,
    cases: z.array(shownCaseSchema.extend({ visibility: visibilitySchema })),
    ...gapsSchema.shape,
    warnings: z
      .array(problemSchema)
      .describe('What in its folder is stale. Run `pagelab update` on the folder, and PUT it.'),
    practiceKey: z.string().describe('For students. It opens the routes under /v1/practice, and no other.'),
    submissions: z.object({
      total: z.int(),
      pending: z.int().describe('Queued or running.'),
      failed: z.int(),
      outdated: z.int().describe('Graded before the assignment last changed.'),
    }),
    createdAt: timestamp,
    updatedAt: timestamp,
    regradedAt: timestamp.nullable(),
    links: linksSchema(LINKS),
  })
  .meta({ id: 'Assignment' });
export type AssignmentView = z.infer<typeof assignmentSchema>;

export function canGrade({ takesPrograms }: Service, { outline }: StoredAssignment): boolean {
  return outline.handIn === 'output' || takesPrograms;
}

/** For a request that would exchange a good grade for none. */
export function cannotRunPrograms(): Refusal {
  return new Refusal('conflict', 'This would need programs to be run. Start the server with --run-programs.');
}

export function assignmentView(service: Service, assignment: StoredAssignment): AssignmentView {
  const { db } = service;
  const { id, key, outline } = assignment;
  const submissions = db.read(() => {
    const pending = countSubmissions(db, 'queued', key) + countSubmissions(db, 'running', key);
    const failed = countSubmissions(db, 'failed', key);
    const total = pending + failed + countSubmissions(db, 'succeeded', key);
    return { total, pending, failed, outdated: countOutdated(db, assignment) };
  });
  return {
    id,
    title: outline.title,
    handIn: outline.handIn,
    maxScore: outline.blankGrade.maxScore,
    canGrade: canGrade(service, assignment),
    cases: outline.cases,
    ...(outline.notes ?? { untested: [], mayPass: [], warnings: [] }),
    practiceKey: assignment.practiceKey,
    submissions,
    createdAt: iso(assignment.createdAt),
    updatedAt: iso(assignment.updatedAt),
    regradedAt: iso(assignment.regradedAt),
    links: linksOf(LINKS, `/v1/assignments/${id}`),
  };
}
