// A student's check of their own work: sending it, and following it through the queue.

import { normalizeIP } from '@fastify/rate-limit';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { Refusal, serverIsStopping } from '../../store/refusal.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, json } from '../api.js';
import { canGrade, cannotRunPrograms } from '../assignment-view.js';
import { whenClientLeaves } from '../bounded.js';
import { TEXT } from '../download.js';
import { problems } from '../plugins/problems.js';
import { checkSchema, checkText, checkView, obstacleOf, progressSchema, progressView } from '../practice-view.js';
import { workOf } from '../upload/forms.js';
import { receive } from '../upload/receive.js';
import type { UploadMemory } from '../upload/upload-memory.js';
import { preferHeaders, secondsToWait, waitField, waitForPractice } from '../waiting.js';
import { openedBy } from './practice.js';

/** A request that is held open is refused after this long, if no worker can take its check. */
const OBSTACLE_SECONDS = 10;

const formatField = z.enum(['text', 'json']);

const send = {
  operationId: 'checkOwnWork',
  summary: 'Check your work against the visible cases',
  description: 'It records no grade.',
  tags: ['practice'],
  security: [{ practiceKey: [] }],
  querystring: z.strictObject({ format: formatField.default('text') }),
  headers: z.looseObject({
    prefer: z.string().optional().describe('`respond-async` gives 202 at once, in place of waiting for the feedback.'),
  }),
  response: {
    200: answers('The feedback.', { 'text/plain': z.string(), 'application/json': checkSchema }),
    202: json('The check is queued. Location is its address.', progressSchema),
    ...problems(401, 409, 413, 422, 429, 503),
  },
};
const follow = {
  operationId: 'getOwnCheck',
  summary: 'How far a check has come, and then its feedback',
  description:
    'Whoever has this address may read it. It lasts an hour after the check ends, or until the server restarts.',
  tags: ['practice'],
  security: [],
  params: idParams,
  querystring: z.strictObject({ format: formatField.default('json'), wait: waitField }),
  headers: preferHeaders,
  response: {
    200: answers('The check.', { 'application/json': progressSchema, 'text/plain': z.string() }),
    ...problems(404, 422, 429, 503),
  },
};

const documentedBody = {
  'multipart/form-data': z.object({ files: z.array(binary).describe('Files or archives, under any field name.') }),
  'application/octet-stream': binary.describe('A zip, tar or tar.gz.'),
};

export function practiceCheckRoute(api: Api, service: Service, uploads: UploadMemory): void {
  api.post('/v1/practice/check', { schema: send, config: { documentedBody } }, async (request, reply) => {
    const stored = openedBy(service, request, reply);
    if (!canGrade(service, stored)) throw cannotRunPrograms();
    const isAsync = /(^|,)\s*respond-async\s*($|[,;])/i.test(request.headers.prefer ?? '');
    const id = await receive(request, uploads, async (body) => {
      const files = workOf(body, []);
      const assignment = await service.practice.visiblePartOf(stored);
      const check = { assignment, files, sender: normalizeIP(request.ip) };
      return service.practiceChecks.submit(check, isAsync ? undefined : whenClientLeaves(reply));
    });
    if (!isAsync) return sendFeedback(service, id, request.query.format, reply);

    const check = await waitForPractice(service, id, 0, reply);
    if (check === undefined) throw serverIsStopping();
    const view = progressView(service, check);
    return reply.code(202).header('location', view.links.self).header('preference-applied', 'respond-async').send(view);
  });
}

async function sendFeedback(
  service: Service,
  id: string,
  format: 'text' | 'json',
  reply: FastifyReply,
): Promise<FastifyReply> {
  for (;;) {
    const check = await waitForPractice(service, id, OBSTACLE_SECONDS, reply);
    if (check === undefined || reply.raw.destroyed) throw serverIsStopping();
    if ('checked' in check) {
      reply.removeHeader('retry-after');
      return format === 'json' ? reply.send(checkView(check.checked)) : reply.type(TEXT).send(checkText(check.checked));
    }
    const obstacle = obstacleOf(service, check);
    if (obstacle !== null) throw new Refusal('busy', obstacle);
  }
}

export function practiceProgressRoute(api: Api, service: Service): void {
  api.get('/v1/practice/checks/:id', { schema: follow, config: { hasSecretPath: true } }, async (request, reply) => {
    reply.header('cache-control', 'no-store');
    const check = await waitForPractice(service, request.params.id, secondsToWait(request), reply);
    if (check === undefined)
      throw new Refusal(
        'not-found',
        'This check is gone: it is over an hour old, or the server has restarted. Send your work again.',
      );
    const view = progressView(service, check);
    if (request.query.format === 'json') return reply.send(view);
    return reply.type(TEXT).send('checked' in check ? checkText(check.checked) : `${view.message}\n`);
  });
}
