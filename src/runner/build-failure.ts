// Why a program could not be built, in the compiler's own words.

import type { BundleFile } from '../input/bundle-file.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError, quote } from '../input/problems.js';
import { firstErrors, type Messages } from './failure-text.js';
import { endsWithPath, nearestFirst } from './source.js';
import { toolchainDoubt, toolchainErrorIn } from './toolchain-failure.js';

/** As compilers and Node.js write it, then Python's two ways. */
const FILE_AND_LINE = [/^(.+?):(\d+)(?::|$)/, /^ *File "(.+)", line (\d+)/, /\((.+\.py), line (\d+)\)$/];

/** A compiler or an interpreter that the grading machine lacks. */
export class MissingTool extends InputError {
  constructor(tool: string) {
    const detail = `The grader has no ${tool}, which this program needs. That is for the course staff to install, and no fault of the student's.`;
    super([{ file: null, line: null, detail }]);
  }
}

export interface FailedBuild extends Messages {
  tool: string;
  /** Where it ran. */
  folder: string;
}

export class BuildFailure extends InputError {
  /** Not empty if the program may well build with other tools than ours. */
  readonly review: Problem[];

  constructor(build: FailedBuild, files: readonly BundleFile[]) {
    const lines = firstErrors(build);
    const where = fileAndLineIn(lines[0] ?? '', build.folder, files);
    super([
      { ...where, detail: `The program does not build: ${quote(build.tool)} ${build.failure}.` },
      ...lines.map((detail) => ({ file: null, line: null, detail })),
    ]);
    const lack = toolchainErrorIn(build, files);
    this.review = lack === undefined ? [] : [{ ...where, detail: toolchainDoubt(`Its build said: ${lack}`) }];
  }
}

function fileAndLineIn(message: string, folder: string, files: readonly BundleFile[]): Omit<Problem, 'detail'> {
  for (const pattern of FILE_AND_LINE) {
    const [, path, line] = pattern.exec(message) ?? [];
    if (path === undefined) continue;
    const named = files.filter(({ name }) => endsWithPath(name, path.replace(/^(\.\.?\/)+/, '')));
    const [file] = nearestFirst(named, folder + path);
    if (file !== undefined) return { file: file.name, line: Number(line) };
  }
  return { file: null, line: null };
}
