// The service without HTTP: the database, the threads, the executor, the queues and their upkeep.

import type { Logger } from 'pino';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { packagePath } from '../package-files.js';
import { type Toolchain, toolchainVersions } from '../runner/toolchains.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { Database } from '../store/database.js';
import { keepSpareRoom } from '../store/disk-space.js';
import { migrate } from '../store/migrate.js';
import { findRunFinishedBefore, type Run } from '../store/runs.js';
import { findAbandonedAttempt } from '../store/write-results.js';
import { AssignmentCache } from './assignment-cache.js';
import type { Checker } from './checks/checker.js';
import { FairSlots } from './checks/fair-slots.js';
import { LocalChecker } from './checks/local-checker.js';
import { PracticeChecks } from './checks/practice-checks.js';
import { SHUTDOWN_GRACE_MS } from './deadline.js';
import { Dispatcher } from './dispatcher.js';
import { Executor } from './executor/executor.js';
import type { StoredRun } from './executor/stored-run.js';
import { GradingWorker } from './grading-worker.js';
import { defaultSlots } from './machine-size.js';
import { PracticeMaterial } from './practice-material.js';
import type { RedisChecker, RemoteOptions } from './redis/redis-checker.js';
import { repeat } from './repeat.js';
import { RequestTasks } from './request-tasks.js';
import { RunWorker } from './run-worker.js';
import { SimilarPrograms } from './similar-programs.js';
import { ThreadPool } from './thread-pool.js';
import { Waiters } from './waiters.js';

/** For requests' writes: two that long ones may fill, and one that is kept for short ones. */
const REQUEST_THREADS = 3;
/** Simulating is faster than storing, so more threads would only wait for the database's one write lock. */
const USEFUL_RUN_THREADS = 4;
/** How often leases are renewed and old rows are purged. It is a fifth of a lease. */
const UPKEEP_MS = 1000;
const DAY_MS = 24 * 60 * 60 * 1000;

export interface ServiceOptions {
  dataDir: string;
  log: Logger;
  limits?: Limits;
  /** Checks at once, and likewise runs simulated and slow tasks. By default they follow the cores and the memory. */
  workers?: number;
  /** Runs are deleted this long after they end. By default they are kept. */
  retentionDays?: number;
  /** With this, all checks are done by workers on other machines. */
  remote?: RemoteOptions;
  /** Without one, no student's program is run here. */
  sandbox?: Sandbox | null;
  threadFile?: string;
  processFile?: string;
}

export class Service {
  readonly db: Database;
  readonly limits: Limits;
  readonly tasks: RequestTasks;
  readonly executor: Executor;
  readonly waiters = new Waiters();
  readonly runDispatcher: Dispatcher;
  readonly gradingDispatcher: Dispatcher;
  /** Whether programs can be checked, here or by workers. */
  readonly takesPrograms: boolean;
  readonly assignments: AssignmentCache;
  readonly similar: SimilarPrograms;
  readonly practice: PracticeMaterial;
  readonly practiceChecks: PracticeChecks;
  readonly checker: Checker;
  readonly checkSlots: FairSlots;
  private readonly pools: [runs: ThreadPool, requests: ThreadPool];
  private stopUpkeep: (() => Promise<void>)[] = [];
  private draining: Promise<unknown> | null = null;
  private closing: Promise<void> | null = null;

