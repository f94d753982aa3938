// pagelab check: one student's work against an assignment.

import { realpathSync } from 'node:fs';
import { basename, relative, resolve } from 'node:path';
import { USUAL_RULES, visiblePart } from '../assignment/assignment.js';
import type { CheckedWork } from '../assignment/checked-work.js';
import { instructionsFor } from '../course/course.js';
import { causesOf } from '../course/gradebook.js';
import type { Student } from '../course/students.js';
import { type AnyGrade, isFinal } from '../grading/any-grade.js';
import type { BundleFile } from '../input/bundle-file.js';
import { saveFile } from '../input/disk.js';
import { type Limits, limitsFromEnvironment } from '../input/limits.js';
import type { FormatName } from '../platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../platforms/formats.js';
import { openSandbox } from '../sandbox/sandbox.js';
import { archiveStem, readWork } from '../submission/open-files.js';
import { tryToCheck } from '../worker/checks/checker.js';
import { LocalChecker } from '../worker/checks/local-checker.js';
import { ProcessPool } from '../worker/executor/process-pool.js';
import type { RubricOptions } from './grade.js';
import { print } from './output.js';
import { assignmentAt } from './read-assignment.js';

export interface CheckOptions extends RubricOptions {
  command?: string;
  format: FormatName;
  failUnder?: number;
  trustPrograms?: boolean;
  visibleOnly?: boolean;
  keepOutputs?: string;
  staff?: boolean;
}

/** In CI the assignment often lies inside the student's repository, and its hidden cases are no part of their work. */
function workAt(path: string, assignmentPath: string, limits: Limits): BundleFile[] {
  const files = readWork(path, limits);
  const inside = relative(realpathSync(path), realpathSync(assignmentPath)).replaceAll('\\', '/');
  return files.filter(({ name }) => name !== inside && !name.startsWith(`${inside}/`));
}

/** The folder or the archive is named after its student. */
function studentAt(path: string): Student {
  const name = basename(resolve(path));
  return { student: archiveStem(name) ?? name, id: null };
}

const passes = (grade: AnyGrade, least: number): boolean => isFinal(grade) && grade.score >= least;

async function gradeOf(
  assignmentPath: string,
  workPath: string,
  options: CheckOptions,
  pool: { limits: Limits; processes: ProcessPool },
): Promise<CheckedWork> {
  const whole = await assignmentAt(assignmentPath, options, options.command === undefined ? undefined : USUAL_RULES);
  const assignment = options.visibleOnly === true ? visiblePart(whole) : whole;
  const { command, layout } = instructionsFor(studentAt(workPath), assignment);
  const work = { files: workAt(workPath, assignmentPath, pool.limits), command: options.command ?? command, layout };
  const open =
    assignment.handIn === 'program'
      ? await openSandbox({ privatePaths: [assignmentPath], trustsPrograms: options.trustPrograms })
      : null;
  const checker = new LocalChecker({ ...pool, sandbox: open?.sandbox ?? null });
  return tryToCheck(checker, { assignment, work }).finally(() => open?.close());
}

export async function check(assignmentPath: string, workPath: string, options: CheckOptions): Promise<void> {
  const limits = limitsFromEnvironment(process.env);
  const processes = new ProcessPool({ limits });
  // It takes about as long to load as the assignment does to read, and another core is free for it.
  processes.warmUp();
  const checking = gradeOf(assignmentPath, workPath, options, { limits, processes });
  const { grade, notes, outputs, isOurFault } = await checking.finally(() => processes.close());
  for (const note of notes) process.stderr.write(`note: ${note}\n`);
  if (options.keepOutputs !== undefined)
    for (const { name, bytes } of outputs) saveFile(resolve(options.keepOutputs, name), bytes);
  await print(FEEDBACK_FORMATS[options.format].write({ grade, isForStaff: options.staff }));
  if (isOurFault === true) throw new Error(causesOf(grade).join(' '));
  if (options.failUnder !== undefined && !passes(grade, options.failUnder)) process.exitCode = 1;
}
