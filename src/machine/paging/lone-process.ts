// One process with its frames and no scheduler: the machine's page table and policy, fed a trace piece by piece.

import { PageTable } from '../page-table.js';
import { type ReferenceString, WRITE } from '../reference-string.js';
import { Lru } from '../replacer/lru.js';
import { POLICIES } from '../replacer/policies.js';
import type { PagedJob, Policy } from '../replacer/policy.js';
import { RankingPolicy } from '../replacer/ranking-policy.js';
import type { Settings } from '../settings.js';
import type { PageNames } from './page-names.js';
import { Tournament } from './tournament.js';
import { UseQueue } from './use-queue.js';
import { AskPolicy, type VictimFinder } from './victim-finder.js';

export interface Costs {
  faults: number;
  /** Victims that were modified. The pages that are resident at the end are not written back. */
  writeBacks: number;
}

export class LoneProcess implements Costs {
  readonly job: PagedJob;
  readonly policy: Policy;
  private readonly pageTable: PageTable;
  private readonly finder: VictimFinder;
  private position = 0;
  faults = 0;
  writeBacks = 0;

  /** @param future The whole trace. Only opt looks at it, so it may be empty for the others. */
  constructor(
    private readonly frames: number,
    settings: Settings,
    private readonly names: PageNames,
    future: ReferenceString,
  ) {
    const pageTable = new PageTable(names.count, names.count);
    const isLowerPage = (page: number, other: number): boolean => names.nameOf(page) < names.nameOf(other);
    this.job = { jobId: 1, pages: names.count, references: future, pageTable, isLowerPage };
    this.pageTable = pageTable;
    this.policy = new POLICIES[settings.policy](this.job, settings);
    this.finder = finderFor(this.policy, pageTable, frames);
  }

  /** Executes the trace's next references. */
  run(references: ReferenceString): void {
    const { pageTable, finder, position } = this;
    this.position += references.length;
    if (pageTable.size < this.names.count) pageTable.grow(Math.max(this.names.count, 2 * pageTable.size));
    for (let index = 0; index < references.length; index++) {
      const page = references.pageAt(index);
      const isWrite = references.codeAt(index) === WRITE;
      const frame = pageTable.isResident(page) ? pageTable.frameOf(page) : this.load(page, position + index);
      pageTable.touch(page, position + index, isWrite);
      finder.used(frame);
    }
  }

  /** Returns the frame. Frames are taken in order from 0, so its number is also its place among the resident pages. */
  private load(page: number, position: number): number {
    const { pageTable } = this;
    this.faults++;
    const filled = pageTable.residentPages.length;
    if (filled < this.frames) {
      pageTable.place(page, filled, position);
      return filled;
    }
    const frame = this.finder.takeVictim();
    const victim = pageTable.residentPages[frame]!;
    if (pageTable.isModified(victim)) {
      this.writeBacks++;
      pageTable.clearModified(victim);
    }
    pageTable.replace(victim, page, position, frame);
    return frame;
  }
}

function finderFor(policy: Policy, pageTable: PageTable, frames: number): VictimFinder {
  if (policy instanceof Lru) return new UseQueue(frames);
  return policy instanceof RankingPolicy ? new Tournament(policy, pageTable, frames) : new AskPolicy(policy, pageTable);
}
