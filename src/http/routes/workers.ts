// The workers that check students' work, and the work that waits for them.

import { z } from 'zod';
import { SUBMISSION_QUEUE } from '../../store/queue.js';
import type { Service } from '../../worker/service.js';
import { type Api, json, noQuery } from '../api.js';

const queueSchema = z.object({
  length: z.int().describe('How many are waiting.'),
  oldestWaitSeconds: z.number().describe('0 if none is.'),
});

const workersSchema = z
  .object({
    problem: z.string().nullable().describe('Why nothing is being graded, or why some submissions are not.'),
    workers: z
      .array(
        z.object({
          name: z.string(),
          slots: z.int(),
          busy: z.int().describe('The checks that it is running.'),
          toolchains: z.array(z.object({ language: z.string(), version: z.string() })),
          problem: z.string().nullable().describe('Why it is given no work.'),
        }),
      )
      .describe('Without Redis, the only one is the service itself.'),
    queues: z.object({ grading: queueSchema, practice: queueSchema }),
  })
  .meta({ id: 'Workers' });
export type WorkersView = z.infer<typeof workersSchema>;

/** @param waiting Oldest first. */
function queueView(waiting: readonly { queuedAt: number }[]): z.infer<typeof queueSchema> {
  const now = Date.now();
  return { length: waiting.length, oldestWaitSeconds: (now - (waiting[0]?.queuedAt ?? now)) / 1000 };
}

export function workersView({ db, checker, gradingDispatcher, practiceChecks }: Service): WorkersView {
  const { workers, problem } = checker.status();
  const submissions = SUBMISSION_QUEUE.listQueued(db);
  return {
    problem: problem ?? gradingDispatcher.obstacleAmong(submissions),
    workers,
    queues: { grading: queueView(submissions), practice: queueView(practiceChecks.waiting()) },
  };
}

export function workersRoute(api: Api, service: Service): void {
  const schema = {
    operationId: 'getWorkers',
    tags: ['service'],
    summary: 'The workers, and what waits for them',
    querystring: noQuery,
    response: { 200: json('As they are now.', workersSchema) },
  };
  api.get('/v1/workers', { schema }, () => workersView(service));
}
