// One job's paging with no scheduler, which does not affect it. It uses the machine's page table and policies, and
// adds what the machine must stay free of: mistakes, and following a student's own choices.

import { allotmentOf, fragmentationOf, pagesOf } from '../../machine/allotment.js';
import { PageTable } from '../../machine/page-table.js';
import { INSTRUCTION, isLegalCode, READ, WRITE } from '../../machine/reference-string.js';
import { POLICIES } from '../../machine/replacer/policies.js';
import type { PagedJob, Policy } from '../../machine/replacer/policy.js';
import { RankingPolicy } from '../../machine/replacer/ranking-policy.js';
import type { Settings } from '../../machine/settings.js';
import type { JobRequest } from '../../machine/workload.js';
import type { TraceLine } from '../../submission/records.js';
import { Faults } from './faults.js';
import type { Quirks } from './mistakes.js';

/** How far past its table a job with no address check is followed. */
const UNCHECKED_PAGES = 1024;

export interface Paging {
  job: JobRequest;
  ending: 'normal' | 'bad-page' | 'illegal-code';
  allotment: number;
  framesUsed: number;
  fragmentation: number;
  executed: number;
  clean: number;
  dirty: number;
  faults: Faults;
  /** Whether a victim was the student's, and not the tie-break's. */
  tookOwnVictim: boolean;
}

export interface PagerOptions {
  quirks?: Quirks;
  /** The student's replacements. Each victim is taken while it is as good as the policy's. */
  follow?: readonly TraceLine[];
  /** Sees the page table before each fault is handled. */
  onFault?(index: number, pageTable: PageTable): void;
}

class SwappedNru extends RankingPolicy {
  protected rank(page: number): number {
    return (this.pageTable.isModified(page) ? 2 : 0) + (this.pageTable.isReferenced(page) ? 1 : 0);
  }
}

export function pageJob(job: JobRequest, settings: Settings, options: PagerOptions = {}): Paging {
  return new Pager(job, settings, options).run();
}

class Pager {
  private readonly quirks: Required<Omit<Quirks, 'policy'>>;
  private readonly pageTable: PageTable;
  private readonly policy: Policy;
  private readonly result: Paging;
  private follow: readonly TraceLine[];

  constructor(
    job: JobRequest,
    private readonly settings: Settings,
    private readonly options: PagerOptions,
  ) {
    const { policy = settings.policy, ...given } = options.quirks ?? {};
    this.quirks = { ...NO_QUIRKS, ...given };
    const { floorsPages, floorsAllotment, pagesPastEnd, swapsClasses } = this.quirks;
    const pages = floorsPages ? Math.floor(job.sizeBytes / settings.pageSize) : pagesOf(job.sizeBytes, settings);
    const share =
      floorsAllotment && settings.framesPerJob === null
        ? Math.floor(pages / settings.allocationDivisor)
        : allotmentOf(pages, settings);
    const reachable = Math.max(0, pages + Math.min(pagesPastEnd, UNCHECKED_PAGES));

    this.pageTable = new PageTable(reachable, reachable);
    const paged: PagedJob = {
      jobId: job.jobId,
      pages: reachable,
      references: job.references,
      pageTable: this.pageTable,
    };
    this.policy = new (swapsClasses && policy === 'nru' ? SwappedNru : POLICIES[policy])(paged, settings);
    this.follow = options.follow ?? [];
    this.result = {
      job,
      ending: 'normal',
      allotment: Math.max(share, 1),
      framesUsed: 0,
      fragmentation: fragmentationOf(job.sizeBytes, pages, settings),
      executed: 0,
      clean: 0,
      dirty: 0,
      faults: new Faults(),
      tookOwnVictim: false,
    };
  }

  run(): Paging {
    const { pageTable, result } = this;
    const { references } = result.job;
    const { dataNeverFaults, skipsFaultingReference, readSetsModified } = this.quirks;
    let position = 0;
    for (; position < references.length; position++) {
      const code = references.codeAt(position);
      const page = references.pageAt(position);
      if (!isLegalCode(code) || page < 0 || page >= pageTable.size) {
        result.ending = isLegalCode(code) ? 'bad-page' : 'illegal-code';
        break;
      }
      if (!pageTable.isResident(page)) {
        if (dataNeverFaults && code !== INSTRUCTION) {
          if (code === WRITE && this.settings.reloadedPage === 'keeps-modified')
            this.markAbsentPageModified(page, position);
          continue;
        }
        this.handleFault(page, position);
        if (skipsFaultingReference) continue;
      }
      pageTable.touch(page, position, code === WRITE || (readSetsModified && code === READ));
    }
    result.executed = position;
    result.framesUsed = pageTable.residentPages.length;
    return result;
  }

  /** A program that never clears a page's modified bit on loading it keeps this one too. */
  private markAbsentPageModified(page: number, position: number): void {
    this.pageTable.touch(page, position, true);
    this.pageTable.clearReferenced(page);
  }

  private handleFault(page: number, position: number): void {
    const { pageTable, result, quirks } = this;
    this.options.onFault?.(result.faults.length, pageTable);
    if (pageTable.residentPages.length < result.allotment) {
      result.faults.add(position, page, null, 0);
      pageTable.place(page, 0, position);
      return;
    }
    const victim = this.chooseVictim(page);
    result.faults.add(position, page, victim, pageTable.classOf(victim));
    if (pageTable.isModified(victim)) result.dirty++;
    else result.clean++;

    if (this.settings.reloadedPage === 'clean') pageTable.clearModified(victim);
    pageTable.replace(victim, page, position);
    if (this.policy.managesReferenceBits !== true && !quirks.keepsReferenceBits) pageTable.clearAllReferenced();
    if (quirks.clearsModifiedBits) for (const resident of pageTable.residentPages) pageTable.clearModified(resident);
  }

  private chooseVictim(page: number): number {
    const { pageTable, policy, result } = this;
    const victim = policy.chooseVictim();
    const theirs = this.follow[result.clean + result.dirty];
    if (theirs === undefined || theirs.victim === victim) return victim;

    const own = theirs.victim!;
    // Nobody can be expected to reproduce our random generator, so under that policy any resident page will do.
    const isAsGood = (): boolean =>
      policy.ties?.(own, victim) ?? (this.settings.policy === 'random' && this.options.quirks?.policy === undefined);
    if ((theirs.page ?? page) === page && own >= 0 && own < pageTable.size && pageTable.isResident(own) && isAsGood()) {
      result.tookOwnVictim = true;
      return own;
    }
    this.follow = [];
    return victim;
  }
}

const NO_QUIRKS: Required<Omit<Quirks, 'policy'>> = {
  dataNeverFaults: false,
  floorsAllotment: false,
  floorsPages: false,
  pagesPastEnd: 0,
  keepsReferenceBits: false,
  clearsModifiedBits: false,
  swapsClasses: false,
  readSetsModified: false,
  skipsFaultingReference: false,
};
