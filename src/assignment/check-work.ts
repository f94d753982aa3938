// One student's work to a grade. The command, the service and the Gradescope zip all come through here.

import type { AnyGrade } from '../grading/any-grade.js';
import type { BundleFile } from '../input/bundle-file.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { findOutputs } from '../submission/find-outputs.js';
import type { GivenLayout } from '../submission/layout-schema.js';
import { type OpenedFiles, openFiles } from '../submission/open-files.js';
import type { Assignment } from './assignment.js';
import { gradeFiles, namedOutputs } from './grade-files.js';
import { ungradableFor } from './ungradable.js';

export { ungradableFor };

export interface StudentWork {
  /** As they were handed in. Archives among them are opened here. */
  files: BundleFile[];
  /** These two take the place of the assignment's own. */
  command?: string;
  layout?: GivenLayout;
}

export interface CheckedWork {
  grade: AnyGrade;
  /** What was chosen or missing, and how a program ended that is graded by its two files. */
  notes: string[];
  /** `mem_stat` and `trace`, in a folder for each case if there are cases. Those of hidden cases are here too. */
  outputs: BundleFile[];
  /** Set if it is not gradable for a cause that is not in the work, such as a missing compiler. It is worth trying again. */
  isOurFault?: boolean;
}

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
    const detail =
      "This assignment takes programs, and running them is not turned on. The service's --run-programs does that.";
    return {
      grade: ungradableFor(assignment, [{ file: null, line: null, detail }]),
      notes: [],
      outputs: [],
      isOurFault: sandbox === null,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { grade: ungradableFor(assignment, error.problems), notes: [], outputs: [] };
  }
}

function checkOutput(assignment: Assignment, opened: OpenedFiles, limits: Limits): CheckedWork {
  const { files, notes, review } = findOutputs(opened, limits);
  return { grade: gradeFiles(assignment, files, review, limits), notes, outputs: namedOutputs(files) };
}
