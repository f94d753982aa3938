// REPLACER: finds a victim among one job's own pages, once the job holds its whole allotment.

import type { Settings } from '../settings.js';
import { POLICIES } from './policies.js';
import type { PagedJob, Policy } from './policy.js';

export class Replacer {
  private readonly policy: Policy;

  constructor(
    private readonly job: PagedJob,
    settings: Settings,
  ) {
    this.policy = new POLICIES[settings.policy](job, settings);
  }

  chooseVictim(): number {
    return this.policy.chooseVictim();
  }

  /** After a replacement all of the job's reference bits are reset. Its modified bits are not. */
  resetReferenceBits(): void {
    if (this.policy.managesReferenceBits !== true) this.job.pageTable.clearAllReferenced();
  }
}
