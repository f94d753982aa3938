// Proves that a language works here, by taking its test program through the same steps as a student's.

import { ARRIVALS } from '../bundle/read-bundle.js';
import { asBuffer, type BundleFile, filesFromTexts } from '../input/bundle-file.js';
import { InputError } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { discoverProgram, type FoundProgram } from './discover.js';
import { firstErrors } from './failure-text.js';
import type { Language } from './languages/language.js';
import { runOn } from './student-program.js';

const ARRIVAL = '1 300 jb01\n';
const INPUT = filesFromTexts({ [ARRIVALS]: ARRIVAL, jb01: 'p0\n' });
/** Ample for a JVM's first start from a cold disk. */
const BOUNDS = { seconds: 20, memoryMegabytes: 1024 };

/** Finds, builds and runs a program that works if it copies `arrivals` to `trace`. Throws as `discoverProgram` does. */
export function tryCopyingProgram(files: BundleFile[], sandbox: Sandbox): Promise<FoundProgram<BundleFile[]>> {
  return discoverProgram(files, {
    sandbox,
    memoryMegabytes: BOUNDS.memoryMegabytes,
    isSingleRun: false,
    inputs: [INPUT],
    async tryOn(program, input) {
      const run = await runOn(sandbox, program, input, BOUNDS);
      const trace = run.outputs.trace?.bytes;
      return { run, works: trace !== undefined && asBuffer(trace).toString() === ARRIVAL };
    },
  });
}

/** What went wrong with a language's test program, a line at a time. Empty if it works. */
export async function proveToolchain({ testProgram }: Language, sandbox: Sandbox): Promise<string[]> {
  try {
    const { works, run } = await tryCopyingProgram(filesFromTexts(testProgram), sandbox);
    return works ? [] : [`The program ${run.failure ?? 'wrote the wrong output'}.`, ...firstErrors(run)];
  } catch (error) {
    if (error instanceof InputError) return error.message.split('\n');
    throw error;
  }
}
