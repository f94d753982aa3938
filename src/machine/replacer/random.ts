// Random: any resident page, with equal chance. Each job has its own generator, so the schedule cannot matter.

import { SeededRandom } from '../seeded-random.js';
import type { Settings } from '../settings.js';
import type { PagedJob, Policy } from './policy.js';

export class Random implements Policy {
  private readonly generator: SeededRandom;

  constructor(
    private readonly job: PagedJob,
    settings: Settings,
  ) {
    this.generator = new SeededRandom([settings.seed, job.jobId]);
  }

  chooseVictim(): number {
    const pages = this.job.pageTable.residentPages;
    return pages[this.generator.below(pages.length)]!;
  }
}
