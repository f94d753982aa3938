// Runs a built program on one input, and picks its two outputs from among the files that it wrote.

import { ARRIVALS } from '../bundle/read-bundle.js';
import { type BundleFile, baseName } from '../input/bundle-file.js';
import type { Bounds } from '../sandbox/bounds.js';
import type { Sandbox } from '../sandbox/isolation.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import type { ProgramRun } from '../sandbox/run-program.js';
import {
  USUAL_NAMES,
  isTextName,
  OUTPUT_KEYS,
  type OutputKey,
  outputKeyOf,
  stemOf,
} from '../submission/output-names.js';
import { runWithTools } from './run-with-tools.js';
import { folderOf } from './source.js';

/** A built program, and one way of starting it. */
export interface StudentProgram {
  files: ProgramFile[];
  folder: string;
  command: string;
  /** Copies of `arrivals` that came with it, and that it may read. The input is written over them. */
  inputCopies: string[];
  /** Time beyond the assignment's limit, for a command that compiles. */
  extraSeconds: number;
}

export interface InputRun extends Omit<ProgramRun, 'written' | 'writtenAtInput'> {
  outputs: Partial<Record<OutputKey, BundleFile>>;
  /** Other text files that it wrote. */
  others: string[];
  hasReadArrivals: boolean;
  /** Whether it read any job's reference file. Both are false where the disk keeps no times of access. */
  hasReadJobs: boolean;
}

export async function runOn(
  sandbox: Sandbox,
  program: StudentProgram,
  input: readonly BundleFile[],
  bounds: Bounds,
): Promise<InputRun> {
  const { folder, command } = program;
  const files = [...inputBeside(program, input), ...program.files];
  const { written, writtenAtInput, ...run } = await runWithTools(sandbox, { command, files, folder, input, ...bounds });
  const names = new Set(input.map(({ name }) => name));
  const texts = [...written, ...writtenAtInput].filter(
    ({ name }) => isTextName(name) && !names.has(baseName(name)) && !/hs_err_pid/.test(name),
  );
  const outputs = outputsAmong(texts);
  const inputsRead = run.read.map(stemOf).filter((stem) => input.some(({ name }) => stemOf(name) === stem));
  return {
    ...run,
    hasReadArrivals: inputsRead.includes(ARRIVALS),
    hasReadJobs: inputsRead.some((name) => name !== ARRIVALS),
    outputs,
    others: texts.filter((file) => !Object.values(outputs).includes(file)).map(({ name }) => name),
  };
}

/** The input goes in the working folder, and over any copy that came with the program, since it may read that. */
function inputBeside({ inputCopies, folder }: StudentProgram, input: readonly BundleFile[]): BundleFile[] {
  const named = (at: string, extension: string): BundleFile[] =>
    input.map(({ name, bytes }) => ({ name: at + name + extension, bytes }));
  const overCopies = inputCopies.flatMap((name) => [
    ...named(folderOf(name), ''),
    ...named(folderOf(name), baseName(name).slice(ARRIVALS.length)),
  ]);
  return [...new Map([...named(folder, ''), ...overCopies].map((file) => [file.name, file])).values()];
}

/** Each output is found by its name. If one is missing and a single file has some other name, that file is taken. */
function outputsAmong(written: BundleFile[]): InputRun['outputs'] {
  const outputs: InputRun['outputs'] = {};
  for (const key of OUTPUT_KEYS) {
    // The exact name wins unless that file is empty. Otherwise the largest does.
    const isExact = ({ name, bytes }: BundleFile): boolean =>
      bytes.length > 0 && stemOf(name).toLowerCase() === USUAL_NAMES[key];
    const named = written
      .filter(({ name }) => outputKeyOf(name) === key)
      .sort((a, b) => b.bytes.length - a.bytes.length);
    const best = named.find(isExact) ?? named[0];
    if (best !== undefined) outputs[key] = best;
  }
  const missing = OUTPUT_KEYS.filter((key) => !(key in outputs));
  const unnamed = written.filter(({ name }) => outputKeyOf(name) === null);
  if (missing.length === 1 && unnamed.length === 1) outputs[missing[0]!] = unnamed[0]!;
  return outputs;
}
