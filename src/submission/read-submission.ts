// A student's two files to what they say, and how they were read.

import type { BundleFile } from '../input/bundle-file.js';
import { toText } from '../input/decode.js';
import { InputError, ProblemList } from '../input/problems.js';
import type { GivenLayout, Layout } from './layout-schema.js';
import { isJson, readMemStatJson, readTraceJson } from './read-json.js';
import { readMemStat } from './read-mem-stat.js';
import { readTrace } from './read-trace.js';
import type { Submission } from './records.js';

/** A missing file is read as an empty one. */
export interface StudentFiles {
  memStat?: Uint8Array;
  trace?: Uint8Array;
}

/** Throws an InputError if either file cannot be read with certainty. */
export function readSubmission(
  files: StudentFiles,
  sizeOfJob: Map<number, number>,
  given: GivenLayout,
): Submission & { layout: Layout } {
  const problems = new ProblemList();
  const read = <Value>(
    file: BundleFile,
    asJson: (name: string, text: string) => Value,
    asText: (name: string, text: string) => Value,
  ): Value | null =>
    problems.attempt(() => {
      const text = toText(file);
      return (isJson(text) ? asJson : asText)(file.name, text);
    });
  const { memStat = new Uint8Array(), trace = new Uint8Array() } = files;
  const stats = read({ name: 'mem_stat', bytes: memStat }, readMemStatJson, (name, text) =>
    readMemStat(name, text, sizeOfJob, given.memStat),
  );
  const loads = read({ name: 'trace', bytes: trace }, readTraceJson, (name, text) =>
    readTrace(name, text, given.trace),
  );
  if (stats === null || loads === null) throw new InputError(problems.toArray());
  return {
    jobs: stats.jobs,
    utilization: stats.utilization,
    trace: loads.trace,
    layout: { memStat: stats.layout, trace: loads.layout },
  };
}
