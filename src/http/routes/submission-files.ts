// A submission's files: as they were handed in, as source to read, and the outputs that were graded.

import { z } from 'zod';
import { problemSchema } from '../../input/problem-schema.js';
import { getSubmission } from '../../store/submissions.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams } from '../api.js';
import { boundsOf } from '../bounded.js';
import { BYTES, download, TEXT, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';
import { fileListSchema } from '../submission-view.js';

const common = { tags: ['assignments'], params: idParams };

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

const sourceListSchema = z
  .object({
    items: fileListSchema.describe("Those that are plain text, source code first. An archive's are under its name."),
    unopened: z.array(problemSchema).describe('The archives that could not be opened.'),
  })
  .meta({ id: 'SourceList' });
export type SourceList = z.infer<typeof sourceListSchema>;

const source = {
  operationId: 'getSubmissionSource',
  summary: "List a student's files with their archives opened, or read one",
  ...common,
  querystring: z.strictObject({ name: z.string().optional().describe('The text of this one, instead of the list.') }),
  response: {
    200: answers('The list, or one file in UTF-8.', { 'application/json': sourceListSchema, 'text/plain': binary }),
    ...problems(404, 413),
  },
};

export function submissionFileRoutes(api: Api, { db, executor }: Service): void {
  for (const { table, single, ...names } of FILE_ROUTES) {
    const schema = {
      ...names,
      ...common,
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

  api.get('/v1/submissions/:id/source', { schema: source }, async ({ params, query: { name } }, reply) => {
    const stored = { databasePath: db.path, key: getSubmission(db, params.id).key };
    return name === undefined
      ? reply.send(await executor.run('listSource', stored, boundsOf(reply)))
      : download(reply, TEXT, 'file', await executor.run('sourceText', { ...stored, name }, boundsOf(reply)));
  });
}
