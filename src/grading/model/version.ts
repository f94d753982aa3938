// A version of the machine, which is a reading of the rules together with any mistakes, and what it would print.

import type { Settings } from '../../machine/settings.js';
import type { JobStatistic } from '../../submission/records.js';
import type { Reading, ReadingChoices } from '../reading.js';
import { type Mistake, type Quirks, quirksOf } from './mistakes.js';
import { type PagerOptions, type Paging, pageJob } from './pager.js';
import type { JobWork } from './work.js';

export interface Version {
  reading: Reading;
  /** Whether a tie between victims goes to the page that the student chose. */
  followsStudent: boolean;
  mistakes: Mistake[];
}

/** What a student wrote about a job, with what the job does under some version. */
export interface PagedWork extends JobWork {
  paging: Paging;
}

/** A function that pages any job as this version would. */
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

/** The number that a program with this reading and these quirks prints for a job in mem_stat. */
export function expectedOf(
  statistic: JobStatistic,
  { job, facts }: JobWork,
  paging: Paging,
  reading: Reading,
  quirks: Quirks,
): number {
  const { ending, executed, framesUsed, clean, dirty } = paging;
  const loads = framesUsed + clean + dirty;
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
    case 'length': {
      const counted = { 'whole-file': job.references.length, executed, 'executed-plus-one': executed + 1 };
      const length = ending === 'normal' ? job.references.length : counted[reading.abnormalLength];
      return length + (quirks.lengthCountsFaults === true ? loads : 0);
    }
    case 'faults': {
      const counted = { 'without-placements': clean + dirty, doubled: 2 * loads, right: loads };
      return counted[quirks.faults ?? 'right'] + Number(ending === 'bad-page' && reading.invalidReferenceIsFault);
    }
    case 'clean': {
      const counted = {
        swapped: dirty,
        'with-placements': clean + framesUsed,
        'all-clean': clean + dirty,
        right: clean,
      };
      return counted[quirks.replacements ?? 'right'];
    }
    case 'dirty':
      return { swapped: clean, 'with-placements': dirty, 'all-clean': 0, right: dirty }[quirks.replacements ?? 'right'];
  }
}

/** The readings that change one printed number each, and no paging. */
const STATISTIC_OF_READING = {
  sizeUnit: 'size',
  framesColumn: 'frames',
  abnormalLength: 'length',
  invalidReferenceIsFault: 'faults',
} as const;

/** The version with each of those readings set to the value that agrees with the most lines of mem_stat. */
export function withReportingReadings(version: Version, jobs: readonly PagedWork[], choices: ReadingChoices): Version {
  const quirks = quirksOf(version.mistakes);
  let { reading } = version;
  for (const [key, statistic] of Object.entries(STATISTIC_OF_READING)) {
    const candidates = choices[key as keyof typeof STATISTIC_OF_READING].map((value) => ({ ...reading, [key]: value }));
    reading = leastBy(
      candidates,
      (one) =>
        jobs.filter((job) => job.lines[0]?.[statistic] !== expectedOf(statistic, job, job.paging, one, quirks)).length,
    );
  }
  return { ...version, reading };
}

/** The item with the least cost. Of several, the first. */
export function leastBy<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  const costs = items.map(costOf);
  return items[costs.indexOf(Math.min(...costs))]!;
}
