// Views of a run that the executor computes by simulating it again.

import { z } from 'zod';
import { InputError } from '../../input/problems.js';
import { comparisonSchema } from '../../report/comparison.js';
import { replayStepSchema } from '../../report/replay.js';
import { timelineSchema } from '../../report/timeline.js';
import { requireSuccess } from '../../store/read-results.js';
import { getRun } from '../../store/runs.js';
import type { Service } from '../../worker/service.js';
import { type Api, idParams, json, listSchema, pagingFields, queryInt } from '../api.js';
import { boundsOf, sendPackedJson } from '../bounded.js';
import { problems } from '../plugins/problems.js';

const common = { tags: ['analysis'], params: idParams };

const comparison = {
  operationId: 'getComparison',
  summary: "Every policy side by side, and one job's faults against its allotment",
  ...common,
  querystring: z.strictObject({
    jobId: queryInt(0).optional().describe('The job for the curve; by default the first.'),
  }),
  response: { 200: json("All other settings are the run's own.", comparisonSchema), ...problems(404, 409) },
};

const replay = {
  operationId: 'getReplay',
  summary: 'Memory and the page table at each fault',
  description:
    "The cursor N starts at the trace row whose seq is N + 1, so a client can jump to any fault. With jobId, it starts at that job's row N + 1.",
  ...common,
  querystring: z.strictObject({
    jobId: queryInt(0).optional().describe("Only this job's faults."),
    reference: queryInt(1).optional().describe("With jobId: only faults from this position in the job's string on."),
    ...pagingFields(20, 200),
  }),
  response: { 200: json('A page of steps.', listSchema(replayStepSchema)), ...problems(404, 409) },
};

const timeline = {
  operationId: 'getTimeline',
  summary: 'Scheduling and memory use over a window of time',
  ...common,
  querystring: z.strictObject({
    from: queryInt(0).default(0),
    to: queryInt(0).optional().describe('By default, the end of the run.'),
    buckets: queryInt(1, 2000).default(500).describe('The most buckets to cut the window into.'),
  }),
  response: { 200: json('The window.', timelineSchema), ...problems(404, 409) },
};

export function analysisRoutes(api: Api, service: Service): void {
  const { db, executor } = service;

  api.get('/v1/runs/:id/comparison', { schema: comparison }, async ({ params, query }, reply) => {
    const run = requireSuccess(getRun(db, params.id));
    const request = { run: service.stored(run), query };
    return sendPackedJson(reply, await executor.run('comparison', request, boundsOf(reply, run.referencesTotal)));
  });

  api.get('/v1/runs/:id/replay', { schema: replay }, async ({ params, query: { cursor = 0, ...window } }, reply) => {
    if (window.reference !== undefined && window.jobId === undefined)
      throw InputError.of(null, '"reference": needs jobId, since it is a position in one job\'s string.');
    const run = requireSuccess(getRun(db, params.id));
    const request = { run: service.stored(run), query: { after: cursor, ...window } };
    return sendPackedJson(reply, await executor.run('replay', request, boundsOf(reply)));
  });

  api.get('/v1/runs/:id/timeline', { schema: timeline }, async ({ params, query }, reply) => {
    const run = requireSuccess(getRun(db, params.id));
    const { from, to = run.summary.clock, buckets } = query;
    if (from > to) throw InputError.of(null, `"from": must be at most the window's end, ${to}.`);
    const request = { run: service.stored(run), query: { from, to, buckets } };
    return sendPackedJson(reply, await executor.run('timeline', request, boundsOf(reply)));
  });
}
