// Grades students' output.

import { readStudentFiles, type StudentSubmission } from '../../assignment/find-submissions.js';
import type { GradebookEntry } from '../../assignment/gradebook.js';
import { Grader } from '../../assignment/grader.js';
import { readBundle } from '../../bundle/read-bundle.js';
import { readBundleFiles } from '../../bundle/read-path.js';
import type { Grade } from '../../grading/grade-schema.js';
import { type Rubric, readRubric } from '../../grading/rubric.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';
import type { Settings } from '../../machine/settings.js';
import { totalReferences, type Workload } from '../../machine/workload.js';
import { readStoredWorkload } from '../../store/runs.js';
import { missingOutputs } from '../../submission/output-names.js';
import type { StudentFiles } from '../../submission/read-submission.js';
import { readStored, type StoredRun } from './stored-run.js';

export interface GradeRequest {
  run: StoredRun;
  files: StudentFiles;
  rubric: BundleFile | null;
}

export interface StudentRequest {
  submission: StudentSubmission;
  bundlePath: string;
  settings: Settings;
  rubric: Rubric;
}

/** A class is graded against one input and one rubric, so the last grader is kept. A large one is not kept. */
let last: { key: string; grader: Grader } | null = null;
const MAX_KEPT_REFERENCES = 1_000_000;

async function graderFor(
  source: string,
  load: () => Workload | Promise<Workload>,
  settings: Settings,
  rubric: Rubric,
  limits: Limits,
): Promise<Grader> {
  const key = JSON.stringify([source, settings, rubric]);
  if (last?.key === key) return last.grader;
  const workload = await load();
  const grader = new Grader(workload, settings, rubric, limits);
  last = totalReferences(workload) <= MAX_KEPT_REFERENCES ? { key, grader } : null;
  return grader;
}

export async function gradeOutput({ run, files, rubric }: GradeRequest, limits: Limits): Promise<Grade> {
  return (
    await graderFor(run.id, () => readStored(run, readStoredWorkload), run.settings, readRubric(rubric), limits)
  ).grade(files);
}

export async function gradeStudent(
  { submission, bundlePath, settings, rubric }: StudentRequest,
  limits: Limits,
): Promise<GradebookEntry> {
  const load = async (): Promise<Workload> => readBundle(await readBundleFiles(bundlePath, limits), limits).workload;
  const files = await readStudentFiles(submission, limits);
  const grade = (await graderFor(bundlePath, load, settings, rubric, limits)).grade(files);
  return { student: submission.student, grade, missing: missingOutputs(files) };
}
