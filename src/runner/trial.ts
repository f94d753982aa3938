// One try at one way of starting a program, and what its failure says about that way.

import { folderOf } from './source.js';
import type { InputRun, StudentProgram } from './student-program.js';

/** Having read the input counts for more than any amount of output. */
const READING_PROGRESS = 100;

export interface Trial {
  run: InputRun;
  /** Whether its output shows that it read the input. */
  works: boolean;
}

/** Null means that no more trials are allowed. */
export type TryProgram = (program: StudentProgram) => Promise<Trial | null>;

/**
 * A file that the program writes, and that came with it, is an old output. The program may be adding to it, so it is
 * tried again without the file, and if it needs the file to exist, with an empty one.
 */
export async function tryWithoutOldOutputs(
  given: StudentProgram,
  tryProgram: TryProgram,
): Promise<(Trial & { program: StudentProgram }) | null> {
  const attempt = async (files: StudentProgram['files']): Promise<(Trial & { program: StudentProgram }) | null> => {
    const program = { ...given, files };
    const trial = await tryProgram(program);
    return trial && { ...trial, program };
  };
  const first = await attempt(given.files);
  const outputs = new Set(Object.values(first?.run.outputs ?? {}).map(({ name }) => name));
  if (first === null || !given.files.some(({ name, bytes }) => outputs.has(name) && bytes.length > 0)) return first;

  const emptied = given.files.map((file) => (outputs.has(file.name) ? { ...file, bytes: new Uint8Array() } : file));
  const onlyFolders = emptied.map((file) => (outputs.has(file.name) ? { ...file, name: folderOf(file.name) } : file));
  const without = await attempt(onlyFolders.filter(({ name }) => name !== ''));
  return without?.works === false && first.works ? attempt(emptied) : without;
}

/** Of trials that did not work, the one with the highest progress is the best guess. */
export function progressOf({ run }: Trial): number {
  const outputs = Object.values(run.outputs).map(({ bytes }) => 1 + Math.log2(1 + bytes.length));
  const reading = READING_PROGRESS * (Number(run.hasReadArrivals) + Number(run.hasReadJobs));
  return outputs.reduce((total, one) => total + one, reading + Number(run.excess !== null));
}
