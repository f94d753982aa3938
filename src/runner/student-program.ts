// A built program, and one way of giving it its input.

import { ARRIVALS } from '../bundle/read-bundle.js';
import { type BundleFile, baseName } from '../input/bundle-file.js';
import type { Sandbox } from '../sandbox/isolation.js';
import type { ProgramFile } from '../sandbox/run-folder.js';
import { type ProgramRun, runProgram } from '../sandbox/run-program.js';
import type { Bounds } from '../sandbox/watch.js';
import {
  HANDOUT_NAMES,
  isTextName,
  OUTPUT_KEYS,
  type OutputKey,
  outputKeyOf,
  stemOf,
} from '../submission/output-names.js';
import { folderOf } from './source.js';

export interface StudentProgram {
  files: ProgramFile[];
  folder: string;
  command: string;
  /** Time beyond the assignment's limit, for a command that compiles. */
  extraSeconds: number;
}

export interface InputRun extends Omit<ProgramRun, 'written' | 'writtenAtInput'> {
  outputs: Partial<Record<OutputKey, BundleFile>>;
  /** Other text files that it wrote. */
  others: string[];
}

export async function runOn(
  sandbox: Sandbox,
  program: StudentProgram,
  input: readonly BundleFile[],
  bounds: Bounds,
): Promise<InputRun> {
  const { folder, command } = program;
  const files = [...inputBeside(program, input), ...program.files];
  const { written, writtenAtInput, ...run } = await runProgram(sandbox, { command, files, folder, input, ...bounds });
  const names = new Set(input.map(({ name }) => name));
  const texts = [...written, ...writtenAtInput].filter(
    ({ name }) => isTextName(name) && !names.has(baseName(name)) && !/hs_err_pid/.test(name),
  );
  const outputs = outputsAmong(texts);
  return {
    ...run,
    outputs,
    others: texts.filter((file) => !Object.values(outputs).includes(file)).map(({ name }) => name),
  };
}

/** In the working folder, and over any copy of the course's input that came with the program, since it may read that. */
function inputBeside({ files, folder }: StudentProgram, input: readonly BundleFile[]): BundleFile[] {
  const copies = files.filter(({ name }) => stemOf(name) === ARRIVALS).slice(0, 4);
  const places = copies.flatMap(({ name }) =>
    ['', baseName(name).slice(ARRIVALS.length)].map((extension) => `${folderOf(name)}\0${extension}`),
  );
  return [...new Set([`${folder}\0`, ...places])].flatMap((place) => {
    const [at, extension] = place.split('\0');
    return input.map(({ name, bytes }) => ({ name: at! + name + extension!, bytes }));
  });
}

/** By name. Where only one name is odd, it must be the other file. */
function outputsAmong(written: BundleFile[]): InputRun['outputs'] {
  const outputs: InputRun['outputs'] = {};
  for (const key of OUTPUT_KEYS) {
    const rankOf = ({ name, bytes }: BundleFile): number =>
      bytes.length === 0
        ? 0
        : stemOf(name).toLowerCase() === HANDOUT_NAMES[key]
          ? Number.MAX_SAFE_INTEGER
          : bytes.length;
    const [best] = written.filter(({ name }) => outputKeyOf(name) === key).sort((a, b) => rankOf(b) - rankOf(a));
    if (best !== undefined) outputs[key] = best;
  }
  const [missing, odd] = [
    OUTPUT_KEYS.filter((key) => !(key in outputs)),
    written.filter(({ name }) => outputKeyOf(name) === null),
  ];
  if (missing.length === 1 && odd.length === 1) outputs[missing[0]!] = odd[0]!;
  return outputs;
}
