// One job's paging with no scheduler, which does not affect it. It uses the machine's page table and policies, and
// adds what the machine must stay free of: mistakes, and following a student's own choices.

import { allotmentOf, fragmentationOf, pagesOf } from '../../machine/allotment.js';
import { PageTable } from '../../machine/page-table.js';
import { INSTRUCTION, isLegalCode, READ, WRITE } from '../../machine/reference-string.js';
import { POLICIES } from '../../machine/replacer/policies.js';
import type { Policy } from '../../machine/replacer/policy.js';
import type { Settings } from '../../machine/settings.js';
import { Faults } from './faults.js';
import type { Quirks } from './mistakes.js';
import type { JobWork } from './work.js';
import { WRONG_POLICIES } from './wrong-policies.js';

/** How many pages past its last one a job with no address check is simulated for. */
const UNCHECKED_PAGES = 256;
/** Rows that are kept beyond twice the student's own, so that feedback can show what comes next. */
const SPARE_ROWS = 200;

export interface Paging {
  /** `stopped` if the run was cut off at the student's first wrong row. */
  ending: 'normal' | 'bad-page' | 'illegal-code' | 'stopped';
  pages: number;
  allotment: number;
  /** The most frames that it may hold. */
  frameLimit: number;
  framesUsed: number;
  fragmentation: number;
  executed: number;
  clean: number;
  dirty: number;
  rows: Faults;
  /** Whether some tie went to the student's victim, where the tie-break would have taken another. */
  tookOwnVictim: boolean;
}

export interface PagerOptions {
  quirks: Quirks;
  /** Takes the student's victims in place of the policy's, until one of them is a worse choice. */
  followsStudent: boolean;
  stopsAtWrongRow?: boolean;
  /** Sees the page table before each row's fault is handled. */
  onRow?(index: number, pageTable: PageTable): void;
}

const ALL_POLICIES = { ...POLICIES, ...WRONG_POLICIES };

export function pageJob(work: JobWork, settings: Settings, options: PagerOptions): Paging {
  return new Pager(work, settings, options).run();
}

function allotmentWith(pages: number, settings: Settings, slip: Quirks['allotment']): number {
  const right = allotmentOf(pages, settings);
  const roundedDown = settings.framesPerJob === null ? Math.floor(pages / settings.allocationDivisor) : right;
  const shares = { floor: roundedDown, 'floor-plus-one': roundedDown + 1, 'plus-one': right + 1, unprinted: right };
  return Math.max(1, slip === undefined ? right : shares[slip]);
}

class Pager {
  private readonly quirks: Quirks;
  private readonly pageTable: PageTable;
  private readonly policy: Policy;
  private readonly result: Paging;
  private isFollowing: boolean;

  constructor(
    private readonly work: JobWork,
    private readonly settings: Settings,
    private readonly options: PagerOptions,
  ) {
    const { jobId, sizeBytes, references } = work.job;
    this.quirks = options.quirks;
    const { floorsPages = false, pagesPastEnd = 0, policy = settings.policy } = this.quirks;
    const pages = floorsPages ? Math.floor(sizeBytes / settings.pageSize) : pagesOf(sizeBytes, settings);
    const allotment = allotmentWith(pages, settings, this.quirks.allotment);
    const reachable = Math.max(0, pages + Math.min(pagesPastEnd, UNCHECKED_PAGES));

    this.pageTable = new PageTable(reachable, reachable);
    this.policy = new ALL_POLICIES[policy](
      { jobId, pages: reachable, references, pageTable: this.pageTable },
      settings,
    );
    this.isFollowing = options.followsStudent;
    this.result = {
      ending: 'normal',
      pages,
      allotment,
      frameLimit: allotment + Number(this.quirks.allotment === 'unprinted'),
      framesUsed: 0,
      fragmentation: fragmentationOf(sizeBytes, pages, settings),
      executed: 0,
      clean: 0,
      dirty: 0,
      rows: new Faults(work.trace.length === 0 ? 1 : 2 * work.trace.length + SPARE_ROWS),
      tookOwnVictim: false,
    };
  }

