// Making, listing, replacing and deleting assignments, and renewing a practice key.

import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { seedSchema, topicPointsSchema } from '../../assignment/folder/assignment-file.js';
import { looksLikeJson } from '../../bundle/json-bundle.js';
import { atMostOne } from '../../bundle/read-upload.js';
import { archiveKindOf } from '../../input/archive/kind.js';
import { documentOf, readDocument, validate } from '../../input/document.js';
import { InputError } from '../../input/problems.js';
import { configSchema } from '../../machine/config.js';
import { type AssignmentContent, getAssignment, listAssignments } from '../../store/assignments.js';
import type { AssignmentUpload } from '../../worker/executor/intake.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, json, listOf, listSchema, noQuery, pagingFields } from '../api.js';
import { type AssignmentView, assignmentSchema, assignmentView, handInSchema } from '../assignment-view.js';
import { boundsOf } from '../bounded.js';
import { download, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';
import { BODY, filesOfParts, readFields, readJson } from '../upload/forms.js';
import { type Body, receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForClass } from '../waiting.js';

const MAX_IN_PAGE = 200;

/** What a new assignment is made from. */
export const recipeSchema = z.strictObject({
  seed: seedSchema,
  handIn: handInSchema.optional(),
  title: z.string().trim().min(1).max(200).optional(),
  config: configSchema.optional().describe('Your own numbers. A reading that is given here is no longer free.'),
  topics: topicPointsSchema.optional().describe('Points by topic. A topic that is left out is worth nothing.'),
});
/** In a form, these come as JSON or YAML, in a field or a file. */
const DOCUMENT_FIELDS = ['config', 'topics'];
const formFields = recipeSchema.partial();
const plainFields = formFields.omit({ config: true, topics: true });

const documentedBody = {
  'application/json': recipeSchema.describe('A new assignment with the usual cases.'),
  'application/octet-stream': binary.describe("An assignment's folder, or a bundle, as a zip, tar or tar.gz."),
  'multipart/form-data': plainFields.extend({
    config: z.string().optional().describe('Your own numbers, as JSON or YAML.'),
    topics: z.string().optional().describe('Points by topic, as JSON or YAML.'),
    files: z.array(binary).optional().describe('The same, loose or packed. With `seed`, your own input for a new one.'),
  }),
};

const tags = ['assignments'];
const one = { tags, params: idParams, querystring: noQuery };

const create = {
  operationId: 'createAssignment',
  summary: 'Make or upload an assignment',
  tags,
  querystring: noQuery,
  response: { 201: json('The assignment, which is on disk.', assignmentSchema), ...problems(413, 507) },
};
const list = {
  operationId: 'listAssignments',
  summary: 'List assignments, newest first',
  tags,
  querystring: z.strictObject({ ...pagingFields(50) }),
  response: { 200: json(`A page of at most ${MAX_IN_PAGE} assignments.`, listSchema(assignmentSchema)) },
};
const get = {
  operationId: 'getAssignment',
  summary: 'Get an assignment, or wait until its class is graded',
  ...one,
  querystring: z.strictObject({ wait: waitField }),
  headers: preferHeaders,
  response: { 200: json('Retry-After is set while a submission is pending.', assignmentSchema), ...problems(404) },
};
const replace = {
  operationId: 'replaceAssignment',
  summary: "Replace an assignment's files",
  description: 'Its id, its practice key and its submissions stay. Their grades stand until a regrade.',
  ...one,
  response: { 200: json('The assignment.', assignmentSchema), ...problems(404, 413, 507) },
};
const remove = {
  operationId: 'deleteAssignment',
  summary: 'Remove an assignment with all its submissions',
  ...one,
  response: { 204: z.undefined().describe('It is gone.'), ...problems(404, 507) },
};
const files = {
  operationId: 'getAssignmentFiles',
  summary: "The assignment's folder as a zip, hidden cases included",
  ...one,
  response: { 200: answers('Ready to edit and to PUT.', { [ZIP]: binary }), ...problems(404) },
};
const renew = {
  operationId: 'renewPracticeKey',
  summary: 'Make a new practice key, and end the old one',
  ...one,
  response: { 200: json('The assignment, with its new key.', assignmentSchema), ...problems(404, 507) },
};

export function assignmentRoutes(api: Api, service: Service, uploads: UploadMemory): void {
  const { db, executor, tasks } = service;
  const config = { documentedBody };
  const viewOf = (id: string): AssignmentView => assignmentView(service, getAssignment(db, id));
  const accept = <Value>(
    request: FastifyRequest,
    reply: FastifyReply,
    store: (content: AssignmentContent) => Promise<Value>,
  ): Promise<Value> =>
    receive(request, uploads, async (body) =>
      store(await executor.run('acceptAssignment', uploadOf(body, service), boundsOf(reply, body.buffer.length))),
    );

  api.post('/v1/assignments', { schema: create, config }, async (request, reply) => {
    const view = viewOf(await accept(request, reply, (content) => tasks.runLong('insertAssignment', content)));
    return reply.code(201).header('location', view.links.self).send(view);
  });

  api.get('/v1/assignments', { schema: list }, ({ query }) => {
    const limit = Math.min(query.limit, MAX_IN_PAGE);
    return listOf(listAssignments(db, limit + 1, query.cursor), limit, (stored) => assignmentView(service, stored));
  });

  api.get('/v1/assignments/:id', { schema: get }, async (request, reply) => {
    await waitForClass(service, getAssignment(db, request.params.id), secondsToWait(request), reply);
    return viewOf(request.params.id);
  });

  api.put('/v1/assignments/:id', { schema: replace, config }, async (request, reply) => {
    const { id, key } = getAssignment(db, request.params.id);
    await accept(request, reply, (content) => tasks.runLong('replaceAssignment', { ...content, key }));
    return viewOf(id);
  });

  api.delete('/v1/assignments/:id', { schema: remove }, async ({ params }, reply) => {
    await tasks.runLong('deleteAssignment', params.id);
    return reply.code(204).send();
  });

  api.get('/v1/assignments/:id/files', { schema: files }, async ({ params }, reply) => {
    const stored = { databasePath: db.path, table: 'assignment', key: getAssignment(db, params.id).key } as const;
    return download(reply, ZIP, 'assignment.zip', await executor.run('zipStoredFiles', stored, boundsOf(reply)));
  });

  api.post('/v1/assignments/:id/practice-key', { schema: renew }, async ({ params }) => {
    await tasks.runShort('renewPracticeKey', getAssignment(db, params.id).key);
    return viewOf(params.id);
  });
}

function uploadOf(body: Body, service: Service): AssignmentUpload {
  const { fields, files: given } = contentOf(body);
  const { seed, ...choices } = fields;
  if (seed !== undefined)
    return { files: given, recipe: { seed: String(seed), ...choices, toolchains: service.toolchains() } };
  if (given.length === 0)
    throw InputError.of(BODY, 'Send an assignment\'s folder as a zip, tar or tar.gz, or JSON such as {"seed": "x"}.');
  if (Object.values(choices).some((value) => value !== undefined))
    throw InputError.of(
      BODY,
      'title, handIn, config and topics go with a seed. A folder has them in its assignment.yaml.',
    );
  return { files: given, recipe: null };
}

function contentOf(body: Body): { fields: z.output<typeof formFields>; files: AssignmentUpload['files'] } {
  if (body.parts !== null) {
    const { fields, others } = readFields(body.parts, {}, plainFields);
    const documents = DOCUMENT_FIELDS.flatMap((name) => {
      const part = atMostOne(
        name,
        others.filter(({ field }) => field === name),
      );
      return part === null ? [] : [[name, readDocument({ name, bytes: part.bytes }).value]];
    });
    const fileParts = others.filter(({ field }) => !DOCUMENT_FIELDS.includes(field));
    return {
      fields: validate(documentOf('request', { ...fields, ...Object.fromEntries(documents) }), formFields),
      files: filesOfParts(fileParts, Object.keys(formFields.shape)),
    };
  }
  const bytes = body.buffer.view();
  if (archiveKindOf(bytes) !== null) return { fields: {}, files: [{ name: BODY, bytes }] };
  return { fields: looksLikeJson(bytes) ? readJson(body, recipeSchema) : {}, files: [] };
}
