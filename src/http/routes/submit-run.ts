// POST /v1/runs: takes a bundle in any of its four forms.

import { z } from 'zod';
import { jsonBundleSchema, labelSchema } from '../../bundle/json-bundle.js';
import { atMostOne, type Upload } from '../../bundle/read-upload.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError } from '../../input/problems.js';
import { hasEnded } from '../../store/runs.js';
import type { Service } from '../../worker/service.js';
import { type Api, binary, idempotencyKeyField, json } from '../api.js';
import { boundsOf, whenClientLeaves } from '../bounded.js';
import { problems } from '../plugins/problems.js';
import { logRunId } from '../plugins/request-log.js';
import { runSchema, runView } from '../run-view.js';
import { filesOfParts } from '../upload/forms.js';
import { type Body, type Part, receive, textOf } from '../upload/receive.js';
import { SMALL_UPLOAD_BYTES, type UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForRun } from '../waiting.js';

const configText = z.string().describe('Settings as JSON or YAML, such as `{"policy":"lru"}`.');
const querystring = z.strictObject({ wait: waitField, label: labelSchema.optional(), config: configText.optional() });

const schema = {
  operationId: 'submitRun',
  tags: ['runs'],
  summary: 'Submit a bundle',
  description:
    'The bundle is validated and committed to disk before the answer. An archive is recognised by its bytes.',
  querystring,
  headers: preferHeaders.extend({
    'idempotency-key': idempotencyKeyField.describe('A retry with the same key and content gets the same run.'),
  }),
  response: {
    201: json('The run, which ended within the wait.', runSchema),
    202: json('The run, stored and queued. Location is where to poll it.', runSchema),
    ...problems(413, 507),
  },
};

const documentedBody = {
  'multipart/form-data': z.object({
    files: z.array(binary).describe('The files, or a zip, tar or tar.gz of them, under any field name.'),
    config: configText.optional(),
    label: labelSchema.optional(),
  }),
  'application/json': jsonBundleSchema,
  'application/octet-stream': binary.describe('A zip, tar or tar.gz.'),
};

export function submitRunRoute(api: Api, service: Service, uploads: UploadMemory): void {
  api.post('/v1/runs', { schema, config: { documentedBody } }, async (request, reply) => {
    const runId = await receive(request, uploads, async (body) => {
      const { configs, ...upload } = partsOf(body, request.query);
      const config = atMostOne('config', configs);
      const read =
        config === null ? [] : [await service.executor.run('readConfig', config, boundsOf(reply)).catch(problemsOf)];
      const input = { upload: { ...upload, configs: read }, idempotencyKey: request.headers['idempotency-key'] };
      const isSmall = body.buffer.length <= SMALL_UPLOAD_BYTES;
      const id = isSmall ? await service.tasks.runShort('submitIfSmall', input) : null;
      return (
        id ?? service.tasks.runLong('submit', input, { transfer: body.buffer.memory, signal: whenClientLeaves(reply) })
      );
    });
    logRunId(request, runId);
    service.runDispatcher.wake();

    const seconds = secondsToWait(request);
    const run = runView(await waitForRun(service, runId, seconds, reply));
    return reply
      .code(seconds > 0 && hasEnded(run) ? 201 : 202)
      .header('location', run.links.self)
      .send(run);
  });
}

/** A config's problems are reported together with those of the files. */
function problemsOf(error: unknown): Problem[] {
  if (error instanceof InputError) return error.problems;
  throw error;
}

function partsOf(
  { parts, buffer }: Body,
  query: z.infer<typeof querystring>,
): Omit<Upload, 'configs'> & { configs: BundleFile[] } {
  const configs: BundleFile[] =
    query.config === undefined ? [] : [{ name: 'config', bytes: Buffer.from(query.config) }];
  const labels = query.label === undefined ? [] : [query.label];
  if (parts === null) return { content: buffer.view(), configs, labels };

  const isLabel = ({ field, filename }: Part): boolean => field === 'label' && filename === undefined;
  // A copy, since sending a view to another process would send the whole body.
  for (const { field, filename, bytes } of parts)
    if (field === 'config') configs.push({ name: filename || field, bytes: Buffer.from(bytes) });
  labels.push(...parts.filter(isLabel).map(textOf));
  const others = parts.filter((part) => part.field !== 'config' && !isLabel(part));
  return { content: filesOfParts(others, ['config', 'label']), configs, labels };
}
