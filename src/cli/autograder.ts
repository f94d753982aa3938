// pagelab autograder: writes a zip to upload to Gradescope.

import { readFileSync } from 'node:fs';
import { Grader } from '../assignment/grader.js';
import { saveFile } from '../input/disk.js';
import { InputError, quote } from '../input/problems.js';
import { packagePath } from '../package-files.js';
import { autograderZip } from '../platforms/gradescope/zip.js';
import { type RubricOptions, rubricFrom } from './grade.js';
import { print } from './output.js';
import { readInput } from './read-input.js';

/** Gradescope's longest time limit. */
const MAX_TIMEOUT_SECONDS = 2400;

export interface AutograderOptions extends RubricOptions {
  command: string;
  out: string;
  timeout: number;
  packages?: string[];
}

export async function autograder(bundle: string, options: AutograderOptions): Promise<void> {
  const { command, timeout: timeoutSeconds, packages = [], out } = options;
  const badName = packages.find((name) => !/^[a-z0-9][a-z0-9+.-]+$/.test(name));
  if (badName !== undefined) throw InputError.of('--packages', `${quote(badName)} is not the name of a package.`);
  if (timeoutSeconds < 1 || timeoutSeconds > MAX_TIMEOUT_SECONDS)
    throw InputError.of('--timeout', `Give 1 to ${MAX_TIMEOUT_SECONDS} seconds.`);

  const { workload, settings, limits } = await readInput(bundle, options);
  const rubric = rubricFrom(options, limits);
  // A rubric that does not fit the settings must fail here, and not for the first student.
  const { maxScore } = new Grader(workload, settings, rubric, limits).grade({});
  const assignment = { command, timeoutSeconds, settings, rubric, limits };
  saveFile(out, autograderZip(workload, assignment, packages, readFileSync(packagePath('dist/gradescope-runner.cjs'))));
  await print(`wrote ${out}; on Gradescope, set the autograder's points to ${maxScore}\n`);
}
