// Picks mem_stat and the trace from among a student's files, by the names that students give them.

import { baseName } from '../input/bundle-file.js';
import { InputError, quote } from '../input/problems.js';
import type { StudentFiles } from './read-submission.js';

/** Source code, such as Trace.java, is not output. */
const OUTPUT_EXTENSION = /^[^.]*(\.(txt|out|log|dat|csv|tsv|json))*$/i;
const PATTERNS: Record<keyof StudentFiles, RegExp> = { memStat: /mem(ory)?[ _-]?stat/i, trace: /trace/i };
const HANDOUT_NAMES: Record<keyof StudentFiles, string> = { memStat: 'mem_stat', trace: 'trace' };

export function isOutputName(name: string): boolean {
  return (
    OUTPUT_EXTENSION.test(baseName(name)) && Object.values(PATTERNS).some((pattern) => pattern.test(baseName(name)))
  );
}

/** The handout's own name wins. Otherwise two candidates are an InputError, since choosing would be a guess. */
export function readOutputs<File extends { name: string }>(
  files: readonly File[],
  read: (file: File) => Uint8Array,
): StudentFiles {
  const pick = (key: keyof StudentFiles): Uint8Array | undefined => {
    const candidates = files.filter(({ name }) => isOutputName(name) && PATTERNS[key].test(baseName(name)));
    const exact = candidates.filter(
      ({ name }) =>
        baseName(name)
          .toLowerCase()
          .replace(/\.txt$/, '') === HANDOUT_NAMES[key],
    );
    const [first, second] = exact.length > 0 ? exact : candidates;
    if (second !== undefined)
      throw InputError.of(
        HANDOUT_NAMES[key],
        `Both ${quote(first!.name)} and ${quote(second.name)} could be this file. Remove one.`,
      );
    return first === undefined ? undefined : read(first);
  };
  return { memStat: pick('memStat'), trace: pick('trace') };
}

/** The handout's names for the files that are not there. */
export function missingOutputs(files: StudentFiles): string[] {
  return (['memStat', 'trace'] as const).filter((key) => files[key] === undefined).map((key) => HANDOUT_NAMES[key]);
}
