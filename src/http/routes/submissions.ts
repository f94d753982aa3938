// Listing submissions, and one submission: its grade in any format, what staff set on it, regrading it, and removing it.

import { z } from 'zod';
import { commandSchema } from '../../assignment/command-schema.js';
import { FEEDBACK_FORMAT_NAMES } from '../../platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../../platforms/formats.js';
import { getAssignment } from '../../store/assignments.js';
import { courseIn } from '../../store/class-in-database.js';
import { Refusal } from '../../store/refusal.js';
import { hasEnded } from '../../store/runs.js';
import { getSubmission, listSubmissions, type StoredSubmission, SUBMISSION_STATUSES } from '../../store/submissions.js';
import { givenLayoutSchema } from '../../submission/layout-schema.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, idParams, json, listOf, listSchema, noQuery, pagingFields } from '../api.js';
import { canGrade, cannotRunPrograms } from '../assignment-view.js';
import { neighboursOf, neighboursSchema } from '../neighbours.js';
import { problems } from '../plugins/problems.js';
import { submissionRow, submissionRowSchema, submissionSchema, submissionView } from '../submission-view.js';
import { readJson } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForClass, waitForSubmission } from '../waiting.js';
import { submissionFileRoutes } from './submission-files.js';

const MAX_IN_PAGE = 1000;
const MAX_POINTS = 1e6;
const MAX_COMMENT_LENGTH = 10_000;

const adjustmentSchema = z
  .strictObject({
    override: z
      .strictObject({
        score: z.number().min(0).max(MAX_POINTS).nullable().describe('Null for a comment alone.'),
        maxScore: z
          .number()
          .positive()
          .max(MAX_POINTS)
          .optional()
          .describe(
            "What the score is out of. By default a new score is out of the grade's total, and an unchanged one keeps its own.",
          ),
        comment: z.string().max(MAX_COMMENT_LENGTH).default('').describe('The student sees it.'),
      })
      .nullable()
      .optional(),
    layout: givenLayoutSchema.nullable().optional().describe('As in a rubric.'),
    command: commandSchema.nullable().optional().describe('Builds and runs the program.'),
  })
  .refine((given) => Object.keys(given).length > 0, { error: 'Give override, layout or command' });

const one = { tags: ['assignments'], params: idParams };

const list = {
  operationId: 'listSubmissions',
  summary: "List an assignment's submissions, in the order in which the students first came",
  ...one,
  querystring: z.strictObject({
    status: z.enum(SUBMISSION_STATUSES).optional(),
    student: z.string().optional().describe('A name or an id.'),
    wait: waitField,
    ...pagingFields(500),
  }),
  headers: preferHeaders,
  response: {
    200: json(`A page of at most ${MAX_IN_PAGE} submissions.`, listSchema(submissionRowSchema)),
    ...problems(404),
  },
};
const get = {
  operationId: 'getSubmission',
  summary: 'Get a submission with its grade, in any format',
  ...one,
  querystring: z.strictObject({ format: z.enum(FEEDBACK_FORMAT_NAMES).default('json'), wait: waitField }),
  headers: preferHeaders,
  response: {
    200: answers('Until grading has ended there is only `json`, and Retry-After is set.', {
      'application/json': z.union([
        submissionSchema,
        z.looseObject({ score: z.number(), tests: z.array(z.unknown()) }).describe("A platform's results."),
      ]),
      'text/plain': z.string(),
      'text/html': z.string(),
      'application/xml': z.string(),
    }),
    ...problems(404, 409),
  },
};
const adjust = {
  operationId: 'adjustSubmission',
  summary: "Set a student's override, layout or command",
  description: 'Null takes one away. Another layout or command has the submission graded again.',
  ...one,
  querystring: z.strictObject({ wait: waitField }),
  headers: preferHeaders,
  response: { 200: json('The submission.', submissionSchema), ...problems(404, 409, 413, 507) },
};
const regrade = {
  operationId: 'regradeSubmission',
  summary: 'Grade one student again',
  description: 'It uses the assignment as it is now. Their override, layout and command stay.',
  ...one,
  querystring: z.strictObject({ wait: waitField }),
  headers: preferHeaders,
  response: {
    202: json('The submission. Location is where to poll it.', submissionSchema),
    ...problems(404, 409, 507),
  },
};
const neighbours = {
  operationId: 'getNeighbours',
  summary: 'The students before and after this one, by name',
  ...one,
  querystring: noQuery,
  response: { 200: json('The ids of their submissions.', neighboursSchema), ...problems(404) },
};
const remove = {
  operationId: 'deleteSubmission',
  summary: "Remove a student's work and its grade",
  ...one,
  querystring: noQuery,
  response: { 204: z.undefined().describe('It is gone.'), ...problems(404, 507) },
};

