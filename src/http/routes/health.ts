// Liveness and readiness. They need no token.

import { z } from 'zod';
import { Refusal } from '../../store/refusal.js';
import { countRuns } from '../../store/runs.js';
import type { Service } from '../../worker/service.js';
import { type Api, json } from '../api.js';
import { problems } from '../plugins/problems.js';

const OK = { status: 'ok' } as const;
/** About what a course-sized run stores. */
const SMALL_RUN_BYTES = 256 * 1024;
const okSchema = z.object({ status: z.literal(OK.status) });
const common = { tags: ['service'], security: [] };

export function healthRoutes(app: Api, service: Service): void {
  const live = {
    operationId: 'getHealth',
    summary: 'Liveness',
    ...common,
    response: { 200: json('The process answers.', okSchema) },
  };
  app.get('/healthz', { schema: live }, () => OK);

  const response = {
    200: json('The database answers and has room, and the workers are up.', okSchema),
    ...problems(503),
  };
  app.get('/readyz', { schema: { operationId: 'getReadiness', summary: 'Readiness', ...common, response } }, () => {
    if (!service.isReady) throw new Refusal('busy', 'The workers are not running.');
    try {
      countRuns(service.db, 'running');
    } catch (error) {
      throw new Refusal('busy', `The database does not answer: ${(error as Error).message}.`);
    }
    if (!service.db.space.makeRoomFor(SMALL_RUN_BYTES))
      throw new Refusal('busy', 'The disk has no room for another run. Reads and deletes still work.');
    const { problem } = service.checker.status();
    if (problem !== null) throw new Refusal('busy', problem);
    return OK;
  });
}
