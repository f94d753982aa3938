// A worker on another machine: it takes jobs from BullMQ, has them checked, and leaves the results for the service.

import { randomUUID } from 'node:crypto';
import { type Job, WaitingError, Worker } from 'bullmq';
import type { Redis } from 'ioredis';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import type { Assignment } from '../../assignment/assignment.js';
import { Refusal } from '../../store/refusal.js';
import type { Checker } from '../checks/checker.js';
import { settlesWithin } from '../deadline.js';
import { repeat } from '../repeat.js';
import { type Connections, causeOf } from './connections.js';
import { decode, encode, JOB_SECONDS, KEYS, PREFIX, type ResultMessage, type WorkMessage } from './messages.js';
import { announce, type Presence, queueNameOf, SILENCE_SECONDS, withdraw } from './presence.js';

/** How often it says that it is there, and looks whether its jobs are still wanted. */
const HEARTBEAT_MS = 1000;
/** How often it looks for the jobs of workers that have died. */
const STALL_CHECK_MS = 2000;
/** A job fails once it has outlived more workers than this, since it may be what kills them. */
const MAX_STALLS = 2;
/** The whole and the visible part of more assignments than a course has open at once. */
const ASSIGNMENTS_KEPT = 16;
/** For each step of stopping that needs Redis, which may be down. */
const STOP_STEP_MS = 1000;

export interface RemoteWorkerOptions {
  connections: Connections;
  /** A connected client of those connections. */
  redis: Redis;
  checker: Checker;
  /** What the service must know of it, besides what the checker says of itself. */
  traits: Pick<Presence, 'version' | 'graderDigest' | 'programsHaveNetwork'>;
  log: Logger;
}

export class RemoteWorker {
  private readonly id = randomUUID();
  private readonly worker: Worker;
  private readonly assignments = new LRUCache<string, Assignment>({
    max: ASSIGNMENTS_KEPT,
    ignoreFetchAbort: true,
    fetchMethod: (digest) => this.read<Assignment>(KEYS.assignment(digest)),
  });
  /** What cancels each job that it has, by the job's id. */
  private readonly active = new Map<string, AbortController>();
  private readonly stopHeartbeat: () => Promise<void>;
  private isStopping = false;

  constructor(private readonly options: RemoteWorkerOptions) {
    const { connections, checker, log } = options;
    const onError = (error: unknown): void => log.debug({ cause: causeOf(error) }, 'a call to Redis failed');
    this.worker = new Worker(queueNameOf(this.presence()), (job, token) => this.take(job, token), {
      connection: connections.options,
      prefix: PREFIX,
      concurrency: checker.slots,
      lockDuration: 1000 * SILENCE_SECONDS,
      stalledInterval: STALL_CHECK_MS,
      maxStalledCount: MAX_STALLS,
    }).on('error', onError);
    this.stopHeartbeat = repeat(() => this.beat(), HEARTBEAT_MS, onError);
  }

  /** Takes no more jobs, gives those that it has `graceMs` to finish, and hands back the rest. */
  async stop(graceMs: number): Promise<void> {
    this.isStopping = true;
    const closed = this.worker.close();
    if (!(await settlesWithin(graceMs, [closed]))) {
      for (const cancel of this.active.values()) cancel.abort();
      await settlesWithin(STOP_STEP_MS, [closed]);
    }
    await settlesWithin(STOP_STEP_MS, [this.stopHeartbeat().then(() => withdraw(this.options.redis, this.id))]);
  }

  private presence(): Presence {
    const { checker, traits } = this.options;
    const { name, slots, busy, toolchains } = checker.status().workers[0]!;
    return { ...traits, name, toolchains, busy, slots: this.isStopping ? 0 : slots };
  }

  private async beat(): Promise<void> {
    const { redis } = this.options;
    await announce(redis, this.id, this.presence());
    await Promise.all(
      [...this.active].map(async ([jobId, cancel]) => (await redis.exists(KEYS.work(jobId))) === 1 || cancel.abort()),
    );
  }

  /** A job that is no longer wanted ends with no result. */
  private async take(job: Job, token: string | undefined): Promise<void> {
    const { redis, log } = this.options;
    const jobId = job.id!;
    const start = performance.now();
    const cancel = new AbortController();
    this.active.set(jobId, cancel);
    const result = await this.check(job, cancel.signal).finally(() => this.active.delete(jobId));
    if (result !== null) {
      await redis.set(KEYS.result(jobId), await encode(result), 'EX', JOB_SECONDS);
      log.info({ jobId, ms: Math.round(performance.now() - start), ...('refusal' in result && result) }, 'check ended');
    } else if (this.isStopping) {
      await job.moveToWait(token);
      log.info({ jobId }, 'check handed back');
      throw new WaitingError();
    }
  }

  /** Null if it is cancelled or cut short, or its files are gone from Redis. */
  private async check(job: Job, signal: AbortSignal): Promise<ResultMessage | null> {
    const message = await this.read<WorkMessage>(KEYS.work(job.id!));
    const assignment = message && (await this.assignments.fetch(message.assignmentDigest));
    if (message === undefined || assignment === undefined) return null;
    const { work, purpose, limits } = message;
    const onProgress = (casesDone: number): void => {
      if (purpose === 'practice') job.updateProgress(casesDone).catch(() => {});
    };
    try {
      return {
        checked: await this.options.checker.check({ assignment, work, purpose, limits }, { signal, onProgress }),
      };
    } catch (error) {
      // A service manager that stops this worker may signal its child processes too, which is no fault of the job's.
      if (signal.aborted || this.isStopping) return null;
      return {
        refusal: { kind: error instanceof Refusal ? error.kind : 'conflict', message: (error as Error).message },
      };
    }
  }

  private async read<Message>(key: string): Promise<Message | undefined> {
    const bytes = await this.options.redis.getBuffer(key);
    return bytes === null ? undefined : decode<Message>(bytes);
  }
}
