// MRU: the page executed most recently goes.

import { RankingPolicy } from './ranking-policy.js';

export class Mru extends RankingPolicy {
  protected rank(page: number): number {
    return -this.pageTable.lastUseOf(page);
  }
}
