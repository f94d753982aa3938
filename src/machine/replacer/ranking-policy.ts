// The base of every policy that ranks the resident pages and takes the lowest, with ties settled by `victimTie`.

import type { PageTable } from '../page-table.js';
import type { Settings } from '../settings.js';
import type { PagedJob, Policy } from './policy.js';

export abstract class RankingPolicy implements Policy {
  protected readonly pageTable: PageTable;
  private readonly victimTie: Settings['victimTie'];

  constructor(
    private readonly job: PagedJob,
    settings: Settings,
  ) {
    this.pageTable = job.pageTable;
    this.victimTie = settings.victimTie;
  }

  protected abstract rank(page: number): number;

  chooseVictim(): number {
    const pages = this.pageTable.residentPages;
    let victim = pages[0]!;
    let lowestRank = this.rank(victim);
    for (let index = 1; index < pages.length; index++) {
      const page = pages[index]!;
      const rank = this.rank(page);
      if (rank < lowestRank || (rank === lowestRank && this.winsTie(page, victim))) {
        victim = page;
        lowestRank = rank;
      }
    }
    return victim;
  }

  ties(page: number, other: number): boolean {
    return this.rank(page) === this.rank(other);
  }

  /** With `winsTie`, this lets a caller keep the pages in order, and so find the same victim without a search. */
  rankOf(page: number): number {
    return this.rank(page);
  }

  winsTie(page: number, other: number): boolean {
    switch (this.victimTie) {
      case 'lowest-page':
        return this.job.isLowerPage?.(page, other) ?? page < other;
      case 'highest-page':
        return this.job.isLowerPage?.(other, page) ?? page > other;
      case 'oldest':
        return this.pageTable.loadPositionOf(page) < this.pageTable.loadPositionOf(other);
    }
  }
}
