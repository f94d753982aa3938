// FIFO: the page loaded earliest goes.

import { RankingPolicy } from './ranking-policy.js';

export class Fifo extends RankingPolicy {
  protected rank(page: number): number {
    return this.pageTable.loadPositionOf(page);
  }
}
