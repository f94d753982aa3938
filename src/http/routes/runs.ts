// Following, listing, cancelling and deleting runs.

import { z } from 'zod';
import { Refusal } from '../../store/refusal.js';
import { cancelRun, getRun, listRuns, RUN_STATUSES } from '../../store/runs.js';
import type { Service } from '../../worker/service.js';
import { type Api, idParams, json, listOf, listSchema, noQuery, pagingFields } from '../api.js';
import { problems } from '../plugins/problems.js';
import { runSchema, runView } from '../run-view.js';
import { preferHeaders, secondsToWait, waitField, waitForRun } from '../waiting.js';

/** A run that has executed at most this many references has few rows, so deleting it is a short task. */
const QUICK_TO_DELETE = 200_000;

const tags = ['runs'];

const list = {
  operationId: 'listRuns',
  tags,
  summary: 'List runs, newest first',
  querystring: z.strictObject({
    status: z.enum(RUN_STATUSES).optional(),
    label: z.string().optional(),
    ...pagingFields(50),
  }),
  response: { 200: json('A page of runs.', listSchema(runSchema)) },
};

const get = {
  operationId: 'getRun',
  tags,
  summary: 'Get a run, or wait for it to end',
  params: idParams,
  querystring: z.strictObject({ wait: waitField }),
  headers: preferHeaders,
  response: { 200: json('The run. Retry-After is set until it ends.', runSchema), ...problems(404) },
};

const cancel = {
  operationId: 'cancelRun',
  tags,
  summary: 'Stop a queued or running run',
  params: idParams,
  querystring: noQuery,
  response: { 200: json('The cancelled run.', runSchema), ...problems(404, 409, 507) },
};

const remove = {
  operationId: 'deleteRun',
  tags,
  summary: 'Remove a run with its input, rows and grades',
  params: idParams,
  querystring: noQuery,
  response: { 204: z.undefined().describe('It is gone.'), ...problems(404, 507) },
};

export function runRoutes(api: Api, service: Service): void {
  const { db } = service;

  api.get('/v1/runs', { schema: list }, ({ query: { status, label, cursor, limit } }) =>
    listOf(listRuns(db, { status, label, before: cursor, limit: limit + 1 }), limit, runView),
  );

  api.get('/v1/runs/:id', { schema: get }, async (request, reply) =>
    runView(await waitForRun(service, request.params.id, secondsToWait(request), reply)),
  );

  api.post('/v1/runs/:id/cancel', { schema: cancel }, async ({ params: { id } }) => {
    await cancelRun(db, getRun(db, id).key);
    service.waiters.notify(id);
    const run = getRun(db, id);
    if (run.status !== 'cancelled')
      throw new Refusal('conflict', `The run cannot be cancelled, because its status is ${run.status}.`);
    return runView(run);
  });

  api.delete('/v1/runs/:id', { schema: remove }, async ({ params: { id } }, reply) => {
    await service.tasks[getRun(db, id).referencesDone < QUICK_TO_DELETE ? 'runShort' : 'runLong']('remove', id);
    service.waiters.notify(id);
    return reply.code(204).send();
  });
}
