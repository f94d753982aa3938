// Builds a student's program, and finds by trial how it is started and how it takes its input.

import type { BundleFile } from '../input/bundle-file.js';
import { InputError } from '../input/problems.js';
import type { Sandbox } from '../sandbox/isolation.js';
import { findTool } from '../sandbox/system-paths.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { BuildFailure, MissingTool } from './build-failure.js';
import { Builder } from './builder.js';
import { macroDoubt, rivalDoubt, startDoubt } from './doubts.js';
import { type Candidate, findCandidates } from './find-program.js';
import { readsStandardInput } from './input-forms.js';
import type { Recipe } from './languages/language.js';
import { MAX_TRIALS } from './limits.js';
import { isPlainCrash } from './plain-crash.js';
import { prepareFiles } from './prepare-files.js';
import { type StartRules, startsOf } from './starts.js';
import type { StudentProgram } from './student-program.js';
import { toolchainErrorIn } from './toolchain-failure.js';
import { progressOf, type Trial, tryWithoutOldOutputs } from './trial.js';

/** What an assignment supplies, so that the runner need know nothing of cases or of right answers. */
export interface ProgramSearch<Input> extends StartRules {
  sandbox: Sandbox;
  memoryMegabytes: number;
  /** What the trials run on. A later input is for a program that the earlier ones happen to break. */
  inputs: Input[];
  /** Null ends the search, as when too many trials have hung. */
  tryOn(program: StudentProgram, input: Input): Promise<Trial | null>;
}

/** If no trial worked, this is the best guess. */
export interface FoundProgram<Input> extends Trial {
  program: StudentProgram;
  input: Input;
  language: string | null;
  /** The command that built it, if it needed one. */
  build: string | null;
  /** Why this may not be the program that the student meant. They matter only if it loses points. */
  doubts: string[];
  /** Why it may have been started in the wrong way. It matters only if no run shows that it works. */
  startDoubt?: string;
}

interface Attempt<Input> extends Trial {
  candidate: Candidate;
  recipe: Recipe;
  program: StudentProgram;
  /** How the command tells it where its input is. */
  form: string;
  input: Input;
}

const NO_PROGRAM =
  'No program was found. It needs a run.sh, a Makefile, or a main in Java, C, C++, Python or JavaScript.';

/** Throws an InputError if there is no program, a BuildFailure if it does not build, or a MissingTool. */
export function discoverProgram<Input>(
  files: readonly BundleFile[],
  search: ProgramSearch<Input>,
): Promise<FoundProgram<Input>> {
  return new Discovery(prepareFiles(files), search).run();
}

class Discovery<Input> {
  private readonly candidates: Candidate[];
  private readonly builder: Builder;
  private readonly attempts: Attempt<Input>[] = [];
  private isOutOfTrials = false;

  constructor(
    private readonly files: ProgramFile[],
    private readonly search: ProgramSearch<Input>,
  ) {
    this.candidates = findCandidates(files, search.command);
    this.builder = new Builder(files, search.sandbox, search.memoryMegabytes);
  }

  async run(): Promise<FoundProgram<Input>> {
    if (this.candidates.length === 0) throw InputError.of(null, NO_PROGRAM);
    const chosen = (await this.tryCandidates()) ?? (await this.tryLaterInputs()) ?? this.bestGuess();
    const { candidate, recipe, form, ...trial } = chosen;
    const doubts = [recipe.doubt, rivalDoubt(candidate, this.candidates), macroDoubt(candidate, this.candidates)];
    return {
      ...trial,
      language: candidate.program?.language.name ?? null,
      build: recipe.build?.command ?? null,
      doubts: doubts.filter((doubt) => doubt !== undefined),
      startDoubt: isPlainCrash(trial.run, form, candidate.program) ? undefined : startDoubt(trial.run, trial.program),
    };
  }

