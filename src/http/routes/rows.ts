// A run's rows, as pages of JSON or as one stream of CSV.

import { z } from 'zod';
import { jobRowSchema, snapshotSchema, traceRowSchema } from '../../machine/results.js';
import { csvLines } from '../../report/csv.js';
import { readPage, readSlices, requireSuccess } from '../../store/read-results.js';
import { JOBS, type ResultTable, SNAPSHOTS, TRACE_ROWS } from '../../store/result-tables.js';
import { getRun } from '../../store/runs.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers, idParams, listSchema, pagingFields, queryInt } from '../api.js';
import { CSV, download } from '../download.js';
import { problems } from '../plugins/problems.js';

const rowQuery = z.strictObject({
  jobId: queryInt(0).optional().describe("Only this job's rows."),
  format: z.enum(['json', 'csv']).default('json').describe('CSV streams all rows, whatever the limit and cursor.'),
  ...pagingFields(1000),
});

interface RowResource<Stored> {
  name: string;
  operationId: string;
  summary: string;
  table: ResultTable<Stored>;
  rowSchema: z.ZodObject;
  toRow: (stored: Stored) => Record<string, unknown>;
  hasJobId: boolean;
}

export function rowRoutes(api: Api, service: Service): void {
  const asStored = <Row>(row: Row): Row => row;
  addRoute(api, service, {
    name: 'jobs',
    operationId: 'listJobs',
    summary: "Each job's statistics, in order of reporting",
    table: JOBS,
    rowSchema: jobRowSchema,
    toRow: (report) => report.row,
    hasJobId: true,
  });
  addRoute(api, service, {
    name: 'trace-rows',
    operationId: 'listTraceRows',
    summary: 'A row for each page loaded',
    table: TRACE_ROWS,
    rowSchema: traceRowSchema,
    toRow: asStored,
    hasJobId: true,
  });
  addRoute(api, service, {
    name: 'snapshots',
    operationId: 'listSnapshots',
    summary: 'The memory utilization snapshots',
    table: SNAPSHOTS,
    rowSchema: snapshotSchema,
    toRow: asStored,
    hasJobId: false,
  });
}

function addRoute<Stored>(api: Api, { db }: Service, resource: RowResource<Stored>): void {
  const { name, operationId, summary, table, rowSchema, toRow } = resource;
  const querystring: z.ZodType<z.infer<typeof rowQuery>> = resource.hasJobId
    ? rowQuery
    : rowQuery.omit({ jobId: true });
  const rows = answers('The rows.', { 'application/json': listSchema(rowSchema), 'text/csv': z.string() });
  const schema = {
    operationId,
    tags: ['results'],
    summary,
    params: idParams,
    querystring,
    response: { 200: rows, ...problems(404, 409) },
  };

  async function* csv(slices: AsyncIterable<{ rows: Stored[] }>): AsyncGenerator<string> {
    const fields = Object.keys(rowSchema.shape);
    yield csvLines([fields]);
    for await (const slice of slices)
      yield csvLines(slice.rows.map(toRow).map((row) => fields.map((field) => row[field])));
  }

  api.get(`/v1/runs/:id/${name}`, { schema }, async ({ params, query: { jobId, format, cursor, limit } }, reply) => {
    const run = requireSuccess(getRun(db, params.id));
    if (format === 'csv') return download(reply, CSV, `${name}.csv`, csv(readSlices(db, run, table, { jobId })));
    const page = await readPage(readSlices(db, run, table, { jobId, after: cursor }), limit);
    return { items: page.rows.map(toRow), next: page.next === null ? null : String(page.next) };
  });
}
