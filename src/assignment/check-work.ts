// One student's work to a grade. The command, the service and the Gradescope zip all come through here.

import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError } from '../input/problems.js';
import { BuildFailure, MissingTool } from '../runner/build-failure.js';
import { pagelabCopyIn } from '../runner/pagelab-copy.js';
import { toolchainVersions } from '../runner/toolchains.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { MachineFault } from '../sandbox/machine-fault.js';
import { findOutputs } from '../submission/find-outputs.js';
import { type OpenedFiles, openFiles } from '../submission/open-files.js';
import type { Assignment } from './assignment.js';
import type { CheckedWork, CheckOptions, StudentWork } from './checked-work.js';
import { gradeFiles, namedOutputs } from './grade-files.js';
import { checkProgram } from './program/check-program.js';
import { ungradableFor } from './ungradable.js';
import { digestOf, digestOfSources } from './work-digest.js';

export { type CheckedWork, type CheckOptions, type StudentWork, ungradableFor };

const NO_SANDBOX =
  "This assignment takes programs, and running them is not turned on. The service's --run-programs does that.";
const HOLDS_PAGELAB =
  'This file holds a copy of pagelab, which can write the answers. Staff should check that the program does the work itself.';

/** Work that cannot be found, opened or built gives a grade that is not gradable, never an error. */
export async function checkWork(
  given: Assignment,
  work: StudentWork,
  sandbox: Sandbox | null,
  limits: Limits = DEFAULT_LIMITS,
  options: CheckOptions = {},
): Promise<CheckedWork> {
  const assignment = {
    ...given,
    rubric: { ...given.rubric, layout: work.layout ?? given.rubric.layout },
    program: { ...given.program, command: work.command ?? given.program.command },
  };
  let digest: string | null = null;
  const tools =
    assignment.handIn === 'program' && sandbox !== null ? { toolchains: toolchainVersions(sandbox.path) } : {};
  const setAside = (problems: Problem[], isOurFault: boolean, review: Problem[] = []): CheckedWork => ({
    grade: { ...ungradableFor(assignment, problems), review, ...tools },
    notes: [],
    outputs: [],
    digest,
    isOurFault,
  });
  try {
    const opened = await openFiles(work.files, limits);
    if (assignment.handIn === 'output') return checkOutput(assignment, opened, limits);
    digest = digestOfSources(opened.files);
    if (sandbox === null) return setAside([{ file: null, line: null, detail: NO_SANDBOX }], true);
    const copy = await pagelabCopyIn(opened.files, limits);
    const { grade, ...checked } = await checkProgram(assignment, opened, sandbox, limits, options);
    const review =
      copy === undefined ? grade.review : [{ file: copy, line: null, detail: HOLDS_PAGELAB }, ...grade.review];
    return { ...checked, grade: { ...grade, review, ...tools }, digest };
  } catch (error) {
    if (error instanceof BuildFailure) return setAside(error.problems, false, error.review);
    if (error instanceof MachineFault) return setAside([{ file: null, line: null, detail: error.message }], true);
    if (error instanceof InputError) return setAside(error.problems, error instanceof MissingTool);
    throw error;
  }
}

function checkOutput(assignment: Assignment, opened: OpenedFiles, limits: Limits): CheckedWork {
  const { files, notes, review } = findOutputs(opened, limits);
  const outputs = namedOutputs(files);
  return { grade: gradeFiles(assignment, files, review, limits), notes, outputs, digest: digestOf(outputs) };
}
