// What each language's file provides.

import type { BundleFile } from '../../input/bundle-file.js';
import type { ProgramFile } from '../../sandbox/run-folder.js';
import type { PathOf, Source } from '../source.js';

/** The file or folder that pagelab's own builds write. */
export const BUILT = 'pagelab-build';

/** One file with a `main`, and what lies around it. */
export interface Project {
  main: Source;
  /** The sources that may be part of this program, as they lie no nearer to another `main`. The likeliest come first. */
  own: Source[];
  /** The language's remaining sources. */
  others: Source[];
  files: readonly BundleFile[];
  /** Where it is built: empty, or ending in `/`. */
  folder: string;
}

/** One way of building a program and starting what was built. */
export interface Recipe {
  /** Null if there is nothing to build. */
  build: { tool: string; command: string } | null;
  /** The commands that might start it, the likeliest first. `pathOf` is for the folder that they run in. */
  starts(pathOf: PathOf, built: ProgramFile[]): string[];
  /** What to try if the build fails with these messages. Null if no other build could succeed. */
  retry?(messages: string): Recipe | null;
  /** Why the program that this builds may not be the one that the student meant. */
  doubt?: string;
}

export interface Language {
  name: string;
  extension: RegExp;
  /** The extensions of files that are only included by others. */
  headers?: RegExp;
  /** The commands that it needs. A grade gives the version of the first. */
  tools: [string, ...string[]];
  /** The Debian and Ubuntu packages that have them. */
  packages: string[];
  /** Finds the first tool's version, where that is cheaper than asking it. */
  versionAt?(toolPath: string): string | undefined;
  /** A program that copies the first line of `arrivals` to `trace`, which proves the toolchain. */
  testProgram: Record<string, string>;
  /** Every build and run gets these variables, since a script may start any language. */
  environment?(memoryMegabytes: number): Record<string, string>;

  /** Mends what the student's own tools would have accepted, and ours would not. */
  prepare?(files: ProgramFile[]): ProgramFile[];
  /** The sources at which a program could start. */
  mainsOf(sources: Source[], files: readonly BundleFile[]): Source[];
  /** The folder at the top of the main file's package, if that is not the file's own. */
  rootOf?(main: Source, sources: Source[]): string;
  recipeOf(project: Project): Recipe;
  /** Matches a source that may read its command line. */
  readsArguments: RegExp;

  /** Matches each definition in a source, with the name defined as its first group. */
  definition: RegExp;
  /**
   * Messages that mean that a program needs what this machine's toolchain lacks. A message with a group called `name`
   * counts only if the student's own sources do not define that name.
   */
  toolchainErrors: RegExp[];
}