  run(): Paging {
    const { pageTable, result } = this;
    const { references } = this.work.job;
    const { dataNeverFaults, skipsFaultingReference = false, modifies, writeSetsNoReference = false } = this.quirks;
    const { dataIsNoUse = false } = this.quirks;
    const writeModifies = modifies !== 'never';
    const readModifies = modifies === 'on-read-too';
    let position = 0;
    for (; position < references.length; position++) {
      const code = references.codeAt(position);
      const page = references.pageAt(position);
      if (!isLegalCode(code) || page < 0 || page >= pageTable.size) {
        result.ending = isLegalCode(code) ? 'bad-page' : 'illegal-code';
        break;
      }
      if (!pageTable.isResident(page)) {
        if (dataNeverFaults !== undefined && code !== INSTRUCTION) {
          if (code === WRITE && dataNeverFaults === 'marks' && this.settings.reloadedPage === 'keeps-modified')
            this.markAbsentPageModified(page, position);
          continue;
        }
        this.handleFault(page, position);
        if (result.ending === 'stopped') break;
        if (skipsFaultingReference) continue;
      }
      // The same reference again only sets the same bits again.
      position = references.endOfRun(position, references.length) - 1;
      if (modifies === 'overwrites') pageTable.clearModified(page);
      const staysUnreferenced = writeSetsNoReference && code === WRITE && !pageTable.isReferenced(page);
      const lastUse =
        dataIsNoUse && code !== INSTRUCTION
          ? Math.max(pageTable.lastUseOf(page), pageTable.loadPositionOf(page))
          : position;
      pageTable.touch(page, lastUse, code === WRITE ? writeModifies : readModifies && code === READ);
      if (staysUnreferenced) pageTable.clearReferenced(page);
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
    if (pageTable.residentPages.length < result.frameLimit) {
      if (quirks.omitsPlacements !== true) this.addRow(position, page, null);
      if (quirks.referenceBits === 'cleared-on-placement') pageTable.clearAllReferenced();
      pageTable.place(page, 0, position);
      return;
    }
    if (quirks.referenceBits === 'cleared-first') pageTable.clearAllReferenced();
    const victim = this.chooseVictim(page);
    this.addRow(position, page, victim);
    if (pageTable.isModified(victim)) result.dirty++;
    else result.clean++;

    if (this.settings.reloadedPage === 'clean') pageTable.clearModified(victim);
    pageTable.replace(victim, page, position);
    const clearsByRule = this.policy.managesReferenceBits !== true && quirks.referenceBits !== 'kept';
    if (clearsByRule || quirks.referenceBits === 'cleared-after') pageTable.clearAllReferenced();
    if (quirks.clearsModifiedBits === true)
      for (const resident of pageTable.residentPages) pageTable.clearModified(resident);
  }

  private addRow(position: number, page: number, victim: number | null): void {
    const { rows } = this.result;
    const index = rows.length;
    this.options.onRow?.(index, this.pageTable);
    rows.add(
      position,
      page,
      victim,
      victim === null ? 0 : this.pageTable.classOf(victim) & (this.quirks.statusMask ?? 3),
    );
    if (this.options.stopsAtWrongRow === true && !rows.agreesWith(index, this.work.trace[index]))
      this.result.ending = 'stopped';
  }

  private chooseVictim(page: number): number {
    const { pageTable, policy, result } = this;
    const victim = policy.chooseVictim();
    const theirs = this.isFollowing ? this.work.replacements[result.clean + result.dirty] : undefined;
    if (theirs === undefined || theirs.victim === victim) return victim;

    const own = theirs.victim!;
    // Nobody can be expected to reproduce our random generator, so under that policy any resident page will do.
    const isAsGood = (): boolean =>
      policy.ties?.(own, victim) ?? (this.settings.policy === 'random' && this.quirks.policy === undefined);
    this.isFollowing =
      (theirs.page ?? page) === page && own >= 0 && own < pageTable.size && pageTable.isResident(own) && isAsGood();
    result.tookOwnVictim ||= this.isFollowing;
    return this.isFollowing ? own : victim;
  }
}
