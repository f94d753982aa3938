// A student's two files to what they say, and how they were read.

import type { BundleFile } from '../../bundle/bundle-file.js';
import { InputError, ProblemList } from '../../bundle/problems.js';
import { toText } from '../../bundle/text/decode.js';
import type { Grade } from '../grade-schema.js';
import type { Rubric } from '../rubric.js';
import type { Submission } from '../submission.js';
import { isJson, readMemStatJson, readTraceJson } from './read-json.js';
import { readMemStat } from './read-mem-stat.js';
import { readTrace } from './read-trace.js';

/** A missing file is read as an empty one. */
export interface StudentFiles {
  memStat?: Uint8Array;
  trace?: Uint8Array;
}

/** Throws an InputError if either file cannot be read with certainty. */
export function readSubmission(
  files: StudentFiles,
  sizeOfJob: Map<number, number>,
  given: Rubric['layout'],
): Submission & { layout: Grade['layout'] } {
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
