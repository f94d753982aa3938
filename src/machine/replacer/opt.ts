// OPT, Belady's optimum: the page whose next use is latest goes. Pages that are never used again tie.

import type { Settings } from '../settings.js';
import type { PagedJob } from './policy.js';
import { RankingPolicy } from './ranking-policy.js';

/**
 * For each position, the next position that uses the same page. The job ends at its first erroneous reference, so
 * the table ends there too, and its length stands for "never".
 */
function nextUses({ references, pages }: PagedJob): Int32Array {
  const never = references.executableLength(pages);
  const nextUse = new Int32Array(never);
  const upcoming = new Int32Array(pages).fill(never);
  for (let position = never - 1; position >= 0; position--) {
    const page = references.pageAt(position);
    nextUse[position] = upcoming[page]!;
    upcoming[page] = position;
  }
  return nextUse;
}

export class Opt extends RankingPolicy {
  private readonly nextUse: Int32Array;

  constructor(job: PagedJob, settings: Settings) {
    super(job, settings);
    this.nextUse = nextUses(job);
  }

  /** A faulting reference executes before the job's next fault, so every resident page has a last use. */
  protected rank(page: number): number {
    return -this.nextUse[this.pageTable.lastUseOf(page)]!;
  }
}
