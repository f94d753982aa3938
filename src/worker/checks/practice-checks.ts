// Students' own checks, from when they are accepted until their feedback is forgotten. They are kept in memory alone:
// practice records nothing, and a student can send a lost check again.

import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Assignment } from '../../assignment/assignment.js';
import type { CheckedWork } from '../../assignment/checked-work.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { digestOfFiles } from '../../input/digest.js';
import { describeLimit, type Limits } from '../../input/limits.js';
import { Refusal } from '../../store/refusal.js';
import { Postponement } from '../dispatcher.js';
import { OpenWork } from '../open-work.js';
import { type Checker, type CheckJob, tryToCheck } from './checker.js';
import type { FairSlots, Ticket } from './fair-slots.js';

/** How long feedback is kept, both at a check's address and for the same files sent again. */
const KEPT_MS = 60 * 60_000;
/** How much feedback is kept, as JSON. That is a few thousand checks. */
const KEPT_CHARACTERS = 32 * 2 ** 20;
/** More ended checks than one address may send in that time. Each holds only the key of its feedback. */
const KEPT_CHECKS = 100_000;
/** Before a check that no worker could take is offered again. */
const BUSY_PAUSE_MS = 1000;

export interface PracticeRequest {
  /** Its visible part. */
  assignment: Assignment;
  files: BundleFile[];
  /** Whose turn it takes: the address that it came from. */
  sender: string;
}

export interface OpenCheck extends Ticket {
  /** It cannot be guessed. */
  id: string;
  queuedAt: number;
  bytes: number;
  /** Null until it has started. */
  casesDone: number | null;
  casesTotal: number;
  /** Set if it was sent back to the queue because no worker could take it. */
  postponement: Postponement | null;
}

export interface EndedCheck extends Pick<OpenCheck, 'id' | 'casesTotal'> {
  checked: CheckedWork;
}

export class PracticeChecks {
  private readonly open = new Map<string, OpenCheck>();
  private readonly ended = new LRUCache<string, { casesTotal: number; key: string }>({
    ttl: KEPT_MS,
    max: KEPT_CHECKS,
  });
  /** Checks of the same files share an entry, so sending them again and again pushes out nobody else's. */
  private readonly feedback = new LRUCache<string, CheckedWork>({
    ttl: KEPT_MS,
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (checked) => JSON.stringify(checked).length,
  });
  private readonly work = new OpenWork();

  /** @param onEnded Called with the id of each check that ends. */
  constructor(
    private readonly service: { limits: Limits; checker: Checker; checkSlots: FairSlots },
    private readonly onEnded: (id: string) => void,
  ) {}

  /**
   * Queues a check, or throws a Refusal if there is no room for it.
   * @param signal Cancels it. It is then forgotten, as it is if the server stops first.
   * @returns Its id, by which to find it.
   */
  submit({ assignment, files, sender }: PracticeRequest, signal?: AbortSignal): string {
    const casesTotal = assignment.cases.length;
    if (casesTotal === 0) throw new Refusal('conflict', 'This assignment has no visible case to check on.');
    const id = randomBytes(16).toString('hex');
    const digest = digestOfFiles(files, [assignment.digest]);
    const cached = this.feedback.get(digest);
    if (cached !== undefined) {
      this.keep({ id, casesTotal, checked: cached }, digest);
      return id;
    }

    const bytes = files.reduce((total, file) => total + file.bytes.length, 0);
    const check: OpenCheck = {
      id,
      purpose: 'practice',
      sender,
      queuedAt: Date.now(),
      bytes,
      casesDone: null,
      casesTotal,
      postponement: null,
    };
    this.requireRoom(check, 'practiceChecks', () => 1);
    this.requireRoom(check, 'practiceQueueBytes', (one) => one.bytes);
    this.open.set(id, check);
    const job = { assignment, work: { files }, purpose: check.purpose };
    void this.work
      .track((cancel) => this.runInTurn(check, job, digest, cancel), signal)
      .catch(() => {})
      .finally(() => {
        this.open.delete(id);
        this.onEnded(id);
      });
    return id;
  }

  find(id: string): OpenCheck | EndedCheck | undefined {
    const ended = this.ended.get(id);
    if (ended === undefined) return this.open.get(id);
    const checked = this.feedback.get(ended.key);
    return checked && { id, casesTotal: ended.casesTotal, checked };
  }

  /** The checks that have not started, oldest first. */
  waiting(): OpenCheck[] {
    return [...this.open.values()].filter(({ casesDone }) => casesDone === null);
  }

  /** Open checks get this long to finish. */
  close(graceMs: number): Promise<void> {
    return this.work.finish(graceMs);
  }

  /** Feedback on a fault of ours is kept under the check's own id, so that the same files are checked afresh. */
  private keep({ id, casesTotal, checked }: EndedCheck, digest: string): void {
    const key = checked.isOurFault === true ? id : digest;
    this.feedback.set(key, checked);
    this.ended.set(id, { casesTotal, key });
  }

  /** A sender who holds more than is left gets no more, so there is always room for others after one has had half. */
  private requireRoom(check: OpenCheck, limit: keyof Limits, sizeOf: (check: OpenCheck) => number): void {
    const { limits } = this.service;
    let left = limits[limit];
    let ofSender = 0;
    for (const other of this.open.values()) {
      left -= sizeOf(other);
      if (other.sender === check.sender) ofSender += sizeOf(other);
    }
    if (sizeOf(check) > left)
      throw new Refusal('busy', `The server is at ${describeLimit(limit, limits)}. Try again shortly.`);
    if (ofSender > left)
      throw new Refusal('busy', `Your address has its share of ${describeLimit(limit, limits)}. Try again shortly.`);
  }

  /** It rejects only once the signal is aborted. */
  private async runInTurn(check: OpenCheck, job: CheckJob, digest: string, signal: AbortSignal): Promise<void> {
    const { checker, checkSlots } = this.service;
    const onProgress = (done: number): void => {
      check.casesDone = done;
    };
    const run = async (): Promise<void> => {
      // The same files may have been checked while these waited.
      const checked = this.feedback.get(digest) ?? (await tryToCheck(checker, job, { signal, onProgress }));
      this.keep({ id: check.id, casesTotal: check.casesTotal, checked }, digest);
    };
    for (;;) {
      try {
        return await checkSlots.run(check, signal, run);
      } catch (error) {
        check.casesDone = null;
        check.postponement = error instanceof Postponement ? error : null;
        await sleep(BUSY_PAUSE_MS, null, { signal });
      }
    }
  }
}
