// Grades students' output.

import { Grader } from '../../assignment/grader.js';
import type { Grade } from '../../grading/grade-schema.js';
import { type Rubric, readRubric } from '../../grading/rubric.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';
import { totalReferences } from '../../machine/workload.js';
import { readStoredWorkload } from '../../store/runs.js';
import type { StudentFiles } from '../../submission/read-submission.js';
import { readStored, type StoredRun } from './stored-run.js';

export interface GradeRequest {
  run: StoredRun;
  files: StudentFiles;
  rubric: BundleFile | null;
}

/** A class is graded against one input and one rubric, so the last grader is kept. A large one is not kept. */
let last: { key: string; grader: Grader } | null = null;
const MAX_KEPT_REFERENCES = 1_000_000;

function graderFor(run: StoredRun, rubric: Rubric, limits: Limits): Grader {
  const key = JSON.stringify([run.id, run.settings, rubric]);
  if (last?.key === key) return last.grader;
  const workload = readStored(run, readStoredWorkload);
  const grader = new Grader(workload, run.settings, rubric, limits);
  last = totalReferences(workload) <= MAX_KEPT_REFERENCES ? { key, grader } : null;
  return grader;
}

export function gradeOutput({ run, files, rubric }: GradeRequest, limits: Limits): Grade {
  return graderFor(run, readRubric(rubric), limits).grade(files);
}