  private async tryCandidates(): Promise<Attempt<Input> | undefined> {
    const input = this.search.inputs[0]!;
    for (const candidate of this.candidates) {
      if (this.isOutOfTrials || this.wouldHideBuildFailure(candidate)) continue;
      const built = await this.builder.build(candidate);
      if (built === null) continue;
      for (const { program, forms, tools } of startsOf(candidate, built, this.files, this.search)) {
        if (tools.some((tool) => this.builder.hungTools.has(tool))) continue;
        for (const form of forms) {
          const withInput = { ...program, command: program.command + form };
          const attempt = await this.attempt({ candidate, recipe: built.recipe, program: withInput, form, input });
          if (attempt === undefined || this.isEnough(attempt)) return attempt;
          if (!this.mayNeedOtherForm(attempt)) break;
        }
      }
    }
    return undefined;
  }

  /** A student whose program does not compile needs its errors, and not a grade for the starter code beside it. */
  private wouldHideBuildFailure({ program }: Candidate): boolean {
    const likeliest = this.candidates.find(({ buildFile }) => buildFile === undefined);
    if (likeliest === undefined || !this.builder.failures.has(likeliest)) return false;
    return program !== likeliest.program && program?.seemsSpare === true;
  }

  private async tryLaterInputs(): Promise<Attempt<Input> | undefined> {
    // Another input can help only a way of starting that got as far as the first, if the disk tells us that.
    const earlier = this.attempts.filter(({ run }) => run.hasReadArrivals || run.read.length === 0);
    for (const input of this.search.inputs.slice(1))
      for (const way of earlier) {
        const attempt = await this.attempt({ ...way, input });
        if (attempt === undefined || this.isEnough(attempt)) return attempt;
      }
    return undefined;
  }

  /** Undefined if no more trials are allowed. */
  private async attempt(way: Omit<Attempt<Input>, keyof Trial>): Promise<Attempt<Input> | undefined> {
    this.isOutOfTrials ||= this.attempts.length >= MAX_TRIALS;
    const trial = this.isOutOfTrials
      ? null
      : await tryWithoutOldOutputs(way.program, (program) => this.search.tryOn(program, way.input));
    if (trial === null) this.isOutOfTrials = true;
    else this.attempts.push({ ...way, ...trial });
    return trial === null ? undefined : this.attempts.at(-1);
  }

  private mayNeedOtherForm({ run, form, candidate: { program } }: Attempt<Input>): boolean {
    if (run.failure !== null && toolchainErrorIn(run, this.files) !== undefined) return false;
    if (!run.hasReadJobs) return true;
    // It has found its input. If it hangs, it may still be waiting for a key to be pressed.
    return run.excess === null ? !isPlainCrash(run, form, program) : readsStandardInput(program?.sources ?? []);
  }

  /** Whatever the one run of a given command writes is graded, so it need not show that it read the input. */
  private isEnough(attempt: Attempt<Input>): boolean {
    return attempt.works || (this.search.command !== undefined && this.search.isSingleRun && progressOf(attempt) > 0);
  }

  /** What a scratch file with a `main` did says nothing, when the likeliest program itself could not be run. */
  private bestGuess(): Attempt<Input> {
    const { program } = this.candidates[0]!;
    const ofProgram = this.candidates.filter((candidate) => candidate.program === program);
    const failures = ofProgram.flatMap((candidate) => this.builder.failures.get(candidate) ?? []);
    const isMissing = (tool: string): boolean => findTool(tool, this.search.sandbox.path) === undefined;
    const buildTools = failures.map(({ tool }) => tool).filter((tool) => tool === 'make' || tool === 'cmake');
    const missing =
      program?.language.tools.find(isMissing) ?? (program === null ? buildTools.find(isMissing) : undefined);
    if (missing !== undefined) throw new MissingTool(missing);

    // The compiler's own errors are the clearest, and they explain why a script that compiles wrote nothing.
    const direct = ofProgram.find(({ buildFile }) => buildFile === undefined);
    const failure = (direct && this.builder.failures.get(direct)) ?? failures[0];
    const attempts = this.attempts.filter(({ candidate }) => candidate.program === program);
    const hasRun = attempts.some((attempt) => attempt.candidate.buildFile === undefined || progressOf(attempt) > 0);
    if (failure !== undefined && !hasRun) throw new BuildFailure(failure, this.files);
    if (attempts.length === 0) throw InputError.of(null, 'The build made no program to run.');
    return this.attempts.reduce((best, attempt) => (progressOf(attempt) > progressOf(best) ? attempt : best));
  }
}
