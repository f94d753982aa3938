// Builds the HTTP app around a service. Closing the app closes the service.

import { randomUUID } from 'node:crypto';
import Fastify, { type FastifyBaseLogger, LogController } from 'fastify';
import { serializerCompiler, validatorCompiler, type ZodTypeProvider } from 'fastify-type-provider-zod';
import { describeLimit } from '../input/limits.js';
import type { Service } from '../worker/service.js';
import type { Api } from './api.js';
import { type AccessOptions, useAccessControl } from './plugins/access.js';
import { useMetrics } from './plugins/metrics.js';
import { useOpenApi } from './plugins/openapi.js';
import { usePage } from './plugins/page.js';
import { sendProblem, useProblems } from './plugins/problems.js';
import { DEFAULT_REQUESTS_PER_MINUTE, useRateLimit } from './plugins/rate-limit.js';
import { useRequestLog } from './plugins/request-log.js';
import { useSecurityHeaders } from './plugins/security-headers.js';
import { useShutdown } from './plugins/shutdown.js';
import { analysisRoutes } from './routes/analyses.js';
import { assignmentRoutes } from './routes/assignments.js';
import { classRoutes } from './routes/class.js';
import { exerciseRoute } from './routes/exercise.js';
import { fileRoutes } from './routes/files.js';
import { generateRoute } from './routes/generate.js';
import { gradeRoutes } from './routes/grades.js';
import { handInRoute } from './routes/hand-in.js';
import { healthRoutes } from './routes/health.js';
import { pagingRoute } from './routes/paging.js';
import { practiceRoutes } from './routes/practice.js';
import { practiceCheckRoute, practiceProgressRoute } from './routes/practice-check.js';
import { projectRoutes } from './routes/project.js';
import { rowRoutes } from './routes/rows.js';
import { runRoutes } from './routes/runs.js';
import { settingsRoute } from './routes/settings.js';
import { similarRoutes } from './routes/similar.js';
import { submissionRoutes } from './routes/submissions.js';
import { submitRunRoute } from './routes/submit-run.js';
import { workersRoute } from './routes/workers.js';
import { useStreamedBodies } from './upload/receive.js';
import { UploadMemory } from './upload/upload-memory.js';

/** The time to send a whole request, after which a stalled upload lets go of its memory. */
const REQUEST_TIMEOUT_MS = 5 * 60_000;
/** Longer than any wait for a run, and than the default time limit of a task. */
const SILENT_CONNECTION_MS = 10 * 60_000;
/** The rate limit is divided by this for the routes that need no token. Their requests are counted apart from staff's. */
const OPEN_RATE_DIVISOR = 100;

/** Practice uploads of the largest size that may be arriving at once, which is room for a lab's ordinary ones. */
const LAB_UPLOADS = 16;

export interface AppOptions extends AccessOptions {
  log: FastifyBaseLogger;
  requestsPerMinute?: number;
  /** The addresses or ranges of proxies, whose X-Forwarded-For then says who the client is. */
  trustedProxies?: string[];
}

export async function buildApp(service: Service, options: AppOptions): Promise<Api> {
  const app: Api = Fastify({
    loggerInstance: options.log,
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: options.trustedProxies ?? false,
    genReqId: () => randomUUID(),
    requestTimeout: REQUEST_TIMEOUT_MS,
    connectionTimeout: SILENT_CONNECTION_MS,
    // The shutdown plugin answers instead, as a problem, and its hooks may take as long as the runs' grace.
    return503OnClosing: false,
    pluginTimeout: 60_000,
    frameworkErrors: sendProblem,
  }).withTypeProvider<ZodTypeProvider>();
  app.setValidatorCompiler(validatorCompiler);
  app.setSerializerCompiler(serializerCompiler);

  useProblems(app);
  useRequestLog(app);
  await useSecurityHeaders(app);
  useShutdown(app, service);
  await useOpenApi(app);
  await usePage(app);
  healthRoutes(app, service);
  await app.register((api: Api) => openRoutes(api, options));
  await app.register((api: Api) => practiceReading(api, service, options));
  await app.register((api: Api) => practiceChecking(api, service));
  await app.register((api: Api) => practiceFollowing(api, service, options));
  await app.register((api: Api) => guardedRoutes(api, service, options));
  await app.ready();
  return app;
}

function openRateOf({ requestsPerMinute = DEFAULT_REQUESTS_PER_MINUTE }: AppOptions): number {
  return Math.ceil(requestsPerMinute / OPEN_RATE_DIVISOR);
}

/** What students may use without the token, since it reads and stores nothing. */
async function openRoutes(api: Api, options: AppOptions): Promise<void> {
  await useRateLimit(api, openRateOf(options));
  if (options.token === null) useAccessControl(api, options);
  exerciseRoute(api);
}

async function practiceReading(api: Api, service: Service, options: AppOptions): Promise<void> {
  await useRateLimit(api, openRateOf(options));
  practiceRoutes(api, service);
}

/** Checks have a rate and upload memory of their own, so they use up nothing that staff need. */
async function practiceChecking(api: Api, service: Service): Promise<void> {
  const { limits } = service;
  await useRateLimit(api, limits.practiceRate, describeLimit('practiceRate', limits));
  await useStreamedBodies(api, limits);
  practiceCheckRoute(api, service, new UploadMemory(limits, 'practiceUploadBytes', LAB_UPLOADS));
}

/** A whole lab polls its checks from one address, so this has the full rate limit, counted apart from staff's. */
async function practiceFollowing(api: Api, service: Service, options: AppOptions): Promise<void> {
  await useRateLimit(api, options.requestsPerMinute ?? DEFAULT_REQUESTS_PER_MINUTE);
  practiceProgressRoute(api, service);
}

/** Everything but the health checks, the static pages, the exercises and practice. */
async function guardedRoutes(api: Api, service: Service, options: AppOptions): Promise<void> {
  const uploads = new UploadMemory(service.limits);
  await useRateLimit(api, options.requestsPerMinute ?? DEFAULT_REQUESTS_PER_MINUTE);
  useAccessControl(api, options);
  await useStreamedBodies(api, service.limits);
  useMetrics(api, service, uploads);

  submitRunRoute(api, service, uploads);
  runRoutes(api, service);
  settingsRoute(api);
  workersRoute(api, service);
  fileRoutes(api, service);
  rowRoutes(api, service);
  analysisRoutes(api, service);
  gradeRoutes(api, service, uploads);
  generateRoute(api, service);
  assignmentRoutes(api, service, uploads);
  projectRoutes(api, service, uploads);
  handInRoute(api, service, uploads);
  submissionRoutes(api, service, uploads);
  classRoutes(api, service, uploads);
  similarRoutes(api, service, uploads);
  pagingRoute(api, service, uploads);
}
