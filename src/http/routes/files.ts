// A run's files: mem_stat, trace, and the bundle itself.

import { z } from 'zod';
import { TEXT_FORMATS } from '../../report/text-files.js';
import { requireSuccess } from '../../store/read-results.js';
import { getRun } from '../../store/runs.js';
import { memStatPieces, tracePieces } from '../../store/text-streams.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, binary, idParams, noQuery } from '../api.js';
import { boundsOf } from '../bounded.js';
import { download, TEXT, ZIP } from '../download.js';
import { problems } from '../plugins/problems.js';

const TEXT_FILES = [
  {
    name: 'mem_stat',
    operationId: 'getMemStat',
    summary: "The mem_stat file: each job's statistics",
    pieces: memStatPieces,
  },
  { name: 'trace', operationId: 'getTrace', summary: 'The trace file: each page loaded', pieces: tracePieces },
];

const textQuery = z.strictObject({
  format: z.enum(TEXT_FORMATS).default('columns').describe('Aligned columns, or the standard format.'),
});

export function fileRoutes(api: Api, service: Service): void {
  const { db, executor } = service;
  const common = { tags: ['results'], params: idParams, querystring: noQuery };

  for (const { name, pieces, ...names } of TEXT_FILES) {
    const response = {
      200: answers('The text, streamed.', { 'text/plain': z.string() }),
      ...problems(404, 409),
    };
    api.get(
      `/v1/runs/:id/${name}`,
      { schema: { ...names, ...common, querystring: textQuery, response } },
      (request, reply) =>
        download(reply, TEXT, name, pieces(db, requireSuccess(getRun(db, request.params.id)), request.query.format)),
    );
  }

  const schema = {
    operationId: 'getInput',
    summary: 'The bundle as a zip, whatever the status',
    ...common,
    response: { 200: answers('The files as they were sent.', { [ZIP]: binary }), ...problems(404) },
  };
  api.get('/v1/runs/:id/input', { schema }, async (request, reply) =>
    download(
      reply,
      ZIP,
      'input.zip',
      await executor.run('zipInput', service.stored(getRun(db, request.params.id)), boundsOf(reply)),
    ),
  );
}
