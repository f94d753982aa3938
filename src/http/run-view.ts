// A run as the API shows it.

import { z } from 'zod';
import { problemSchema } from '../input/problem-schema.js';
import { summarySchema } from '../machine/results.js';
import { settingsSchema } from '../machine/settings.js';
import { RUN_STATUSES, type Run } from '../store/runs.js';
import { iso, linksOf, linksSchema, timestamp } from './api.js';

const LINKS = {
  self: '',
  memStat: '/mem_stat',
  trace: '/trace',
  jobs: '/jobs',
  traceRows: '/trace-rows',
  snapshots: '/snapshots',
  input: '/input',
  comparison: '/comparison',
  replay: '/replay',
  timeline: '/timeline',
  grades: '/grades',
  cancel: '/cancel',
};

export const runSchema = z
  .object({
    id: z.string(),
    status: z.enum(RUN_STATUSES),
    label: z.string().nullable(),
    createdAt: timestamp,
    startedAt: timestamp.nullable(),
    finishedAt: timestamp.nullable(),
    progress: z.number().min(0).max(1).describe('The share of references executed; 1 once the run has succeeded.'),
    config: settingsSchema,
    warnings: z.array(problemSchema),
    summary: summarySchema.nullable().describe('Null until the run has succeeded.'),
    error: z.string().nullable().describe('Why the run failed.'),
    links: linksSchema(LINKS),
  })
  .meta({ id: 'Run' });
export type RunView = z.infer<typeof runSchema>;

export function runView(run: Run): RunView {
  return {
    id: run.id,
    status: run.status,
    label: run.label,
    createdAt: iso(run.createdAt),
    startedAt: iso(run.startedAt),
    finishedAt: iso(run.finishedAt),
    progress: run.status === 'succeeded' ? 1 : run.referencesDone / Math.max(run.referencesTotal, 1),
    config: run.settings,
    warnings: run.warnings,
    summary: run.summary,
    error: run.error,
    links: linksOf(LINKS, `/v1/runs/${run.id}`),
  };
}
