// An assignment's class as a whole: regrading it, and its gradebook, summary and feedback.

import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { similarSummary } from '../../course/similar/compare-class.js';
import { similarSummarySchema } from '../../course/similar/schemas.js';
import { classSummarySchema } from '../../course/summary.js';
import { atMostOne } from '../../bundle/read-upload.js';
import { InputError } from '../../input/problems.js';
import { FEEDBACK_FORMAT_NAMES } from '../../platforms/format-names.js';
import { GRADEBOOK_SITES } from '../../platforms/sites/site-names.js';
import { getAssignment } from '../../store/assignments.js';
import { Refusal } from '../../store/refusal.js';
import { countUnregraded, hasGradableWork, listScoreChanges } from '../../store/submission-grades.js';
import type { ClassGradebook, StoredClass } from '../../worker/executor/class-exports.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, iso, json, timestamp } from '../api.js';
import { canGrade, cannotRunPrograms } from '../assignment-view.js';
import { boundsOf } from '../bounded.js';
import { CSV, download, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';
import { BODY, filesOfParts } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, type WaitingRequest, waitField, waitForClass } from '../waiting.js';

/** Once a class is graded, its summary waits this long for similar programs, which is enough for a thousand. */
const SIMILAR_WAIT_SECONDS = 30;

const score = z.number().nullable();
const regradeSchema = z
  .object({
    startedAt: timestamp,
    pending: z.int().describe('How many are still to be graded again. The list of changes is complete once this is 0.'),
    changes: z.array(
      z.object({
        id: z.string().describe("The submission's."),
        student: z.string(),
        studentId: z.string().nullable(),
        before: score.describe('The computed score. Null if it was not final.'),
        after: score,
        override: score.describe('The score that staff set, which counts instead of either.'),
      }),
    ),
  })
  .meta({ id: 'Regrade' });
export type RegradeView = z.infer<typeof regradeSchema>;

const summarySchema = z.object({
  ...classSummarySchema.shape,
  ...similarSummarySchema.shape,
  isSimilarPending: z
    .boolean()
    .describe('The programs are still being compared, and `similar` is empty until they are.'),
  pending: z.int().describe('Still to be graded. They count in `students`, and in nothing else.'),
});
export type SummaryView = z.infer<typeof summarySchema>;

const formatField = z.enum(['csv', ...GRADEBOOK_SITES]);
const reportSchema = z
  .object({
    format: formatField,
    csv: z.string(),
    unmatched: z.array(z.object({ student: z.string(), id: z.string().nullable() })).describe('Students with no row.'),
    absent: z.array(z.string()).describe("The export's rows that no submission matched. They are as they were."),
    notes: z.array(z.string()).describe('What was decided, such as the column.'),
  })
  .meta({ id: 'GradebookReport' });
export type GradebookReport = z.infer<typeof reportSchema>;

const wait = waitField;
const common = {
  tags: ['assignments'],
  params: idParams,
  querystring: z.strictObject({ wait }),
  headers: preferHeaders,
};
const gradebookFields = {
  wait,
  column: z.string().min(1).max(500).optional().describe("The title of a site's column. By default, the assignment's."),
  report: z.enum(['true', 'false']).optional().describe('Answer with JSON that also says who was not matched.'),
};
const gradebookAnswer = answers('A student with no score has a blank. Pagelab-Unmatched counts those with no row.', {
  'text/csv': z.string(),
  'application/json': reportSchema,
});

const regrade = {
  operationId: 'regrade',
  summary: 'Grade every submission again',
  description: "Overrides, and students' own layouts and commands, stay.",
  ...common,
  response: {
    202: json('The regrade so far. Location is where to poll it.', regradeSchema),
    ...problems(404, 409, 507),
  },
};
const lastRegrade = {
  operationId: 'getRegrade',
  summary: 'Whose score the last regrade changed',
  ...common,
  response: { 200: json('The regrade so far.', regradeSchema), ...problems(404) },
};
const gradebook = {
  operationId: 'getGradebook',
  summary: "The gradebook, in pagelab's columns or a course site's",
  ...common,
  querystring: z.strictObject({ format: formatField.default('csv'), ...gradebookFields }),
  response: { 200: gradebookAnswer, ...problems(404) },
};
const fill = {
  operationId: 'fillGradebook',
  summary: 'Fill in the gradebook that a course site exported',
  description: 'The site is recognised by the header. Nothing is stored.',
  ...common,
  querystring: z.strictObject({ format: z.enum(GRADEBOOK_SITES).optional(), ...gradebookFields }),
  response: { 200: gradebookAnswer, ...problems(404, 413) },
};
const summary = {
  operationId: 'getClassSummary',
  summary: 'The spread of scores, the commonest mistakes, who needs review, and identical or similar work',
  description: `Once the class is graded, it waits up to ${SIMILAR_WAIT_SECONDS} s for new programs to be compared, unless wait is 0.`,
  ...common,
  response: { 200: json('The class at a glance.', summarySchema), ...problems(404) },
};
const feedback = {
  operationId: 'getClassFeedback',
  summary: "Every student's feedback",
  ...common,
  querystring: z.strictObject({ format: z.enum(FEEDBACK_FORMAT_NAMES).default('html'), wait }),
  response: { 200: answers('A file for each student.', { [ZIP]: binary }), ...problems(404) },
};

