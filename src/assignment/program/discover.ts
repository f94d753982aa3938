// Has the runner find a student's program, by trying it on this assignment's inputs.

import type { BundleFile } from '../../input/bundle-file.js';
import { discoverProgram, type FoundProgram } from '../../runner/discover.js';
import { runOn, type StudentProgram } from '../../runner/student-program.js';
import type { Trial } from '../../runner/trial.js';
import { type CaseInput, readAnswers, showsInput } from './case-input.js';
import type { CheckContext } from './check-context.js';

export type Discovery = FoundProgram<CaseInput>;

/** Throws an InputError if there is no program, or it does not build. */
export function discover(files: readonly BundleFile[], inputs: CaseInput[], context: CheckContext): Promise<Discovery> {
  const { program, scoredBy } = context.assignment;
  return discoverProgram(files, {
    sandbox: context.sandbox,
    command: program.command,
    memoryMegabytes: program.memoryMegabytes,
    isSingleRun: scoredBy === 'checks',
    inputs,
    tryOn: (one, input) => tryOn(one, input, context),
  });
}

async function tryOn(program: StudentProgram, input: CaseInput, context: CheckContext): Promise<Trial> {
  const { assignment, sandbox, limits, timeLimits } = context;
  const run = await runOn(sandbox, program, input.files, timeLimits.bounds(program.extraSeconds, false));
  if (run.excess === 'time') timeLimits.sawHang();
  const answer = { input, run };
  const wroteOutput = Object.keys(run.outputs).length > 0;
  return { run, works: wroteOutput && showsInput(answer, readAnswers([answer], assignment, limits)[0]!) };
}
