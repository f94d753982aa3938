// NRU, the 2017 handout's policy: a page of the best class goes.
// The classes of (referenced, modified), best first, are (no, no), (no, yes), (yes, no), (yes, yes).

import { RankingPolicy } from './ranking-policy.js';

export class Nru extends RankingPolicy {
  protected rank(page: number): number {
    return this.pageTable.classOf(page);
  }
}
