// One log line for each request, with its id and the id of its run. Queries and headers, which can hold a token,
// are never logged.

import type { FastifyRequest } from 'fastify';
import { printable } from '../../input/problems.js';
import type { Api } from '../api.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The path is itself the key to what it shows, so the route's pattern is logged in its stead. */
    hasSecretPath?: boolean;
  }
}

export function logRunId(request: FastifyRequest, runId: string): void {
  request.log = request.log.child({ runId: printable(runId) });
}

export function useRequestLog(app: Api): void {
  app.addHook('onRequest', (request, reply, done) => {
    reply.header('x-request-id', request.id);
    const { id } = request.params as { id?: string };
    if (id !== undefined && request.routeOptions.url?.startsWith('/v1/runs/') === true) logRunId(request, id);
    done();
  });
  app.addHook('onResponse', (request, reply, done) => {
    const { config, url: pattern } = request.routeOptions;
    const path = config.hasSecretPath === true ? pattern : printable(request.url.split('?')[0]!);
    const isRoutineProbe = reply.statusCode === 200 && (path === '/healthz' || path === '/readyz');
    const entry = { method: request.method, path, status: reply.statusCode, ms: Math.round(reply.elapsedTime) };
    request.log[isRoutineProbe ? 'debug' : 'info'](entry, 'request');
    done();
  });
}
