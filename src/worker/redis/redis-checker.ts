// Has work checked by workers on other machines, through BullMQ.
//
// Redis holds only the checks that workers are running or are about to. The rest wait where they are recorded, and a
// check that Redis loses is refused as `busy`, so that its caller offers it again.

import { createHash } from 'node:crypto';
import type { Redis } from 'ioredis';
import type { Logger } from 'pino';
import type { Assignment } from '../../assignment/assignment.js';
import type { CheckedWork, StudentWork } from '../../assignment/checked-work.js';
import type { Limits } from '../../input/limits.js';
import { Refusal } from '../../store/refusal.js';
import { GRADER_DIGEST, VERSION } from '../../version.js';
import { type Checker, type CheckerStatus, type CheckHooks, type CheckJob } from '../checks/checker.js';
import { Postponement } from '../dispatcher.js';
import type { Executor } from '../executor/executor.js';
import type { RedisAddress } from '../redis-address.js';
import { repeat } from '../repeat.js';
import { Connections, causeOf } from './connections.js';
import { JobQueue } from './job-queue.js';
import { ASSIGNMENT_SECONDS, encode, KEYS, readResult } from './messages.js';
import { languagesOf, listWorkers, type Presence, queueNameOf } from './presence.js';

/** How often the list of workers is read. */
const REFRESH_MS = 500;
/** A Redis that takes longer than this over a command is treated as down. */
const COMMAND_MS = 10_000;
/** Jobs beyond the workers' slots, as a share of them, so that a worker finds its next job waiting. */
const SPARE_JOBS_SHARE = 0.25;

export interface RemoteOptions {
  address: RedisAddress;
  /** Whether the API needs a token. If not, a program with a network could read the answers from it. */
  hasToken: boolean;
}

interface SentAssignment {
  digest: string;
  bytes: Buffer;
  /** Set while it is being put in Redis, so that checks which start together send it once. */
  sending?: Promise<unknown>;
}

export class RedisChecker implements Checker {
  private readonly connections: Connections;
  private readonly redis: Redis;
  private readonly queues = new Map<string, JobQueue>();
  private readonly assignments = new WeakMap<Assignment, Promise<SentAssignment>>();
  private readonly languages = new WeakMap<StudentWork, string[]>();
  private readonly stopRefreshing: () => Promise<void>;
  private workers: Presence[] = [];
  /** Why Redis cannot be used, if it cannot. */
  private outage: string | null = 'it has not answered yet';

  constructor(
    private readonly options: RemoteOptions,
    private readonly service: { executor: Executor; limits: Limits },
    private readonly log: Logger,
  ) {
    this.connections = new Connections(options.address);
    // Its commands fail at once while Redis is down, and their checks go back to wait where they are recorded.
    const failsFast = { enableOfflineQueue: false, maxRetriesPerRequest: 0, commandTimeout: COMMAND_MS };
    this.redis = this.connections.open((cause) => this.noteOutage(cause), failsFast);
    this.stopRefreshing = repeat(
      () => this.refresh(),
      REFRESH_MS,
      (error) => this.noteOutage(causeOf(error)),
    );
  }

  get slots(): number {
    const slots = [...this.queues.values()].reduce((total, queue) => total + queue.slots, 0);
    return this.outage === null ? Math.ceil(slots * (1 + SPARE_JOBS_SHARE)) : 0;
  }

  async check({ assignment, work, purpose }: CheckJob, hooks: CheckHooks = {}): Promise<CheckedWork> {
    const { limits } = this.service;
    const languages = assignment.handIn === 'program' ? await this.languagesNeededBy(work, hooks.signal) : [];
    let result: Buffer;
    try {
      const assignmentDigest = await this.send(assignment);
      result = await this.queueFor(languages).run(
        { assignmentDigest, work, purpose, limits },
        assignment.cases.length,
        hooks,
      );
    } catch (error) {
      if (error instanceof Refusal || hooks.signal?.aborted === true) throw error;
      this.noteOutage(causeOf(error));
      throw new Refusal('busy', this.status().problem!);
    }
    return readResult(result, assignment, limits);
  }