export function classRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, executor, tasks } = service;
  const classOf = async (
    request: WaitingRequest & { params: { id: string } },
    reply: FastifyReply,
  ): Promise<StoredClass> => {
    await waitForClass(service, getAssignment(db, request.params.id), secondsToWait(request), reply);
    const { key, outline } = getAssignment(db, request.params.id);
    return { databasePath: db.path, key, outline };
  };
  const regradeView = (id: string): RegradeView =>
    db.read(() => {
      const { key, regradedAt } = getAssignment(db, id);
      if (regradedAt === null) throw new Refusal('not-found', 'This assignment has not been regraded.');
      return { startedAt: iso(regradedAt), pending: countUnregraded(db, key), changes: listScoreChanges(db, key) };
    });

  api.post('/v1/assignments/:id/regrade', { schema: regrade }, async (request, reply) => {
    const assignment = getAssignment(db, request.params.id);
    if (!canGrade(service, assignment) && hasGradableWork(db, assignment.key)) throw cannotRunPrograms();
    await tasks.runLong('startRegrade', assignment.key);
    service.gradingDispatcher.wake();
    await waitForClass(service, assignment, secondsToWait(request), reply);
    return reply
      .code(202)
      .header('location', `/v1/assignments/${assignment.id}/regrade`)
      .send(regradeView(assignment.id));
  });

  api.get('/v1/assignments/:id/regrade', { schema: lastRegrade }, async (request, reply) => {
    await classOf(request, reply);
    return regradeView(request.params.id);
  });

  api.get('/v1/assignments/:id/gradebook', { schema: gradebook }, async (request, reply) => {
    const { format, column, report } = request.query;
    const task = { ...(await classOf(request, reply)), format, column };
    return sendGradebook(reply, await executor.run('classGradebook', task, boundsOf(reply)), report);
  });

  const documentedBody = { 'multipart/form-data': z.object({ file: binary }), 'text/csv': z.string() };
  api.post('/v1/assignments/:id/gradebook', { schema: fill, config: { documentedBody } }, (request, reply) =>
    receive(request, uploads, async ({ parts, buffer }) => {
      const { format, column, report } = request.query;
      const exported =
        parts === null ? { name: BODY, bytes: buffer.view() } : atMostOne('file', filesOfParts(parts, []));
      if (!exported?.bytes.length) throw InputError.of(BODY, "Send the course site's exported gradebook, as CSV.");
      const task = { ...(await classOf(request, reply)), format, column, exported };
      return sendGradebook(reply, await executor.run('classGradebook', task, boundsOf(reply, buffer.length)), report);
    }),
  );

  api.get('/v1/assignments/:id/summary', { schema: summary }, async (request, reply) => {
    const grades = await executor.run('summariseClass', await classOf(request, reply), boundsOf(reply));
    const seconds = grades.pending > 0 || request.query.wait === 0 ? 0 : SIMILAR_WAIT_SECONDS;
    const comparison = await service.similar.within(seconds, getAssignment(db, request.params.id));
    const similar = similarSummary(comparison ?? { pairs: [], skipped: [] });
    return { ...grades, ...similar, isSimilarPending: comparison === null };
  });

  api.get('/v1/assignments/:id/feedback', { schema: feedback }, async (request, reply) => {
    const task = { ...(await classOf(request, reply)), format: request.query.format };
    return download(reply, ZIP, 'feedback.zip', await executor.run('classFeedback', task, boundsOf(reply)));
  });
}

function sendGradebook(reply: FastifyReply, made: ClassGradebook, report?: string): FastifyReply {
  reply.header('pagelab-unmatched', made.unmatched.length);
  if (report === 'true') return reply.send(made);
  const name = made.format === 'csv' ? 'gradebook.csv' : `gradebook-${made.format}.csv`;
  return download(reply, CSV, name, Buffer.from(made.csv));
}
