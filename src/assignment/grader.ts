// Grades students' two files for one bundle and one rubric.

import { underBetterLayout } from '../grading/evidence/better-layout.js';
import type { Grade } from '../grading/grade-schema.js';
import { Judge, ungradable } from '../grading/judge.js';
import { sortByJob } from '../grading/model/work.js';
import { type Rubric, type RubricInput, resolveRubric, settingsUnder } from '../grading/rubric.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import type { Workload } from '../machine/workload.js';
import { type Facts, factsOf } from '../submission/job-facts.js';
import { parseSubmissions, type StudentFiles, textsOf } from '../submission/read-submission.js';

/** One grader can grade a whole class. */
export class Grader {
  private readonly rubric: Rubric;
  private readonly settings: Settings;
  private readonly facts: Facts;
  private readonly judge: Judge;

  /** Throws an InputError if the rubric is bad. */
  constructor(
    private readonly workload: Workload,
    settings: Settings = DEFAULT_SETTINGS,
    rubric: RubricInput = {},
    limits: Limits = DEFAULT_LIMITS,
  ) {
    this.rubric = resolveRubric(rubric);
    this.settings = settingsUnder(this.rubric, settings, limits);
    this.facts = factsOf(workload, this.settings);
    this.judge = new Judge(this.settings, this.rubric);
  }

  /** Files that are not text give a grade that is not gradable, never an error. */
  grade(files: StudentFiles): Grade {
    return this.gradeFrom(() => files);
  }

  /** The same, where getting the files can itself fail with an InputError. */
  gradeFrom(readFiles: () => StudentFiles): Grade {
    const { workload, settings, rubric, facts } = this;
    try {
      const texts = textsOf(readFiles());
      return underBetterLayout(rubric.layout, (given) => {
        const { layout, ...submission } = parseSubmissions([{ texts, facts }], settings, given)[0]!;
        return this.judge.grade(sortByJob(submission, workload, facts, settings), layout);
      });
    } catch (error) {
      if (error instanceof InputError) return ungradable(error.problems, rubric);
      throw error;
    }
  }
}
