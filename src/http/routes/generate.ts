// GET /v1/generate: a seeded bundle. The same query always gives the same bytes, and nothing is stored.

import { z } from 'zod';
import { recipeFields } from '../../bundle/generator/recipe.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary } from '../api.js';
import { boundsOf } from '../bounded.js';
import { download, ZIP } from '../download.js';

const schema = {
  operationId: 'generateBundle',
  tags: ['grading'],
  summary: 'Make a bundle from a seed',
  querystring: z.strictObject(recipeFields),
  response: { 200: answers('The bundle, ready to submit.', { [ZIP]: binary }) },
};

export function generateRoute(api: Api, { executor }: Service): void {
  api.get('/v1/generate', { schema }, async ({ query }, reply) =>
    download(
      reply,
      ZIP,
      'bundle.zip',
      await executor.run('generateZip', query, boundsOf(reply, query.jobs * query.minLength)),
    ),
  );
}
