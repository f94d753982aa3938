// Prometheus metrics: requests by route, runs and submissions by status, the workers and their queues, and the process itself.

import { Gauge, Histogram, Registry } from 'prom-client';
import { z } from 'zod';
import { countRuns, RUN_STATUSES } from '../../store/runs.js';
import { countSubmissions, SUBMISSION_STATUSES } from '../../store/submissions.js';
import type { Service } from '../../worker/service.js';
import { type Api, answers } from '../api.js';
import { workersView } from '../routes/workers.js';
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
  const gauge = (name: string, help: string, ...labelNames: string[]): Gauge =>
    new Gauge({ name, help, labelNames, registers });
  const runs = gauge('pagelab_runs', 'Stored runs.', 'status');
  const submissions = gauge('pagelab_submissions', 'Stored submissions.', 'status');
  const workers = gauge('pagelab_workers', 'Workers that can be given checks.');
  const slots = gauge('pagelab_worker_slots', 'Checks that those workers can run at once.');
  const busy = gauge('pagelab_worker_slots_busy', 'Checks that workers are running.');
  const queueLength = gauge('pagelab_queue_length', 'Checks that are waiting.', 'queue');
  const oldestWait = gauge('pagelab_queue_oldest_wait_seconds', 'How long the oldest of them has waited.', 'queue');
  const uploadBytes = gauge('pagelab_upload_bytes', 'Bytes of uploads held in memory.');
  const memory = gauge('process_resident_memory_bytes', 'Resident memory, threads included.');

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
    const view = workersView(service);
    const usable = view.workers.filter(({ problem }) => problem === null);
    workers.set(usable.length);
    slots.set(usable.reduce((total, worker) => total + worker.slots, 0));
    busy.set(view.workers.reduce((total, worker) => total + worker.busy, 0));
    for (const [queue, { length, oldestWaitSeconds }] of Object.entries(view.queues)) {
      queueLength.set({ queue }, length);
      oldestWait.set({ queue }, oldestWaitSeconds);
    }
    uploadBytes.set(uploads.bytesHeld);
    memory.set(process.memoryUsage.rss());
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
