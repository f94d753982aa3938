// Reasons why the program that was graded may not be the student's program as they meant it, in words for staff.

import { quote } from '../input/problems.js';
import { setsMacros } from './build-files.js';
import type { Candidate, MainFile } from './find-program.js';
import { hasCrashed } from './plain-crash.js';
import type { InputRun, StudentProgram } from './student-program.js';

const NAMES_OUTPUT = /mem.?stat/i;

/** For the best guess, when no trial gave results. */
export function startDoubt(run: InputRun, { command }: StudentProgram): string {
  const ending = run.failure ?? 'ended';
  if (run.hasReadJobs)
    return `The program read its input, and then ${ending} with no results for it. It was run as: ${command}`;
  const cause = hasCrashed(run)
    ? `The program crashed before it had read its input, which it may look for somewhere else. It was run as: ${command}.`
    : `No way of starting the program made it write results for its input. The best guess was: ${command}.`;
  return `${cause} If it is started in another way, give its command.`;
}

/** Names a likelier program that gave no results, or else another version that is not named as old. */
export function rivalDoubt({ program: chosen }: Candidate, candidates: Candidate[]): string | undefined {
  if (chosen === null) return undefined;
  const programs = candidates.flatMap(({ program }) => program ?? []);
  const rival =
    programs[0] === chosen ? programs.find((other) => !other.seemsSpare && isOtherVersion(other, chosen)) : programs[0];
  if (rival === undefined) return undefined;
  return `${quote(chosen.main.name)} was graded, but ${quote(rival.main.name)} may be another version of the program.`;
}

/** Two programs that share sources are compared by their main files alone. */
function isOtherVersion(one: MainFile, other: MainFile): boolean {
  const sharesSources = one.sources.some((source) => other.sources.includes(source));
  const texts = [one, other].map(({ main, sources }) =>
    (sharesSources ? [main] : sources).map(({ text }) => text).join(),
  );
  return texts[0] !== texts[1] && texts.every((text) => NAMES_OUTPUT.test(text));
}

/** For a program that we built ourselves, though the student's own build would have changed its code. */
export function macroDoubt(chosen: Candidate, candidates: Candidate[]): string | undefined {
  if (chosen.buildFile !== undefined) return undefined;
  const ignored = candidates
    .flatMap(({ program, buildFile }) => (program === chosen.program ? (buildFile ?? []) : []))
    .find(setsMacros);
  if (ignored === undefined) return undefined;
  return `${quote(ignored.name)} did not work here, so the program was built without the macros that it defines.`;
}
