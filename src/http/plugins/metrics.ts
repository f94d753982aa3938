// Prometheus metrics: requests by route, runs and submissions by status, and the process itself.

import { Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { countRuns, RUN_STATUSES } from '../../store/runs.js';
import { countSubmissions, SUBMISSION_STATUSES } from '../../store/submissions.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers } from '../api.js';
import type { UploadMemory } from '../upload/upload-memory.js';

export function useMetrics(api: Api, service: Service, uploads: UploadMemory): void {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Histogram({
    name: 'pagelab_http_request_duration_seconds',
    help: 'Time to answer an API request.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers,
  });
  const runs = new Gauge({ name: 'pagelab_runs', help: 'Stored runs.', labelNames: ['status'], registers });
  const submissions = new Gauge({
    name: 'pagelab_submissions',
    help: 'Stored submissions.',
    labelNames: ['status'],
    registers,
  });
  const uploadBytes = new Gauge({ name: 'pagelab_upload_bytes', help: 'Bytes of uploads held in memory.', registers });
  const memory = new Gauge({
    name: 'process_resident_memory_bytes',
    help: 'Resident memory, threads included.',
    registers,
  });

  api.addHook('onResponse', (request, reply, done) => {
    requests.observe(
      { method: request.method, route: request.routeOptions.url, status: reply.statusCode },
      reply.elapsedTime / 1000,
    );
    done();
  });

  const schema = {
    operationId: 'getMetrics',
    tags: ['service'],
    summary: 'Metrics for Prometheus',
    response: { 200: answers('The text exposition format.', { 'text/plain': z.string() }) },
  };
  api.get('/metrics', { schema }, async (_request, reply) => {
    for (const status of RUN_STATUSES) runs.set({ status }, countRuns(service.db, status));
    for (const status of SUBMISSION_STATUSES) submissions.set({ status }, countSubmissions(service.db, status));
    uploadBytes.set(uploads.bytesHeld);
    memory.set(process.memoryUsage.rss());
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
