// A version of the machine, which is a reading of the handout with or without mistakes, and what it would print.

import type { Settings } from '../../machine/settings.js';
import type { JobStatistic } from '../../submission/records.js';
import type { Reading, ReadingChoices } from '../reading.js';
import { type Mistake, type Quirks, quirksOf } from './mistakes.js';
import { type PagerOptions, type Paging, pageJob } from './pager.js';
import type { JobWork } from './work.js';

export interface Version {
  reading: Reading;
  /** Whether ties go as the student broke them. */
  followsStudent: boolean;
  mistakes: Mistake[];
}

/** What a student wrote about a job, with what the job does under some version. */
export interface PagedWork extends JobWork {
  paging: Paging;
}

export function pagerFor(
  { reading, followsStudent, mistakes }: Version,
  settings: Settings,
): (job: JobWork, options?: Partial<PagerOptions>) => Paging {
  const own = { ...settings, victimTie: reading.victimTie, reloadedPage: reading.reloadedPage };
  const quirks = quirksOf(mistakes);
  return (job, options) => pageJob(job, own, { quirks, followsStudent, ...options });
}

export function pagedUnder(version: Version, jobs: readonly JobWork[], settings: Settings): PagedWork[] {
  const page = pagerFor(version, settings);
  return jobs.map((job) => ({ ...job, paging: page(job) }));
}

export function without(version: Version, mistake: Mistake): Version {
  return { ...version, mistakes: version.mistakes.filter((other) => other !== mistake) };
}

export function expectedOf(
  statistic: JobStatistic,
  { job, facts }: JobWork,
  paging: Paging,
  reading: Reading,
  quirks: Quirks,
): number {
  const { ending, executed, framesUsed, clean, dirty } = paging;
  switch (statistic) {
    case 'size':
      return reading.sizeUnit === 'pages' ? paging.pages : facts.size;
    case 'frames':
      return reading.framesColumn === 'used' ? framesUsed : paging.allotment;
    case 'fragmentation': {
      const pageSize = (facts.size + facts.fragmentation) / facts.pages;
      if (quirks.fragmentation === 'remainder') return facts.size % pageSize;
      return paging.fragmentation || (quirks.fragmentation === 'full-page' ? pageSize : 0);
    }
    case 'length':
      if (ending === 'normal' || reading.abnormalLength === 'whole-file') return job.references.length;
      return reading.abnormalLength === 'executed' ? executed : executed + 1;
    case 'faults':
      return (
        clean +
        dirty +
        (quirks.omitsPlacementFaults === true ? 0 : framesUsed) +
        Number(ending === 'bad-page' && reading.invalidReferenceIsFault)
      );
    case 'clean':
      return quirks.replacements === 'swapped'
        ? dirty
        : clean + (quirks.replacements === 'with-placements' ? framesUsed : 0);
    case 'dirty':
      return quirks.replacements === 'swapped' ? clean : dirty;
  }
}

/** The readings that change one printed number each, and no paging. */
const SHOWN = {
  sizeUnit: 'size',
  framesColumn: 'frames',
  abnormalLength: 'length',
  invalidReferenceIsFault: 'faults',
} as const;

/** The version with those readings set as most of the jobs have them. */
export function withBestShown(version: Version, jobs: readonly PagedWork[], choices: ReadingChoices): Version {
  const quirks = quirksOf(version.mistakes);
  let { reading } = version;
  for (const [key, statistic] of Object.entries(SHOWN)) {
    const candidates = choices[key as keyof typeof SHOWN].map((value) => ({ ...reading, [key]: value }));
    reading = leastBy(
      candidates,
      (one) =>
        jobs.filter((job) => job.lines[0]?.[statistic] !== expectedOf(statistic, job, job.paging, one, quirks)).length,
    );
  }
  return { ...version, reading };
}

/** The first of those with the least cost. */
export function leastBy<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  const costs = items.map(costOf);
  return items[costs.indexOf(Math.min(...costs))]!;
}
