// Runs a build or a program in the sandbox, with the settings that the languages' tools need.

import type { Sandbox } from '../sandbox/isolation.js';
import { type Program, type ProgramRun, runProgram } from '../sandbox/run-program.js';
import { LANGUAGES } from './languages/all.js';

/** A JVM announces the options that it takes from its environment. They are ours, and no news to the student. */
const OPTIONS_NOTICE = /^(NOTE: )?Picked up \w+_OPTIONS.*\n/gm;

export async function runWithTools(sandbox: Sandbox, program: Program): Promise<ProgramRun> {
  const variables = LANGUAGES.flatMap((one) => Object.entries(one.environment?.(program.memoryMegabytes) ?? {}));
  const run = await runProgram(sandbox, { ...program, environment: Object.fromEntries(variables) });
  return {
    ...run,
    printed: run.printed.replace(OPTIONS_NOTICE, ''),
    complaints: run.complaints.replace(OPTIONS_NOTICE, ''),
  };
}
