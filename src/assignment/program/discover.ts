// Builds a student's program, and finds by trial how it is started and how it takes its input.

import type { BundleFile } from '../../input/bundle-file.js';
import { InputError } from '../../input/problems.js';
import { findTool } from '../../sandbox/places.js';
import { Builder } from './builder.js';
import { type Answer, type CaseInput, readAnswers, showsInput } from './case-input.js';
import { asProgramFiles, type Candidate, findCandidates } from '../../runner/find-program.js';
import { MAX_TRIALS } from './time-limits.js';
import { runOn, type StudentProgram } from './student-program.js';
import type { CheckContext } from './check-context.js';

/** A compiler or an interpreter that the grading machine lacks. */
export class MissingTool extends InputError {
  constructor(tool: string) {
    const detail = `The grader has no ${tool}, which this program needs. That is for the course staff to install, and no fault of the student's.`;
    super([{ file: null, line: null, detail }]);
  }
}

export interface Discovery extends Answer {
  candidate: Candidate;
  program: StudentProgram;
  /** False if no trial showed the input being read, so that this is only the best guess. */
  works: boolean;
  /** The main file of another program that the student may have meant. */
  rival?: string;
}

const MAX_HANGS = 12;

/**
 * Throws an InputError if there is no program, or it does not build.
 * @param inputs For the trials. The second is for a program that the first happens to break.
 */
export async function discover(
  given: readonly BundleFile[],
  inputs: CaseInput[],
  context: CheckContext,
): Promise<Discovery> {
  const { command } = context.assignment.program;
  const files = asProgramFiles(given);
  const candidates = findCandidates(files, command);
  if (candidates.length === 0)
    throw InputError.of(
      null,
      'No program was found. It needs a run.sh, a Makefile, or a main in Java, C, C++, Python or JavaScript.',
    );

  const builder = new Builder(files, context);
  const tried: Discovery[] = [];
  for (const input of inputs)
    for await (const [candidate, program] of builder.programsOf(candidates)) {
      if (tried.length >= MAX_TRIALS || tried.filter(({ run }) => run.excess === 'time').length >= MAX_HANGS) break;
      const trial = await tryProgram(candidate, program, input, context);
      // A command for a bundle is run as it is given, and whatever it writes is graded.
      const isEnough = command !== undefined && context.assignment.scoredBy === 'checks' && promiseOf(trial) > 0;
      if (trial.works || isEnough)
        return { ...trial, rival: command === undefined ? rivalOf(candidate, candidates) : undefined };
      tried.push(trial);
    }

  const [likeliest] = candidates;
  const missing =
    likeliest!.language?.tools.find((tool) => findTool(tool, context.sandbox.path) === undefined) ??
    builder.missingTool;
  if (missing !== undefined) throw new MissingTool(missing);
  // What a scratch file with a `main` did says nothing, when the program itself did not build.
  const failure = builder.failureOf(
    candidates,
    tried.map(({ candidate }) => candidate),
  );
  if (failure !== undefined) throw failure;
  return tried.reduce((best, trial) => (promiseOf(trial) > promiseOf(best) ? trial : best));
}

function promiseOf({ run }: Answer): number {
  return Object.values(run.outputs).reduce(
    (total, { bytes }) => total + 1 + Math.log2(1 + bytes.length),
    Number(run.excess !== null),
  );
}

async function tryProgram(
  candidate: Candidate,
  first: StudentProgram,
  input: CaseInput,
  context: CheckContext,
): Promise<Discovery> {
  const { assignment, sandbox, limits, timeLimits } = context;
  const attempt = async (program: StudentProgram): Promise<Discovery> => {
    const answer = {
      input,
      run: await runOn(sandbox, program, input.files, timeLimits.bounds(program.extraSeconds, false)),
    };
    if (answer.run.excess === 'time') timeLimits.sawHang();
    const works = answer.run.outputs.memStat !== undefined || answer.run.outputs.trace !== undefined;
    return {
      ...answer,
      candidate,
      program,
      works: works && showsInput(answer, readAnswers([answer], assignment, limits)[0]!),
    };
  };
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
