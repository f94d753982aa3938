// The two files of an assignment that is scored by the rubric's checks.

import { readBundle } from '../bundle/read-bundle.js';
import type { Grade } from '../grading/grade-schema.js';
import { type BundleFile, sizeOfFiles } from '../input/bundle-file.js';
import { type Limits, NO_LIMITS } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import type { StudentFiles } from '../submission/read-submission.js';
import type { Assignment } from './assignment.js';
import { Grader } from './grader.js';

/** A class is graded against one input and one rubric, so the last grader is kept. */
let last: { key: string; grader: Grader } | null = null;
/** A course's input is far smaller, and a larger one would hold too much memory in an idle worker. */
const MAX_KEPT_BYTES = 4 * 2 ** 20;

function graderOf({ digest, cases, settings, rubric }: Assignment, limits: Limits): Grader {
  const key = JSON.stringify([digest, rubric.layout]);
  if (last?.key === key) return last.grader;
  const { files } = cases[0]!;
  const grader = new Grader(readBundle(files, NO_LIMITS).workload, settings, rubric, limits);
  last = sizeOfFiles(files) <= MAX_KEPT_BYTES ? { key, grader } : null;
  return grader;
}

/** @param review Doubts about whether these are the right files. */
export function gradeFiles(assignment: Assignment, files: StudentFiles, review: Problem[], limits: Limits): Grade {
  const grade = graderOf(assignment, limits).grade(files);
  return { ...grade, review: [...review, ...grade.review] };
}

export function namedOutputs({ memStat, trace }: StudentFiles, folder = ''): BundleFile[] {
  return Object.entries({ mem_stat: memStat, trace }).flatMap(([name, bytes]) =>
    bytes === undefined ? [] : { name: folder + name, bytes },
  );
}