export function submissionRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, tasks } = service;
  /** A server that runs no programs would replace a program's grade with none. */
  const requireGrader = ({ verdict, assignmentId }: StoredSubmission): void => {
    if (verdict?.gradable === true && !canGrade(service, getAssignment(db, assignmentId))) throw cannotRunPrograms();
  };

  api.get('/v1/assignments/:id/submissions', { schema: list }, async (request, reply) => {
    const { status, student, cursor } = request.query;
    const assignment = getAssignment(db, request.params.id);
    await waitForClass(service, assignment, secondsToWait(request), reply);
    const limit = Math.min(request.query.limit, MAX_IN_PAGE);
    const found = listSubmissions(db, assignment.key, { status, student, after: cursor, limit: limit + 1 });
    return listOf(found, limit, submissionRow);
  });

  api.get('/v1/submissions/:id', { schema: get }, async (request, reply) => {
    const submission = await waitForSubmission(service, request.params.id, secondsToWait(request), reply);
    if (request.query.format === 'json') return reply.send(submissionView(db, submission.id));
    if (!hasEnded(submission))
      throw new Refusal('conflict', `The submission has no grade yet, because its status is ${submission.status}.`);
    const assignment = getAssignment(db, submission.assignmentId);
    const entry = courseIn(db, assignment).entryOf(submission.record);
    const { mediaType, write } = FEEDBACK_FORMATS[request.query.format];
    return reply.type(mediaType).send(write(entry, assignment.outline.title));
  });

  const config = { documentedBody: { 'application/json': adjustmentSchema } };
  api.patch('/v1/submissions/:id', { schema: adjust, config }, async (request, reply) => {
    const submission = getSubmission(db, request.params.id);
    const { id } = submission;
    const adjustment = await receive(request, uploads, (body) => Promise.resolve(readJson(body, adjustmentSchema)));
    if (adjustment.layout !== undefined || adjustment.command !== undefined) requireGrader(submission);
    await tasks.runShort('adjustSubmission', { ...adjustment, id });
    service.gradingDispatcher.wake();
    await waitForSubmission(service, id, secondsToWait(request), reply);
    return submissionView(db, id);
  });

  api.post('/v1/submissions/:id/regrade', { schema: regrade }, async (request, reply) => {
    const { id } = request.params;
    requireGrader(getSubmission(db, id));
    await tasks.runShort('regradeSubmission', id);
    service.gradingDispatcher.wake();
    await waitForSubmission(service, id, secondsToWait(request), reply);
    return reply.code(202).header('location', `/v1/submissions/${id}`).send(submissionView(db, id));
  });

  api.get('/v1/submissions/:id/neighbours', { schema: neighbours }, ({ params }) => neighboursOf(db, params.id));

  api.delete('/v1/submissions/:id', { schema: remove }, async ({ params }, reply) => {
    await tasks.runShort('deleteSubmission', params.id);
    service.waiters.notify(params.id);
    return reply.code(204).send();
  });

  submissionFileRoutes(api, service);
}
