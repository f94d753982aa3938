// Grades students' output.

import { LRUCache } from 'lru-cache';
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

/** A grader for more references than this holds too much memory to keep. */
const MAX_KEPT_REFERENCES = 1_000_000;

/** A class is graded against one input and one rubric, so the last grader is kept. */
const graders = new LRUCache<string, Grader>({ max: 1 });

function graderFor(run: StoredRun, rubric: Rubric, limits: Limits): Grader {
  const key = JSON.stringify([run.id, run.settings, rubric]);
  const kept = graders.get(key);
  if (kept !== undefined) return kept;
  const workload = readStored(run, readStoredWorkload);
  const grader = new Grader(workload, run.settings, rubric, limits);
  if (totalReferences(workload) <= MAX_KEPT_REFERENCES) graders.set(key, grader);
  return grader;
}

export function gradeOutput({ run, files, rubric }: GradeRequest, limits: Limits): Grade {
  return graderFor(run, readRubric(rubric), limits).grade(files);
}
