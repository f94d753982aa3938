// How much of a submission a version of the machine explains.

import type { Settings } from '../../machine/settings.js';
import type { JobRequest } from '../../machine/workload.js';
import { JOB_STATISTICS, type JobStatistic } from '../../submission/mem-stat-grammar.js';
import type { Reading, ReadingChoices } from '../reading.js';
import type { PagingMistake, Quirks } from './mistakes.js';
import { type Paging, pageJob } from './pager.js';
import { agreeingLines, EXPECTED, firstTracedFault, type Presentation, type Work } from './work.js';

/** A version of the machine: a reading of the handout, with or without mistakes. */
export interface Hypothesis extends Pick<Reading, 'victimTie' | 'reloadedPage'> {
  mistakes: PagingMistake[];
  /** Whether ties go as the student broke them. */
  followsStudent: boolean;
}

export interface Explanation {
  hypothesis: Hypothesis;
  /** In the order of the work's jobs. */
  pagings: Paging[];
  shown: Presentation;
  /** What is left unexplained: 1 for each number in mem_stat, and up to TRACE_WEIGHT + 1 for each job's trace. */
  misfit: number;
}

export type PresentationChoices = { [Key in keyof Presentation]: Presentation[Key][] };

const TRACE_WEIGHT = 3;
/** Remembering every version's faults saves a class most of its time, but only a small bundle's fit in memory. */
const MAX_REMEMBERED_FAULTS = 1_500_000;

/** The statistics that each choice of presentation changes. No two share one, so each is chosen alone. */
const CHANGES: Record<keyof Presentation, JobStatistic[]> = {
  invalidReferenceIsFault: ['faults'],
  framesColumn: ['frames'],
  abnormalLength: ['length'],
  fullPageFragmentation: ['fragmentation'],
  swapsCleanAndDirty: ['clean', 'dirty'],
};

export function fairPresentations({
  invalidReferenceIsFault,
  framesColumn,
  abnormalLength,
}: ReadingChoices): PresentationChoices {
  return {
    invalidReferenceIsFault,
    framesColumn,
    abnormalLength,
    fullPageFragmentation: [0],
    swapsCleanAndDirty: [false],
  };
}

export function quirksOf(hypothesis: Hypothesis): Quirks {
  return Object.assign({}, ...hypothesis.mistakes.map((mistake) => mistake.quirks)) as Quirks;
}

/** Serves any number of submissions for one bundle. */
export class Explainer {
  private readonly remembered = new Map<string, Map<JobRequest, Paging>>();
  private rememberedFaults = 0;

  constructor(readonly settings: Settings) {}

  explain(work: Work, hypothesis: Hypothesis, choices: PresentationChoices): Explanation {
    const pagings = this.pagingsOf(work, hypothesis);
    const shown = bestPresentation(work, pagings, choices);
    let misfit = wrongStatistics(work, pagings, shown, JOB_STATISTICS);
    for (const [index, jobWork] of work.jobs.entries()) {
      const paging = pagings[index]!;
      if (jobWork.lines[0]?.isNormal === (paging.ending !== 'normal')) misfit++;
      if (jobWork.trace.length === 0) continue;
      const { pages, statuses, rows } = agreeingLines(jobWork, paging, firstTracedFault(work, paging));
      misfit += TRACE_WEIGHT * (1 - pages / rows) + (1 - statuses / rows);
    }
    return { hypothesis, pagings, shown, misfit };
  }

  settingsFor({ victimTie, reloadedPage }: Hypothesis): Settings {
    return { ...this.settings, victimTie, reloadedPage };
  }

  private pagingsOf(work: Work, hypothesis: Hypothesis): Paging[] {
    const [settings, quirks] = [this.settingsFor(hypothesis), quirksOf(hypothesis)];
    if (hypothesis.followsStudent)
      return work.jobs.map(({ job, replacements }) => pageJob(job, settings, { quirks, follow: replacements }));

    const key = `${hypothesis.victimTie} ${hypothesis.reloadedPage} ${Object.entries(quirks).join()}`;
    const known = this.remembered.get(key) ?? new Map<JobRequest, Paging>();
    this.remembered.set(key, known);
    return work.jobs.map(({ job }) => {
      const paging = known.get(job) ?? pageJob(job, settings, { quirks });
      if (!known.has(job) && (this.rememberedFaults += paging.faults.length + 16) < MAX_REMEMBERED_FAULTS)
        known.set(job, paging);
      return paging;
    });
  }
}

function wrongStatistics(
  work: Work,
  pagings: Paging[],
  shown: Presentation,
  statistics: readonly JobStatistic[],
): number {
  let wrong = 0;
  for (const statistic of statistics) {
    const expected = EXPECTED[statistic];
    for (let index = 0; index < pagings.length; index++) {
      const written = work.jobs[index]!.lines[0]?.[statistic];
      if (written !== undefined && written !== expected(pagings[index]!, shown)) wrong++;
    }
  }
  return wrong;
}

function bestPresentation(work: Work, pagings: Paging[], choices: PresentationChoices): Presentation {
  const keys = Object.keys(CHANGES) as (keyof Presentation)[];
  let shown = Object.fromEntries(keys.map((key) => [key, choices[key][0]])) as unknown as Presentation;
  for (const key of keys.filter((candidate) => choices[candidate].length > 1)) {
    const candidates = choices[key].map((value) => ({ ...shown, [key]: value }));
    shown = leastBy(candidates, (candidate) => wrongStatistics(work, pagings, candidate, CHANGES[key]));
  }
  return shown;
}

/** The first of those with the least cost. */
export function leastBy<Item>(items: readonly Item[], costOf: (item: Item) => number): Item {
  const costs = items.map(costOf);
  return items[costs.indexOf(Math.min(...costs))]!;
}
