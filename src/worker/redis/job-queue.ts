// The service's end of one BullMQ queue: it sends a job, and watches it until there is a result or the job is lost.

import { randomUUID } from 'node:crypto';
import { Queue, QueueEvents } from 'bullmq';
import type { Redis } from 'ioredis';
import { Refusal } from '../../store/refusal.js';
import type { CheckHooks, Purpose } from '../checks/checker.js';
import { settlesWithin } from '../deadline.js';
import type { Connections } from './connections.js';
import { ASSIGNMENT_SECONDS, encode, JOB_SECONDS, KEYS, PREFIX, type WorkMessage } from './messages.js';

/** Lower goes first. A student is watching a practice check. */
const PRIORITIES: Record<Purpose, number> = { practice: 1, grading: 2 };
/** BullMQ's event log is cut to about this many entries. An event that is missed only delays a result. */
const EVENTS_KEPT = 1000;
/** The log goes this long after the last job, or every build that was ever run would leave one behind. */
const EVENTS_SECONDS = 300;
/** How often a job is looked at while no event comes. */
const WATCH_MS = 1000;
/** BullMQ's close waits for Redis, which may be down. */
const CLOSE_MS = 1000;

/** What BullMQ's events are told to, for one job. */
interface Watcher {
  onProgress: (casesDone: number) => void;
  onEnd: (failure?: string) => void;
}

export class JobQueue {
  /** Whether any worker listens to it. */
  hasWorkers = false;
  /** Those of its workers together. */
  slots = 0;
  /** The jobs that have been sent and have not ended. */
  private readonly watchers = new Map<string, Watcher>();
  private readonly queue: Queue;
  private readonly events: QueueEvents;

  constructor(
    name: string,
    readonly languages: readonly string[],
    private readonly redis: Redis,
    connections: Connections,
  ) {
    const common = { prefix: PREFIX, skipVersionCheck: true };
    this.queue = new Queue(name, { ...common, connection: redis, streams: { events: { maxLen: EVENTS_KEPT } } });
    // From the log's start, so that no event is missed while this connects.
    this.events = new QueueEvents(name, { ...common, connection: connections.options, lastEventId: '0' })
      .on('progress', ({ jobId, data }) => Number.isInteger(data) && this.watchers.get(jobId)?.onProgress(Number(data)))
      .on('completed', ({ jobId }) => this.watchers.get(jobId)?.onEnd())
      .on('failed', ({ jobId, failedReason }) => this.watchers.get(jobId)?.onEnd(failedReason));
    // `redis` meets the same errors, and its owner reports them.
    this.queue.on('error', () => {});
    this.events.on('error', () => {});
  }

  /** Jobs for each slot, were it given one more. */
  get load(): number {
    return (this.watchers.size + 1) / this.slots;
  }

  /** Gives the worker's result as it came. Rejects with a Refusal: `busy` if the job was lost, `died` if its workers were. */
  async run(message: WorkMessage, casesTotal: number, { signal, onProgress }: CheckHooks): Promise<Buffer> {
    const { redis, queue } = this;
    const jobId = randomUUID();
    const ended = new Promise<string | void>((onEnd) => {
      this.watchers.set(jobId, { onEnd, onProgress: (casesDone) => onProgress?.(casesDone, casesTotal) });
      signal?.addEventListener('abort', () => onEnd());
    });
    try {
      await redis.set(KEYS.work(jobId), await encode(message), 'EX', JOB_SECONDS);
      const priority = PRIORITIES[message.purpose ?? 'grading'];
      await queue.add('check', null, { jobId, priority, removeOnComplete: true, removeOnFail: true });
      let failure: string | void;
      do {
        signal?.throwIfAborted();
        failure = (await settlesWithin(WATCH_MS, [ended])) ? ((await ended) ?? '') : undefined;
      } while (failure === undefined && (await this.renew(jobId, message.assignmentDigest)));
      signal?.throwIfAborted();

      const result = await redis.getBuffer(KEYS.result(jobId));
      if (result !== null) return result;
      if (failure) throw new Refusal('died', `The workers could not finish it: ${failure}.`);
      if (!this.hasWorkers && (await queue.getJobState(jobId)) === 'active')
        throw new Refusal('died', 'The worker that had it went silent.');
      throw new Refusal('busy', 'The check was interrupted, and will start again.');
    } finally {
      this.watchers.delete(jobId);
      // What cannot be removed now expires, and a job with no work ends as soon as a worker takes it.
      void Promise.allSettled([
        redis.del(KEYS.work(jobId), KEYS.result(jobId)),
        queue.remove(jobId),
        redis.expire(queue.toKey('events'), EVENTS_SECONDS),
      ]);
    }
  }

  async close(): Promise<void> {
    await settlesWithin(CLOSE_MS, [this.queue.close(), this.events.close()]);
  }

  /** Keeps the job's keys from expiring, and says whether it is still worth waiting for. */
  private async renew(jobId: string, assignmentDigest: string): Promise<boolean> {
    const [hasWork, state] = await Promise.all([
      this.redis.expire(KEYS.work(jobId), JOB_SECONDS),
      this.queue.getJobState(jobId),
      this.redis.expire(KEYS.assignment(assignmentDigest), ASSIGNMENT_SECONDS),
    ]);
    return hasWork === 1 && state !== 'unknown' && this.hasWorkers;
  }
}
