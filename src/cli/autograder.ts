// pagelab autograder: writes a zip to upload to Gradescope.

import { withDigest } from '../assignment/assignment.js';
import { MAX_MEGABYTES, MAX_TIMEOUT_SECONDS } from '../assignment/folder/assignment-file.js';
import { ungradableFor } from '../assignment/ungradable.js';
import { saveFile } from '../input/disk.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { autograderFor } from '../platforms/gradescope/zip.js';
import type { RubricOptions } from './grade.js';
import { print } from './output.js';
import { assignmentAt } from './read-assignment.js';

/** For a bundle, whose command builds the program as well. */
const BUNDLE_RULES = { timeoutSeconds: 60, memoryMegabytes: MAX_MEGABYTES };

export interface AutograderOptions extends RubricOptions {
  command?: string;
  out: string;
  timeout?: number;
  packages?: string[];
}

export async function autograder(path: string, options: AutograderOptions): Promise<void> {
  const { command, timeout, packages = [], out } = options;
  if (timeout !== undefined && (timeout < 1 || timeout > MAX_TIMEOUT_SECONDS))
    throw InputError.of('--timeout', `Give 1 to ${MAX_TIMEOUT_SECONDS} seconds.`);

  const read = await assignmentAt(path, options, BUNDLE_RULES);
  const program = {
    ...read.program,
    command: command ?? read.program.command,
    timeoutSeconds: timeout ?? read.program.timeoutSeconds,
  };
  const assignment = withDigest({ ...read, program });
  saveFile(out, autograderFor(assignment, packages, limitsFromEnvironment(process.env)));
  await print(
    `wrote ${out}; on Gradescope, set the autograder's points to ${ungradableFor(assignment, []).maxScore}\n`,
  );
}
