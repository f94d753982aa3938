// POST /v1/paging: one process's faults on a reference string or an address trace. Nothing is stored.

import { z } from 'zod';
import { InputError, quote } from '../../input/problems.js';
import { pagingBodySchema, pagingQuerySchema } from '../../report/paging/request.js';
import { pagingSchema } from '../../report/paging/schemas.js';
import type { PagingRequest } from '../../worker/executor/paging.js';
import type { Service } from '../../worker/service.js';
import { type Api, binary, json } from '../api.js';
import { boundsOf, sendPackedJson } from '../bounded.js';
import { problems } from '../plugins/problems.js';
import { type Body, receive, textOf } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';

const schema = {
  operationId: 'pageTrace',
  tags: ['paging'],
  summary: 'Count the faults of one process on a reference string or an address trace',
  querystring: pagingQuerySchema,
  response: { 200: json('A result for each policy and number of frames.', pagingSchema), ...problems(413) },
};

const trace = binary.describe('The references, in any form, plain or gzipped.');
const documentedBody = {
  'application/json': pagingBodySchema,
  'application/octet-stream': trace,
  'multipart/form-data': z.object({ file: trace, ...pagingQuerySchema.shape }),
};

export function pagingRoute(api: Api, { executor }: Service, uploads: UploadMemory): void {
  api.post('/v1/paging', { schema, config: { documentedBody } }, async (request, reply) => {
    const packed = await receive(request, uploads, (body) =>
      executor.run('pageUpload', requestOf(body, request.query), boundsOf(reply, body.buffer.length)),
    );
    return sendPackedJson(reply, packed);
  });
}

function requestOf({ parts, buffer }: Body, query: z.infer<typeof pagingQuerySchema>): PagingRequest {
  if (parts === null) return { file: { name: 'request body', bytes: buffer.view() }, options: query };

  const options: Record<string, string> = { ...query };
  const traces = parts.filter(({ field, filename }) => filename !== undefined || field === 'string');
  for (const part of parts.filter((other) => !traces.includes(other))) {
    if (!Object.hasOwn(pagingQuerySchema.shape, part.field)) {
      const remedy = "With curl, write @ before a file's path.";
      throw InputError.of(null, `The field ${quote(part.field)} is not a file, a string or an option. ${remedy}`);
    }
    if (Object.hasOwn(options, part.field)) throw InputError.of(null, `"${part.field}": is given twice.`);
    options[part.field] = textOf(part);
  }
  if (traces.length !== 1) throw InputError.of(null, `Send one file or string, not ${traces.length}.`);
  const { field, filename, bytes } = traces[0]!;
  return { file: { name: filename || field, bytes }, options };
}
