// Builds a student's program, and finds by trial how it is started and how it takes its input.

import type { BundleFile } from '../input/bundle-file.js';
import { InputError } from '../input/problems.js';
import { findTool } from '../sandbox/places.js';
import { Builder, type BuildRules } from './builder.js';
import { asProgramFiles, type Candidate, findCandidates } from './find-program.js';
import { MAX_HUNG_TRIALS, MAX_TRIALS } from './limits.js';
import type { InputRun, StudentProgram } from './student-program.js';

/** A compiler or an interpreter that the grading machine lacks. */
export class MissingTool extends InputError {
  constructor(tool: string) {
    const detail = `The grader has no ${tool}, which this program needs. That is for the course staff to install, and no fault of the student's.`;
    super([{ file: null, line: null, detail }]);
  }
}

/** One run of one way of starting a program. */
export interface Trial {
  run: InputRun;
  /** Whether its output shows that it read the input. */
  works: boolean;
}

/** What an assignment supplies, so that the runner need know nothing of cases or of right answers. */
export interface ProgramSearch<Input> extends BuildRules {
  /** What the trials run on. A later input is for a program that the earlier ones happen to break. */
  inputs: Input[];
  tryOn(program: StudentProgram, input: Input): Promise<Trial>;
}

/** If no trial worked, this is the best guess. */
export interface FoundProgram<Input> extends Trial {
  candidate: Candidate;
  program: StudentProgram;
  input: Input;
  /** The main file of another program that the student may have meant. */
  rival?: string;
}

/** Throws an InputError if there is no program, or it does not build. */
export async function discoverProgram<Input>(
  given: readonly BundleFile[],
  search: ProgramSearch<Input>,
): Promise<FoundProgram<Input>> {
  const { command, sandbox } = search;
  const files = asProgramFiles(given);
  const candidates = findCandidates(files, command);
  if (candidates.length === 0)
    throw InputError.of(
      null,
      'No program was found. It needs a run.sh, a Makefile, or a main in Java, C, C++, Python or JavaScript.',
    );

  const builder = new Builder(files, search);
  const tried: FoundProgram<Input>[] = [];
  for (const input of search.inputs)
    for await (const [candidate, program] of builder.programsOf(candidates)) {
      if (tried.length >= MAX_TRIALS || tried.filter(({ run }) => run.excess === 'time').length >= MAX_HUNG_TRIALS)
        break;
      const trial = { candidate, input, ...(await tryWithoutOldOutputs(program, (one) => search.tryOn(one, input))) };
      const isEnough = command !== undefined && search.isSingleRun && promiseOf(trial) > 0;
      if (trial.works || isEnough)
        return { ...trial, rival: command === undefined ? rivalOf(candidate, candidates) : undefined };
      tried.push(trial);
    }

  const [likeliest] = candidates;
  const missing =
    likeliest!.language?.tools.find((tool) => findTool(tool, sandbox.path) === undefined) ?? builder.missingTool;
  if (missing !== undefined) throw new MissingTool(missing);
  // What a scratch file with a `main` did says nothing, when the program itself did not build.
  const failure = builder.failureOf(
    candidates,
    tried.map(({ candidate }) => candidate),
  );
  if (failure !== undefined) throw failure;
  return tried.reduce((best, trial) => (promiseOf(trial) > promiseOf(best) ? trial : best));
}

function promiseOf({ run }: Trial): number {
  return Object.values(run.outputs).reduce(
    (total, { bytes }) => total + 1 + Math.log2(1 + bytes.length),
    Number(run.excess !== null),
  );
}

async function tryWithoutOldOutputs(
  first: StudentProgram,
  tryOn: (program: StudentProgram) => Promise<Trial>,
): Promise<Trial & { program: StudentProgram }> {
  const attempt = async (program: StudentProgram): Promise<Trial & { program: StudentProgram }> => ({
    ...(await tryOn(program)),
    program,
  });
  const trial = await attempt(first);
  // A file that it writes, and that came with it, is an old output. It may be adding to that, so it starts without.
  const old = new Set(Object.values(trial.run.outputs).map(({ name }) => name));
  if (!first.files.some(({ name, bytes }) => old.has(name) && bytes.length > 0)) return trial;
  const emptied = first.files.map((file) => (old.has(file.name) ? { ...file, bytes: new Uint8Array() } : file));
  const removed = emptied.map((file) =>
    old.has(file.name) ? { ...file, name: file.name.replace(/[^/]*$/, '') } : file,
  );
  const without = await attempt({ ...first, files: removed.filter(({ name }) => name !== '') });
  return without.works || !trial.works ? without : attempt({ ...first, files: emptied });
}

/** One that speaks of the outputs too and is no copy, unless it is both less likely and named as old. */
function rivalOf(chosen: Candidate, candidates: Candidate[]): string | undefined {
  const textOf = ({ sources }: Candidate): string => sources.map(({ text }) => text).join();
  const isOther = (theirs: string, ours: string): boolean =>
    theirs !== ours && [theirs, ours].every((text) => /mem.?stat/i.test(text));
  const isRival = (other: Candidate, index: number): boolean =>
    other.main !== chosen.main &&
    (!other.seemsSpare || index < candidates.indexOf(chosen)) &&
    (other.sources.some((source) => chosen.sources.includes(source))
      ? isOther(other.text, chosen.text)
      : isOther(textOf(other), textOf(chosen)));
  return candidates.find(isRival)?.main;
}
