// One student's work to a grade. The command, the service and the Gradescope zip all come through here.

import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { findOutputs } from '../submission/find-outputs.js';
import { type OpenedFiles, openFiles } from '../submission/open-files.js';
import type { Assignment } from './assignment.js';
import type { CheckedWork, StudentWork } from './checked-work.js';
import { gradeFiles, namedOutputs } from './grade-files.js';
import { checkProgram } from './program/check-program.js';
import { MissingTool } from './program/discover.js';
import { ungradableFor } from './ungradable.js';

export { type CheckedWork, type StudentWork, ungradableFor };

/** Work that cannot be found, opened or built gives a grade that is not gradable, never an error. */
export async function checkWork(
  given: Assignment,
  work: StudentWork,
  sandbox: Sandbox | null,
  limits: Limits = DEFAULT_LIMITS,
): Promise<CheckedWork> {
  const assignment = {
    ...given,
    rubric: { ...given.rubric, layout: work.layout ?? given.rubric.layout },
    program: { ...given.program, command: work.command ?? given.program.command },
  };
  try {
    const opened = await openFiles(work.files, limits);
    if (assignment.handIn === 'output') return checkOutput(assignment, opened, limits);
    if (sandbox !== null) return await checkProgram(assignment, opened, sandbox, limits);
    const detail =
      "This assignment takes programs, and running them is not turned on. The service's --run-programs does that.";
    return {
      grade: ungradableFor(assignment, [{ file: null, line: null, detail }]),
      notes: [],
      outputs: [],
      isOurFault: true,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return {
      grade: ungradableFor(assignment, error.problems),
      notes: [],
      outputs: [],
      isOurFault: error instanceof MissingTool,
    };
  }
}

function checkOutput(assignment: Assignment, opened: OpenedFiles, limits: Limits): CheckedWork {
  const { files, notes, review } = findOutputs(opened, limits);
  return { grade: gradeFiles(assignment, files, review, limits), notes, outputs: namedOutputs(files) };
}
