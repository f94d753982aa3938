// Grades students' files for one bundle and one rubric: read the layout, find the reading, check, explain.

import { readSettings } from '../bundle/read-settings.js';
import type { JudgedJob } from '../grading/checks/check.js';
import { runChecks, totalOf } from '../grading/checks/run-checks.js';
import { findDivergence } from '../grading/divergence.js';
import type { CheckResult, Divergence, Grade } from '../grading/grade-schema.js';
import { diagnose } from '../grading/model/diagnose.js';
import { Explainer, type Explanation } from '../grading/model/explanation.js';
import { findReading } from '../grading/model/find-reading.js';
import { firstTracedFault, sortByJob, type Work } from '../grading/model/work.js';
import { type ReadingChoices, readingChoices } from '../grading/reading.js';
import { type Rubric, type RubricInput, resolveRubric } from '../grading/rubric.js';
import { documentOf } from '../input/document.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError, MAX_PROBLEMS } from '../input/problems.js';
import { isTooLarge, pagesOf } from '../machine/allotment.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { type JobRequest, jobsOf, type Workload } from '../machine/workload.js';
import { readSubmission, type StudentFiles } from '../submission/read-submission.js';

/** Reuse one for a whole class: it remembers the faulty machines that it has run. */
export class Grader {
  private readonly rubric: Rubric;
  private readonly settings: Settings;
  private readonly choices: ReadingChoices;
  private readonly explainer: Explainer;
  private readonly sizeOfJob: Map<number, number>;
  private readonly runnableJobs: JobRequest[];

  /** Throws an InputError if the rubric is bad. */
  constructor(
    private readonly workload: Workload,
    settings: Settings = DEFAULT_SETTINGS,
    rubric: RubricInput = {},
    limits: Limits = DEFAULT_LIMITS,
  ) {
    this.rubric = resolveRubric(rubric);
    this.settings = settingsUnder(this.rubric, settings, limits);
    this.choices = readingChoices(this.settings, { ...this.rubric.settings, ...this.rubric.reading });
    this.explainer = new Explainer(this.settings);
    const jobs = jobsOf(workload);
    this.sizeOfJob = new Map(jobs.map((job) => [job.jobId, job.sizeBytes]));
    this.runnableJobs = jobs.filter((job) => !isTooLarge(pagesOf(job.sizeBytes, this.settings), this.settings));
  }

  /** Files that cannot be read with certainty give a grade that is not gradable, never an error. */
  grade(files: StudentFiles): Grade {
    return this.gradeFrom(() => files);
  }

  /** The same, where getting the files can itself fail with an InputError. */
  gradeFrom(readFiles: () => StudentFiles): Grade {
    try {
      return this.gradeReadable(readFiles());
    } catch (error) {
      if (error instanceof InputError) return ungradable(error.problems, this.rubric);
      throw error;
    }
  }

  private gradeReadable(files: StudentFiles): Grade {
    const { workload, settings, rubric, choices, explainer } = this;
    const { layout, ...submission } = readSubmission(files, this.sizeOfJob, rubric.layout);
    const work = sortByJob(submission, this.runnableJobs, settings);
    const fair = findReading(work, choices, explainer);
    const jobs = work.jobs.map((jobWork, index) => ({ ...jobWork, paging: fair.pagings[index]! }));
    const divergences = submission.trace.length === 0 ? [] : this.divergencesOf(jobs, work, fair);

    const { shown, hypothesis } = fair;
    const expected = (text: string | number): string => (rubric.showExpected ? `; expected ${text}` : '');
    const jobIds = new Set(this.sizeOfJob.keys());
    const checks = runChecks(
      {
        workload,
        settings,
        submission,
        jobs,
        jobIds,
        shown,
        tracesPlacements: work.tracesPlacements,
        divergences,
        expected,
      },
      rubric,
    );
    const reading = {
      victimTie: hypothesis.victimTie,
      reloadedPage: hypothesis.reloadedPage,
      invalidReferenceIsFault: shown.invalidReferenceIsFault,
      framesColumn: shown.framesColumn,
      abnormalLength: shown.abnormalLength,
      ownTieBreak: fair.pagings.some((paging) => paging.tookOwnVictim),
    };
    return {
      gradable: true,
      ...totalsOf(checks),
      errors: [],
      reading,
      layout,
      checks,
      diagnoses: diagnose(work, fair, choices, explainer),
      divergences,
    };
  }

  private divergencesOf(jobs: JudgedJob[], work: Work, { hypothesis }: Explanation): Divergence[] {
    const context = {
      settings: this.explainer.settingsFor(hypothesis),
      followsStudent: hypothesis.followsStudent,
      showExpected: this.rubric.showExpected,
    };
    const divergences: Divergence[] = [];
    for (const job of jobs) {
      const divergence = findDivergence(job, { ...context, firstFault: firstTracedFault(work, job.paging) });
      if (divergence !== null && divergences.push(divergence) === MAX_PROBLEMS) break;
    }
    return divergences;
  }
}

/** The settings with those that the rubric pins. Throws an InputError if they do not fit together. */
export function settingsUnder(rubric: Rubric, settings: Settings, limits: Limits): Settings {
  const { framesColumn: _frames, abnormalLength: _length, ...pinnedSettings } = rubric.reading;
  return readSettings(documentOf('rubric', { ...settings, ...rubric.settings, ...pinnedSettings }), limits);
}

export function ungradable(errors: Problem[], rubric: Rubric): Grade {
  const checks = runChecks(null, rubric);
  return {
    gradable: false,
    ...totalsOf(checks),
    errors,
    reading: null,
    layout: null,
    checks,
    diagnoses: [],
    divergences: [],
  };
}

function totalsOf(checks: CheckResult[]): Pick<Grade, 'score' | 'maxScore'> {
  return {
    score: totalOf(checks.map((check) => check.score)),
    maxScore: totalOf(checks.map((check) => check.maxScore)),
  };
}
