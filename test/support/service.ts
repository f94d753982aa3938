// A real service in this process: a SQLite file, worker threads and a listening socket.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { pino } from 'pino';
import supertest from 'supertest';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { buildApp } from '../../src/http/app.js';
import { DEFAULT_LIMITS } from '../../src/input/limits.js';
import { Service } from '../../src/worker/service.js';
import { expectConformance } from './openapi.js';

export const makeFolder = () => mkdtempSync(join(tmpdir(), 'pagelab-test-'));
export const removeFolder = (folder) => rmSync(folder, { recursive: true, force: true });

/** A folder that goes when the test ends. */
export function scratchFolder() {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

/** Every answer that it gets is checked against openapi.yaml. */
export function clientOf(url, bearer: string | null = null) {
  const headers = bearer === null ? {} : { Authorization: `Bearer ${bearer}` };
  const call = (method) => (path) => supertest(url)[method](path).set(headers).expect(expectConformance);
  const client = {
    url,
    get: call('get'),
    post: call('post'),
    put: call('put'),
    patch: call('patch'),
    delete: call('delete'),
    submit: (files, fields = {}, query = '?wait=50') => client.post(`/v1/runs${query}`).send({ files, ...fields }),
    submitParts: (files, query = '?wait=50') =>
      files.reduce(
        (request, { name, bytes }) => request.attach('files', Buffer.from(bytes), { filepath: name }),
        client.post(`/v1/runs${query}`),
      ),
    run: async (id, query = '') => (await client.get(`/v1/runs/${id}${query}`).expect(200)).body,
    bytes: async (path) => (await client.get(path).responseType('blob').expect(200)).body,
    async allItems(path, limit = 10_000) {
      const items = [];
      for (let cursor = ''; cursor !== null; ) {
        const { body } = await client
          .get(path)
          .query({ limit, ...(cursor && { cursor }) })
          .expect(200);
        items.push(...body.items);
        cursor = body.next;
      }
      return items;
    },
    resultOf: async ({ summary, links }) => ({
      summary,
      jobs: await client.allItems(links.jobs),
      trace: await client.allItems(links.traceRows),
      snapshots: await client.allItems(links.snapshots),
    }),
  };
  return client;
}

export function queryDatabase(dataDir, sql, ...parameters) {
  const db = new Sqlite(join(dataDir, 'pagelab.db'));
  try {
    const statement = db.prepare(sql);
    return statement.reader ? statement.pluck().get(...parameters) : statement.run(...parameters);
  } finally {
    db.close();
  }
}

export const rowCounts = (dataDir) =>
  Object.fromEntries(
    ['runs', 'input_files', 'attempts', 'jobs', 'trace_rows', 'snapshots'].map((table) => [
      table,
      queryDatabase(dataDir, `SELECT count(*) FROM ${table}`),
    ]),
  );
export const NO_ROWS = { runs: 0, input_files: 0, attempts: 0, jobs: 0, trace_rows: 0, snapshots: 0 };

export async function startService({
  limits = {},
  dataDir = makeFolder(),
  token = null,
  host = '127.0.0.1',
  ...options
} = {}) {
  const logLines = [];
  const log = pino({}, { write: (line) => logLines.push(line) });
  const service = await Service.start({ dataDir, log, limits: { ...DEFAULT_LIMITS, ...limits }, ...options });
  const app = await buildApp(service, { log, token, host, ...options });
  const url = await app.listen({ port: 0, host: '127.0.0.1' });
  const stop = async () => {
    await app.close();
    removeFolder(dataDir);
  };
  return { ...clientOf(url), dataDir, logLines, stop };
}

/** Stops it when the test ends. */
export async function own<Started extends { stop: () => unknown }>(starting: Promise<Started>) {
  const started = await starting;
  onTestFinished(async () => {
    await started.stop();
  });
  return started;
}

export const ownService = (options = {}) => own(startService(options));

/** One service for all the tests of a file. It is there once they start. */
export function sharedService(options = {}) {
  const service = {} as Awaited<ReturnType<typeof startService>>;
  beforeAll(async () => void Object.assign(service, await startService(options)));
  afterAll(() => service.stop?.());
  return service;
}

export const TINY = { arrivals: '1 300 jb01', jb01: 'p0 w1' };

/** A small upload with much work: every reference faults, so it has 1,000 trace rows for each job. */
export const faultingBundle = (jobs) => ({
  arrivals: Array.from({ length: jobs }, (_, index) => `${index + 1} 512 jb\n`).join(''),
  jb: 'p0\nw1\n'.repeat(500),
});

/** Takes a worker far longer than any test lets it run. */
export const ENDLESS = faultingBundle(25_000);

export const patiently = { timeout: 40_000, interval: 20 };
