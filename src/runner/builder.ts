// Builds one student's candidates in the sandbox. No build is run twice.

import type { Sandbox } from '../sandbox/isolation.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import type { ProgramRun } from '../sandbox/run-program.js';
import type { FailedBuild } from './build-failure.js';
import type { Candidate } from './find-program.js';
import type { Recipe } from './languages/language.js';
import { BUILD_FILE_MEGABYTES, BUILD_MEGABYTES, BUILD_SECONDS, MAX_BUILDS } from './limits.js';
import { runWithTools } from './run-with-tools.js';

export interface BuiltProgram {
  /** The one that succeeded. */
  recipe: Recipe;
  /** The files that the build wrote. */
  written: ProgramFile[];
}

export class Builder {
  /** The last failure of each candidate that did not build. */
  readonly failures = new Map<Candidate, FailedBuild>();
  /** A tool that ran out of time once is not run again, by a build or by a script. */
  readonly hungTools = new Set<string>();
  private readonly runs = new Map<string, ProgramRun>();

  constructor(
    private readonly files: ProgramFile[],
    private readonly sandbox: Sandbox,
    private readonly memoryMegabytes: number,
  ) {}

  /** Null if none of the candidate's recipes builds. */
  async build(candidate: Candidate): Promise<BuiltProgram | null> {
    const folder = candidate.folders[0]!;
    for (let recipe: Recipe | null = candidate.recipe(); recipe !== null; ) {
      if (recipe.build === null) return { recipe, written: [] };
      const run = await this.runOnce(recipe.build, folder);
      if (run === null) return null;
      // A Makefile may go on to run what it has built, and fail or hang at that.
      if (run.failure === null || run.written.some(({ isExecutable }) => isExecutable)) {
        this.failures.delete(candidate);
        return { recipe, written: run.written };
      }
      this.failures.set(candidate, { ...run, tool: recipe.build.tool, folder });
      recipe = recipe.retry?.(run.complaints) ?? null;
    }
    return null;
  }

  /** Null if no more builds are allowed. */
  private async runOnce({ tool, command }: NonNullable<Recipe['build']>, folder: string): Promise<ProgramRun | null> {
    const key = `${folder}\0${command}`;
    const earlier = this.runs.get(key);
    if (earlier !== undefined) return earlier;
    if (this.runs.size >= MAX_BUILDS || this.hungTools.has(tool)) return null;
    const memoryMegabytes = Math.max(this.memoryMegabytes, BUILD_MEGABYTES);
    const run = await runWithTools(this.sandbox, {
      command,
      folder,
      files: this.files,
      input: [],
      seconds: BUILD_SECONDS,
      memoryMegabytes,
      fileMegabytes: BUILD_FILE_MEGABYTES,
    });
    this.runs.set(key, run);
    if (run.excess === 'time') this.hungTools.add(tool);
    return run;
  }
}
