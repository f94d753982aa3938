// Records to a grade. The judge finds the version of the machine that the program is, mistakes included, scores the
// records against that version without its mistakes, and then weighs the evidence for what was lost.

import type { Problem } from '../input/problem-schema.js';
import { MAX_PROBLEMS } from '../input/problems.js';
import type { Settings } from '../machine/settings.js';
import type { Layout } from '../submission/layout-schema.js';
import type { ComparedWork } from './checks/check.js';
import { resultOf, runChecks } from './checks/run-checks.js';
import { Divergences } from './divergence.js';
import { doubtsAboutScores } from './evidence/evidence.js';
import { safeDiagnoses } from './evidence/safe-diagnoses.js';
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

/** Of a check's findings that no diagnosis accounts for, the grade keeps this many. */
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

  /** One explanation for all the runs of a program. Nothing is diagnosed from the rows of a job that is cut off. */
  explain(works: Work[]): Explanation {
    const jobs = works.flatMap((work) => work.jobs);
    const unfinished = new Set(works.flatMap(unfinishedJobs));
    const trusted = (job: JobWork): JobWork => (unfinished.has(job) ? { ...job, trace: [], replacements: [] } : job);
    return this.search.explain(jobs, unfinished.size > 0 ? jobs.map(trusted) : jobs);
  }

  /** The work scored as if the program had no mistakes, and what its mistakes account for. */
  assess(work: Work, explanation: Explanation): Judged & Diagnosed {
    const found = explanation.version;
    const fair = this.judge(work, { ...found, mistakes: [] }, found);
    const judge = (version: Version): Judged => this.judge(work, version, found, fair.compared.memory);
    return { ...fair, ...diagnose(explanation, fair, judge) };
  }

  grade(work: Work, layout: Layout): Grade {
    const explanation = this.explain([work]);
    const { compared, checks, diagnoses, unexplained } = this.assess(work, explanation);
    const totals = totalsOf(checks);
    const findings = checks.filter(({ score, maxScore }) => score < maxScore).flatMap((check) => check.findings);
    const doubts = doubtsAboutScores([{ compared, findings, unexplained: [...unexplained.values()].flat() }]).flat();
    const named = safeDiagnoses(diagnoses, doubts);
    return {
      gradable: true,
      review: doubts.map(({ file, line, detail }) => ({ file, line, detail })),
      ...totals,
      errors: [],
      reading: {
        ...explanation.version.reading,
        ownTieBreak: compared.jobs.some(({ paging }) => paging.tookOwnVictim),
      },
      layout,
      checks: checks.map((check) => {
        const left = named.length < diagnoses.length ? check.findings : unexplained.get(check.id)!;
        const details = left.slice(0, EXAMPLES_KEPT).map(({ describe }) => describe());
        return {
          ...resultOf(check, this.rubric),
          unexplained: { count: left.length, examples: details.map(blockText), details },
        };
      }),
      diagnoses: totals.score === totals.maxScore ? [] : named,
      divergences: checks.some(({ id, credit }) => id === 'trace' && credit === 1)
        ? []
        : this.divergencesOf(work, explanation.version),
    };
  }

  private judge(work: Work, version: Version, found: Version, memory?: MemoryAudit): Judged {
    const compared = this.compare(work, version, found, memory);
    return { compared, checks: runChecks(compared, this.rubric.points) };
  }

  /** @param found The program's own version. */
  compare(work: Work, version: Version, found: Version, memory?: MemoryAudit): ComparedWork {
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
