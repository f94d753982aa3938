// Clock, or second chance: a hand goes round the job's frames, clearing reference bits until it finds a clear one.

import type { PagedJob, Policy } from './policy.js';

export class Clock implements Policy {
  readonly managesReferenceBits = true;
  private hand = 0;

  constructor(private readonly job: PagedJob) {}

  /** The hand rests one past the victim. */
  chooseVictim(): number {
    const { pageTable } = this.job;
    const ring = pageTable.residentPages;
    for (;;) {
      const page = ring[this.hand]!;
      this.hand = (this.hand + 1) % ring.length;
      if (!pageTable.isReferenced(page)) return page;
      pageTable.clearReferenced(page);
    }
  }
}