  private constructor(
    private readonly options: ServiceOptions,
    Remote: typeof RedisChecker | undefined,
  ) {
    const { log, limits = DEFAULT_LIMITS, threadFile = packagePath('dist/thread.js') } = options;
    const { processFile, remote, sandbox = null, workers: slots = defaultSlots() } = options;
    const setup = { databasePath: migrate(options.dataDir), limits };
    this.limits = limits;
    this.db = new Database(setup.databasePath, { checkpoints: false });
    this.pools = [
      new ThreadPool(options.workers ?? Math.min(slots, USEFUL_RUN_THREADS), threadFile, setup, log),
      new ThreadPool(REQUEST_THREADS, threadFile, setup, log),
    ];
    this.tasks = new RequestTasks(this.pools[1], limits);
    this.executor = new Executor({ limits, slowSlots: slots, processFile });
    const notify = (id: string): void => this.waiters.notify(id);
    this.runDispatcher = new Dispatcher(this.db, new RunWorker(this.db, this.pools[0], limits), log, notify);

    this.takesPrograms = sandbox !== null || remote !== undefined;
    this.assignments = new AssignmentCache(this.executor, setup.databasePath);
    this.similar = new SimilarPrograms(this.db, this.executor, this.assignments);
    this.checker =
      remote && Remote ? new Remote(remote, this, log) : new LocalChecker({ limits, sandbox, slots, processFile });
    this.checkSlots = new FairSlots(this.checker);
    this.practice = new PracticeMaterial(this.assignments, this.executor);
    this.practiceChecks = new PracticeChecks(this, notify);
    this.gradingDispatcher = new Dispatcher(this.db, new GradingWorker(this), log, notify);
  }

  /** Resolves once the threads are up. Jobs left in the queues start at once. */
  static async start(options: ServiceOptions): Promise<Service> {
    // BullMQ and ioredis are slow to load, and most servers need neither.
    const service = new Service(options, options.remote && (await import('./redis/redis-checker.js')).RedisChecker);
    try {
      await Promise.all(service.pools.map((pool) => pool.started()));
    } catch (error) {
      await service.close();
      throw error;
    }
    const onError = (error: unknown): void => options.log.error({ err: error }, 'upkeep failed');
    service.stopUpkeep = [
      repeat(() => service.runDispatcher.keepLeases(), UPKEEP_MS, onError),
      repeat(() => service.gradingDispatcher.keepLeases(), UPKEEP_MS, onError),
      // Workers may have come since the last check ended.
      repeat(async () => service.checkSlots.fill(), UPKEEP_MS, onError),
      repeat(() => service.sweep(), UPKEEP_MS, onError),
    ];
    return service;
  }

  get isReady(): boolean {
    return this.draining === null && this.pools.every((pool) => pool.isReady);
  }

  /** The compilers for a new project text to name: the workers', or this machine's if the service takes no programs. */
  toolchains(): Toolchain[] {
    if (!this.takesPrograms) return toolchainVersions();
    const all = this.checker
      .status()
      .workers.flatMap(({ toolchains, problem }) => (problem === null ? toolchains : []));
    return [...new Map(all.map((one) => [`${one.language} ${one.version}`, one])).values()];
  }

  /** What a task in the executor needs to read the run's input. */
  stored({ id, key, settings }: Run): StoredRun {
    return { id, key, settings, databasePath: this.db.path };
  }

  /** Starts no more jobs, finishes or requeues the active ones, finishes or refuses open requests, and ends every wait. */
  drain(): Promise<unknown> {
    const onError = (error: unknown): void =>
      this.options.log.error({ err: error }, 'could not requeue a job; its lease will run out');
    this.draining ??= Promise.all([
      this.runDispatcher.stop(SHUTDOWN_GRACE_MS).catch(onError),
      this.gradingDispatcher.stop(SHUTDOWN_GRACE_MS).catch(onError),
      this.practiceChecks.close(SHUTDOWN_GRACE_MS),
      this.executor.close(SHUTDOWN_GRACE_MS),
      this.tasks.finish(SHUTDOWN_GRACE_MS),
    ]).finally(() => this.waiters.close());
    return this.draining;
  }

  close(): Promise<void> {
    this.closing ??= this.shutDown();
    return this.closing;
  }

  private async shutDown(): Promise<void> {
    await this.drain();
    const upkeep = this.stopUpkeep.map((stop) => stop());
    await Promise.all([...this.pools.map((pool) => pool.close()), this.checker.close(), ...upkeep]);
    this.db.close();
  }

  private async sweep(): Promise<void> {
    keepSpareRoom(this.db.path);
    const { retentionDays } = this.options;
    const finishedBefore = retentionDays === undefined ? 0 : Date.now() - retentionDays * DAY_MS;
    const hasWork = findAbandonedAttempt(this.db) ?? findRunFinishedBefore(this.db, finishedBefore);
    if (hasWork !== undefined && this.draining === null) await this.tasks.runLong('sweep', finishedBefore);
  }
}
