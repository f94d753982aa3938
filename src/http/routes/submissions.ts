// Listing submissions, and one submission: its grade in any format, its files, what staff set on it, and removing it.

import { z } from 'zod';
import { commandSchema } from '../../assignment/command-schema.js';
import { getAssignment } from '../../store/assignments.js';
import { Refusal } from '../../store/refusal.js';
import { hasEnded } from '../../store/runs.js';
import { readEntry } from '../../store/submission-grades.js';
import { getSubmission, listSubmissions, SUBMISSION_STATUSES } from '../../store/submissions.js';
import { givenLayoutSchema } from '../../submission/layout-schema.js';
import { FEEDBACK_FORMAT_NAMES, FEEDBACK_FORMATS } from '../../worker/feedback-formats.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, json, listOf, listSchema, noQuery, pagingFields } from '../api.js';
import { canGrade, cannotRunPrograms } from '../assignment-view.js';
import { boundsOf } from '../bounded.js';
import { BYTES, download, TEXT, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';
import { submissionRow, submissionRowSchema, submissionSchema, submissionView } from '../submission-view.js';
import { readJson } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForClass, waitForSubmission } from '../waiting.js';

const MAX_IN_PAGE = 1000;

const adjustmentSchema = z
  .strictObject({
    override: z
      .strictObject({
        score: z.number().min(0).max(1e6).nullable().describe('Null for a comment alone.'),
        comment: z.string().max(10_000).default('').describe('The student sees it.'),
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
const remove = {
  operationId: 'deleteSubmission',
  summary: "Remove a student's work and its grade",
  ...one,
  querystring: noQuery,
  response: { 204: z.undefined().describe('It is gone.'), ...problems(404, 507) },
};

const FILE_ROUTES = [
  {
    table: 'files',
    operationId: 'getSubmissionFiles',
    summary: 'The files as they were handed in',
    single: { task: 'storedFile', type: BYTES },
  },
  {
    table: 'outputs',
    operationId: 'getSubmissionOutputs',
    summary: 'The outputs that were graded',
    single: { task: 'storedText', type: TEXT },
  },
] as const;

export function submissionRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, executor, tasks } = service;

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
    const { outline } = getAssignment(db, submission.assignmentId);
    const { mediaType, write } = FEEDBACK_FORMATS[request.query.format];
    return reply.type(mediaType).send(write(readEntry(db, submission, outline), outline.title));
  });

  const config = { documentedBody: { 'application/json': adjustmentSchema } };
  api.patch('/v1/submissions/:id', { schema: adjust, config }, async (request, reply) => {
    const { id, assignmentId, verdict } = getSubmission(db, request.params.id);
    const adjustment = await receive(request, uploads, (body) => Promise.resolve(readJson(body, adjustmentSchema)));
    const gradesAgain = adjustment.layout !== undefined || adjustment.command !== undefined;
    if (gradesAgain && verdict?.gradable === true && !canGrade(service, getAssignment(db, assignmentId)))
      throw cannotRunPrograms();
    await tasks.runShort('adjustSubmission', { ...adjustment, id });
    service.gradingDispatcher.wake();
    await waitForSubmission(service, id, secondsToWait(request), reply);
    return submissionView(db, id);
  });

  api.delete('/v1/submissions/:id', { schema: remove }, async ({ params }, reply) => {
    await tasks.runShort('deleteSubmission', params.id);
    service.waiters.notify(params.id);
    return reply.code(204).send();
  });

  for (const { table, single, ...names } of FILE_ROUTES) {
    const schema = {
      ...names,
      ...one,
      querystring: z.strictObject({ name: z.string().optional().describe('Just this one, and no zip.') }),
      response: {
        200: answers('All of them as a zip, or one.', { [ZIP]: binary, [single.type.split(';')[0]!]: binary }),
        ...problems(404),
      },
    };
    api.get(`/v1/submissions/:id/${table}`, { schema }, async ({ params, query: { name } }, reply) => {
      const stored = { databasePath: db.path, table, key: getSubmission(db, params.id).key };
      return name === undefined
        ? download(reply, ZIP, `${table}.zip`, await executor.run('zipStoredFiles', stored, boundsOf(reply)))
        : download(reply, single.type, 'file', await executor.run(single.task, { ...stored, name }, boundsOf(reply)));
    });
  }
}
