// The assignment that the command line names: its folder, or a bundle with the options' rubric and settings.

import { type Assignment, assignmentOfBundle, type ProgramRules } from '../assignment/assignment.js';
import { ASSIGNMENT_FILE, isAssignment } from '../assignment/folder/assignment-file.js';
import { readAssignment } from '../assignment/read-assignment.js';
import { readBundleFiles } from '../bundle/read-path.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { type RubricOptions, rubricFrom } from './grade.js';
import { warn } from './output.js';
import { inputOf } from './read-input.js';

/** @param program For a bundle, if students hand in a program for it. */
export async function assignmentAt(path: string, options: RubricOptions, program?: ProgramRules): Promise<Assignment> {
  const limits = limitsFromEnvironment(process.env);
  const files = await readBundleFiles(path, limits);
  if (!isAssignment(files)) {
    const input = await inputOf(files, options, limits);
    return assignmentOfBundle(input, input.settings, rubricFrom(options, limits), limits, program);
  }
  const flag = (['rubric', 'config', 'set'] as const).find((name) => options[name] !== undefined);
  if (flag !== undefined)
    throw InputError.of(`--${flag}`, `This is for a bundle. An assignment has its settings in ${ASSIGNMENT_FILE}.`);
  const assignment = readAssignment(files, limits, path);
  assignment.warnings.forEach(warn);
  return assignment;
}
