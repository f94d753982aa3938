// The names that students give to mem_stat and the trace.

import { baseName } from '../input/bundle-file.js';
import type { StudentFiles } from './read-submission.js';

export type OutputKey = keyof StudentFiles;

export const OUTPUT_KEYS = ['memStat', 'trace'] as const;
export const USUAL_NAMES: Record<OutputKey, string> = { memStat: 'mem_stat', trace: 'trace' };

const MEM_STAT = /mem(ory)?[ _.-]?stat/i;
const TEXT_EXTENSIONS = /(\.(txt|text|out|output|log|dat|data|csv|tsv|json))+$/i;
/** Not every dot starts one: `j.doe_trace`, `phase2.trace` and `trace.1` have none. */
const EXTENSION = /\.(?!trace$|memstats?$)[a-z][a-z\d+]{0,9}~?$/i;
const SOURCE_EXTENSION =
  /\.(java|class|jar|c|cc|cpp|cxx|h|hpp|o|d|exe|py|pyc|ipynb|[cm]?js|ts|cs|go|rs|rb|kt|scala|swift|sh|bat)$/i;

/** The file's own name, without a text file's extensions. */
export function stemOf(name: string): string {
  return baseName(name).replace(TEXT_EXTENSIONS, '');
}

/** Which output the name speaks of, whatever its extension. `tracey_mem_stat` is no trace. */
export function outputKeyOf(name: string): OutputKey | null {
  if (MEM_STAT.test(baseName(name))) return 'memStat';
  return /trace/i.test(baseName(name)) ? 'trace' : null;
}

/** Source code or what is built from it, such as `Trace.java`. */
export function isSourceName(name: string): boolean {
  return SOURCE_EXTENSION.test(baseName(name).replace(/(?<=\.(java|cpp|py))\.txt$/i, ''));
}

/** Whether it has a text file's extension, or none. */
export function isTextName(name: string): boolean {
  const base = baseName(name);
  if (base === '' || base.startsWith('.') || isSourceName(base)) return false;
  return TEXT_EXTENSIONS.test(base) || !EXTENSION.test(base);
}

export function isOutputName(name: string): boolean {
  return isTextName(name) && outputKeyOf(name) !== null;
}

/** The usual names of the files that are not there. */
export function missingOutputs(files: Partial<Record<OutputKey, unknown>>): string[] {
  return OUTPUT_KEYS.filter((key) => files[key] === undefined).map((key) => USUAL_NAMES[key]);
}
