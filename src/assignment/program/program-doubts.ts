// Why the points that a program lost may be the fault of how it was built or started here.

import type { Problem } from '../../input/problem-schema.js';
import type { InputRun } from '../../runner/student-program.js';
import { toolchainDoubt, toolchainErrorIn } from '../../runner/toolchain-failure.js';
import type { Discovery } from './discover.js';

export interface FailedRun {
  run: InputRun;
  /** False for a hidden case, whose messages may quote its input. */
  mayBeQuoted: boolean;
}

/** @param failed The runs that lost points. */
export function doubtsAboutProgram(found: Discovery, failed: FailedRun[]): Problem[] {
  const ofRunning = toolchainDoubtIn(failed, found) ?? (found.works ? undefined : found.startDoubt);
  return [ofRunning, ...found.doubts].flatMap((detail) =>
    detail === undefined ? [] : { file: null, line: null, detail },
  );
}

function toolchainDoubtIn(failed: FailedRun[], { program }: Discovery): string | undefined {
  for (const { run, mayBeQuoted } of failed.toSorted((a, b) => Number(b.mayBeQuoted) - Number(a.mayBeQuoted))) {
    const message = toolchainErrorIn(run, program.files);
    if (message !== undefined)
      return toolchainDoubt(mayBeQuoted ? `It said: ${message}` : 'A hidden case showed this.');
  }
  return undefined;
}
