// Has the runner find a student's program, by trying it on this assignment's inputs.

import type { BundleFile } from '../../input/bundle-file.js';
import { discoverProgram, type FoundProgram } from '../../runner/discover.js';
import { runOn, type StudentProgram } from '../../runner/student-program.js';
import type { Trial } from '../../runner/trial.js';
import type { Bounds } from '../../sandbox/bounds.js';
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

/** Null if too many trials have hung. */
async function tryOn(program: StudentProgram, input: CaseInput, context: CheckContext): Promise<Trial | null> {
  const { timeLimits } = context;
  if (timeLimits.isOutOfTrials) return null;
  const bounds = timeLimits.trial(program.extraSeconds);
  const full = timeLimits.full(program.extraSeconds);
  const trial = await tryWithin(bounds, program, input, context);
  // If it was at work on its input when a shortened trial ended, it may only be slow.
  const mayBeSlow = trial.works && trial.run.excess === 'time' && bounds.seconds < full.seconds;
  return mayBeSlow ? tryWithin(full, program, input, context) : trial;
}

async function tryWithin(
  bounds: Bounds,
  program: StudentProgram,
  input: CaseInput,
  { assignment, sandbox, limits, timeLimits }: CheckContext,
): Promise<Trial> {
  const run = await runOn(sandbox, program, input.files, bounds);
  if (run.excess === 'time') timeLimits.sawHungTrial();
  const answer = { input, run };
  const wroteOutput = Object.keys(run.outputs).length > 0;
  return { run, works: wroteOutput && showsInput(answer, readAnswers([answer], assignment, limits)[0]!) };
}
