// Makes input for students, and grades their output.

import { Grader } from '../../assignment/grader.js';
import { generateBundle } from '../../bundle/generator/generate.js';
import type { Recipe } from '../../bundle/generator/recipe.js';
import { readRubric } from '../../grading/rubric.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { insertGrade } from '../../store/grades.js';
import type { Run } from '../../store/runs.js';
import type { StudentFiles } from '../../submission/read-submission.js';
import { storedWorkload, type TaskContext } from './context.js';

export interface GradeRequest {
  run: Run;
  files: StudentFiles;
  rubric: BundleFile | null;
  label: string | null;
}

/** A class is graded against one run and one rubric, and a grader gets faster with use. A large one is not kept. */
let last: { key: string; grader: Grader } | null = null;
const MAX_KEPT_REFERENCES = 1_000_000;

/** Returns the stored grade's id. */
export function grade(
  { db, limits }: TaskContext,
  { run, files, rubric: rubricFile, label }: GradeRequest,
): Promise<string> {
  const rubric = readRubric(rubricFile);
  const key = JSON.stringify([run.id, rubric]);
  const grader =
    last?.key === key ? last.grader : new Grader(storedWorkload(db, run.key), run.settings, rubric, limits);
  last = run.referencesTotal <= MAX_KEPT_REFERENCES ? { key, grader } : null;
  return insertGrade(db, run.key, label, grader.grade(files));
}

export function generateZip({ limits }: TaskContext, recipe: Recipe): Uint8Array {
  return writeZip(generateBundle(recipe, limits));
}
