// Records to a grade: find the version of the machine that the program is, check against its mended form, explain.

import type { Problem } from '../input/problem-schema.js';
import { MAX_PROBLEMS } from '../input/problems.js';
import type { Settings } from '../machine/settings.js';
import type { Layout } from '../submission/layout-schema.js';
import type { Doubt } from '../submission/records.js';
import type { Case } from './checks/check.js';
import { resultOf, runChecks } from './checks/run-checks.js';
import { Divergences } from './divergence.js';
import { blockText } from './feedback/plain-text.js';
import type { Divergence, Grade } from './grade-schema.js';
import { auditMemory, type MemoryAudit } from './memory/memory-audit.js';
import { type Diagnosed, diagnose, type Judged } from './model/diagnose.js';
import { quirksOf } from './model/mistakes.js';
import { unfinishedJobs } from './model/run-mistakes.js';
import { type Explanation, Search } from './model/search.js';
import { expectedOf, pagedUnder, type Version } from './model/version.js';
import type { JobWork, Work } from './model/work.js';
import { totalsOf } from './points.js';
import { readingChoices } from './reading.js';
import type { Rubric } from './rubric.js';

const EXAMPLES_KEPT = 3;

export class Judge {
  private readonly search: Search;

  /** @param settings The assignment's, with any that the rubric pins. */
  constructor(
    private readonly settings: Settings,
    private readonly rubric: Rubric,
  ) {
    this.search = new Search(settings, readingChoices(settings, { ...rubric.settings, ...rubric.reading }));
  }

  /** One explanation for all the runs of a program. Nothing is diagnosed from a part that is in doubt or cut off. */
  explain(works: Work[], doubts: Doubt[]): Explanation {
    const jobs = works.flatMap((work) => work.jobs);
    const unfinished = new Set(works.flatMap(unfinishedJobs));
    const isInDoubt = (part: Doubt['part']): boolean => doubts.some((doubt) => doubt.part === part);
    const trusted = (job: JobWork): JobWork => ({
      ...job,
      ...(isInDoubt('jobs') && { lines: [] }),
      ...((isInDoubt('trace') || unfinished.has(job)) && { trace: [], replacements: [] }),
    });
    return this.search.explain(jobs, unfinished.size > 0 || doubts.length > 0 ? jobs.map(trusted) : jobs);
  }

  /** The work under the program's mended version, and what its mistakes account for. */
  assess(work: Work, explanation: Explanation, doubts: Doubt[]): Judged & Diagnosed {
    const found = explanation.version;
    const fair = this.judge(work, { ...found, mistakes: [] }, found);
    const judge = (version: Version): Judged => this.judge(work, version, found, fair.theCase.memory);
    return { ...fair, ...diagnose(explanation, fair, judge, new Set(doubts.map(({ part }) => part))) };
  }

  grade(work: Work, layout: Layout, doubts: Doubt[]): Grade {
    const explanation = this.explain([work], doubts);
    const { theCase, checks, diagnoses, unexplained } = this.assess(work, explanation, doubts);
    const totals = totalsOf(checks);
    return {
      gradable: true,
      // What was misread cannot have been right by chance.
      review: totals.score === totals.maxScore ? [] : doubts.map(({ file, line, detail }) => ({ file, line, detail })),
      ...totals,
      errors: [],
      reading: { ...explanation.version.reading, ownTieBreak: theCase.jobs.some(({ paging }) => paging.tookOwnVictim) },
      layout,
      checks: checks.map((check) => {
        const left = unexplained.get(check.id)!;
        const details = left.slice(0, EXAMPLES_KEPT).map(({ describe }) => describe());
        return {
          ...resultOf(check, this.rubric),
          unexplained: { count: left.length, examples: details.map(blockText), details },
        };
      }),
      diagnoses: totals.score === totals.maxScore ? [] : diagnoses,
      divergences: checks.some(({ id, credit }) => id === 'trace' && credit === 1)
        ? []
        : this.divergencesOf(work, explanation.version),
    };
  }

  private judge(work: Work, version: Version, found: Version, memory?: MemoryAudit): Judged {
    const theCase = this.caseOf(work, version, found, memory);
    return { theCase, checks: runChecks(theCase, this.rubric.points) };
  }

  /** @param found The program's own version. */
  caseOf(work: Work, version: Version, found: Version, memory?: MemoryAudit): Case {
    const { settings, rubric } = this;
    const [jobs, quirks] = [pagedUnder(version, work.jobs, settings), quirksOf(version.mistakes)];
    const divergences = new Divergences(found, settings, rubric.showExpected);
    return {
      ...work,
      jobs,
      memory: memory ?? auditMemory(work, jobs),
      statisticOf: (job, statistic) => expectedOf(statistic, job, job.paging, version.reading, quirks),
      firstWrongRow: (job, options) => divergences.describe(job, version, options?.omitsRows === true),
      showsExpected: rubric.showExpected,
    };
  }

  private divergencesOf({ jobs, submission }: Work, found: Version): Divergence[] {
    const finder = new Divergences(found, this.settings, this.rubric.showExpected);
    const divergences: Divergence[] = [];
    for (const job of submission.trace.length === 0 ? [] : jobs) {
      const divergence = finder.of(job);
      if (divergence !== null && divergences.push(divergence) === MAX_PROBLEMS) break;
    }
    return divergences;
  }
}

export function ungradable(errors: Problem[], rubric: Rubric): Grade {
  const checks = runChecks(null, rubric.points);
  const results = checks.map((check) => resultOf(check, rubric));
  return {
    gradable: false,
    review: [],
    ...totalsOf(checks),
    errors,
    reading: null,
    layout: null,
    checks: results,
    diagnoses: [],
    divergences: [],
  };
}
