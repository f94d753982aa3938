// GET /v1/exercise: a short string, worked step by step. It reads no run and stores nothing, so it needs no token.
// Its bounds keep it to milliseconds. It runs on the server's own thread, so that strangers cannot fill the executor's slots.

import { z } from 'zod';
import { MAX_EXERCISE_FRAMES, makeExercise } from '../../report/paging/exercise.js';
import { pagingQuerySchema } from '../../report/paging/request.js';
import { exerciseSchema } from '../../report/paging/schemas.js';
import { SHORT_REFERENCES } from '../../report/paging/totals.js';
import { type Api, json, queryInt } from '../api.js';
import { problems } from '../plugins/problems.js';

/** Room for the longest reference string that is worked step by step, however it is spelled. */
const MAX_STRING_LENGTH = 2000;
/** A seed is a word or a name. */
const MAX_SEED_LENGTH = 200;

const querystring = z
  .strictObject({
    string: z
      .string()
      .max(MAX_STRING_LENGTH)
      .describe(`Up to ${SHORT_REFERENCES} references, in any form. Give this or seed.`),
    seed: z.string().max(MAX_SEED_LENGTH).describe('Any text. It draws a string on which the policies differ.'),
    length: queryInt(1, SHORT_REFERENCES).describe(
      'With seed: the references to draw. By default, about five a frame.',
    ),
    frames: queryInt(1, MAX_EXERCISE_FRAMES).describe('By default, 3.'),
    policy: z.string().describe('A list. By default, `fifo,lru,clock,opt`.'),
    pageSize: pagingQuerySchema.shape.pageSize,
    form: pagingQuerySchema.shape.form,
  })
  .partial();

const schema = {
  operationId: 'getExercise',
  tags: ['paging'],
  summary: 'Work a short reference string step by step, or draw one from a seed',
  security: [],
  querystring,
  response: { 200: json('The problem and its whole answer.', exerciseSchema), ...problems(403, 422, 429, 503) },
};

export function exerciseRoute(api: Api): void {
  api.get('/v1/exercise', { schema }, ({ query }) => makeExercise(query));
}
