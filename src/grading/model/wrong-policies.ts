// The replacement policies that students write by mistake.

import type { PagedJob, Policy, PolicyClass } from '../../machine/replacer/policy.js';
import { RankingPolicy } from '../../machine/replacer/ranking-policy.js';

/** NRU with its two middle classes in the wrong order. */
class SwappedClasses extends RankingPolicy {
  protected rank(page: number): number {
    return (this.pageTable.isModified(page) ? 2 : 0) + (this.pageTable.isReferenced(page) ? 1 : 0);
  }
}

/** NRU without the modified bit. */
class ReferenceBitOnly extends RankingPolicy {
  protected rank(page: number): number {
    return this.pageTable.isReferenced(page) ? 1 : 0;
  }
}

/** FIFO whose pointer to the oldest frame never moves on. */
class FirstFrame implements Policy {
  constructor(private readonly job: PagedJob) {}

  chooseVictim(): number {
    return this.job.pageTable.residentPages[0]!;
  }
}

/** Clock whose hand rests in the wrong position, which is worked out from the victim's. */
const clockResting = (positionAfter: (victimPosition: number) => number): PolicyClass =>
  class implements Policy {
    readonly managesReferenceBits = true;
    private hand = 0;

    constructor(private readonly job: PagedJob) {}

    chooseVictim(): number {
      const { pageTable } = this.job;
      const ring = pageTable.residentPages;
      for (; pageTable.isReferenced(ring[this.hand]!); this.hand = (this.hand + 1) % ring.length)
        pageTable.clearReferenced(ring[this.hand]!);
      const victim = ring[this.hand]!;
      this.hand = positionAfter(this.hand);
      return victim;
    }
  };

export const WRONG_POLICIES = {
  'swapped-classes': SwappedClasses,
  'reference-bit-only': ReferenceBitOnly,
  'first-frame': FirstFrame,
  'restarting-clock': clockResting(() => 0),
  'lingering-clock': clockResting((victimPosition) => victimPosition),
} satisfies Record<string, PolicyClass>;
export type WrongPolicyName = keyof typeof WRONG_POLICIES;