  status(): CheckerStatus {
    if (this.outage !== null)
      return { workers: [], problem: `Nothing is being graded, since Redis cannot be used: ${this.outage}.` };
    const workers = this.workers.map((worker) => {
      const { name, slots, busy, toolchains } = worker;
      return { name, slots, busy, toolchains, problem: this.problemOf(worker) };
    });
    if (this.slots > 0) return { workers, problem: null };
    const problem =
      workers.length === 0
        ? 'Nothing is being graded, since no worker is connected.'
        : `Nothing is being graded, since no worker can be given work. ${workers[0]!.problem}`;
    return { workers, problem };
  }

  async close(): Promise<void> {
    const stopped = this.stopRefreshing();
    await Promise.all([...this.queues.values()].map((queue) => queue.close()));
    this.connections.close();
    await stopped;
  }

  private problemOf({ graderDigest, version, programsHaveNetwork, slots }: Presence): string | null {
    if (graderDigest !== GRADER_DIGEST)
      return `It runs ${version === VERSION ? 'another build of ' : ''}pagelab ${version}, and must run the same as the service.`;
    if (programsHaveNetwork && !this.options.hasToken)
      return "Its programs have a network, and could use this service's API. Give the service a token.";
    return slots === 0 ? 'It is stopping.' : null;
  }

  private async refresh(): Promise<void> {
    if (this.redis.status !== 'ready') return this.noteOutage(this.outage ?? 'the connection was lost');
    this.workers = await listWorkers(this.redis);
    if (this.outage !== null) this.log.info('connected to Redis');
    this.outage = null;
    for (const worker of this.workers) {
      const name = queueNameOf(worker);
      if (this.problemOf(worker) === null && !this.queues.has(name))
        this.queues.set(name, new JobQueue(name, languagesOf(worker), this.redis, this.connections));
    }
    for (const [name, queue] of this.queues) {
      const own = this.workers.filter((worker) => queueNameOf(worker) === name);
      queue.hasWorkers = own.length > 0;
      queue.slots = own.reduce((total, { slots }) => total + slots, 0);
    }
  }

  private noteOutage(cause: string): void {
    if (cause !== this.outage) this.log.error({ cause }, 'Redis cannot be used');
    this.outage = cause;
  }

  /** The least loaded of those whose workers have all the languages. */
  private queueFor(languages: string[]): JobQueue {
    const able = (): JobQueue[] =>
      [...this.queues.values()].filter(
        (one) => one.slots > 0 && languages.every((name) => one.languages.includes(name)),
      );
    const [queue] = able().sort((a, b) => a.load - b.load);
    if (queue !== undefined) return queue;
    const wanted = languages.length === 0 ? 'a worker' : `a worker that has ${languages.join(' and ')}`;
    throw new Postponement(`Work is waiting for ${wanted}.`, () => able().length > 0);
  }

  /** Work that cannot be opened needs no language: any worker will say what is wrong with it. */
  private async languagesNeededBy(work: StudentWork, signal?: AbortSignal): Promise<string[]> {
    const languages =
      this.languages.get(work) ??
      (await this.service.executor.run('languagesOfWork', work.files, { signal }).catch((error: unknown) => {
        if (signal?.aborted === true || (error instanceof Refusal && error.kind === 'busy')) throw error;
        return [];
      }));
    this.languages.set(work, languages);
    return languages;
  }

  /** Puts the assignment in Redis unless it is still there, and gives its digest. */
  private async send(assignment: Assignment): Promise<string> {
    if (!this.assignments.has(assignment)) this.assignments.set(assignment, prepare(assignment));
    const sent = await this.assignments.get(assignment)!;
    const key = KEYS.assignment(sent.digest);
    sent.sending ??= this.redis
      .expire(key, ASSIGNMENT_SECONDS)
      .then(async (isThere) => isThere === 1 || this.redis.set(key, sent.bytes, 'EX', ASSIGNMENT_SECONDS))
      .finally(() => {
        sent.sending = undefined;
      });
    await sent.sending;
    return sent.digest;
  }
}

/** Students' names are left out, since a worker is told what applies to its student with the work. */
async function prepare(assignment: Assignment): Promise<SentAssignment> {
  const bytes = await encode({ ...assignment, students: {} });
  return { bytes, digest: createHash('sha256').update(bytes).digest('hex') };
}
