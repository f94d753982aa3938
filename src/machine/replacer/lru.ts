// LRU: the page executed least recently goes.

import { RankingPolicy } from './ranking-policy.js';

export class Lru extends RankingPolicy {
  protected rank(page: number): number {
    return this.pageTable.lastUseOf(page);
  }
}
