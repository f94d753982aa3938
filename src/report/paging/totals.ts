// The faults and write-backs of a trace of any length, read as a stream.

import type { Layout } from '../../bundle/trace/forms.js';
import { TraceReader } from '../../bundle/trace/trace-reader.js';
import { type Chunks, traceText } from '../../bundle/trace/trace-text.js';
import { describeLimit, type Limits, pastLimit } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import { beladyAnomalies } from '../../machine/paging/belady.js';
import { Experiment, type TrialResult, type Trials } from '../../machine/paging/experiment.js';
import type { PageNames } from '../../machine/paging/page-names.js';
import { grouped } from '../wording.js';
import type { Plan } from './options.js';
import type { Paging } from './schemas.js';

/** A string of up to this many references is short enough for a table. */
export const SHORT_REFERENCES = 64;
/** A page table keeps a reference's position in 32 bits. */
const MAX_REFERENCES = 2 ** 31 - 1;
/** Pages are named in a Map, which holds at most 2^24 entries. */
const MAX_PAGES = 16_000_000;

/** A string that is held whole. */
export interface ShortString {
  words: Int32Array;
  names: PageNames;
  layout: Layout;
}

export interface TraceSource {
  name: string;
  chunks: Chunks;
  /** Whether its unpacked size is limited, as an upload's is. */
  isUpload?: boolean;
}

export interface Progress {
  read(references: number): void;
  /** The results that are known, once the trace has been read. */
  finished(results: number): void;
}

export async function pageTrace(
  { name, chunks, isUpload = false }: TraceSource,
  plan: Plan,
  limits: Limits,
  progress?: Progress,
): Promise<{ paging: Paging; short: ShortString | null }> {
  const head: number[] = [];
  const reader = new TraceReader(name, plan, (words) => {
    requireWithinLimits(name, plan, limits, experiment.references + words.length, reader.names.count);
    head.push(...words.subarray(0, SHORT_REFERENCES - head.length));
    experiment.run(words);
    progress?.read(experiment.references);
  });
  requireWithinLimits(name, plan, limits, 0, 0);
  const experiment = new Experiment(plan, reader.names);

  let bytes = 0;
  for await (const text of traceText(name, chunks)) {
    bytes += text.length;
    if (isUpload && bytes > limits.unpackedBytes) throw pastLimit('unpackedBytes', limits, name);
    reader.read(text);
  }
  const layout = reader.end();
  const results: TrialResult[] = [];
  for (const result of experiment.results()) {
    results.push(result);
    progress?.finished(results.length);
  }
  const { names } = reader;
  return {
    paging: pagingOf(experiment.references, { names, layout }, plan, results),
    short: experiment.references > SHORT_REFERENCES ? null : { words: Int32Array.from(head), names, layout },
  };
}

export function pageShortString(string: ShortString, trials: Trials): Paging {
  const experiment = new Experiment(trials, string.names);
  experiment.run(string.words);
  return pagingOf(string.words.length, string, trials, [...experiment.results()]);
}

function pagingOf(
  references: number,
  { names, layout: { form, pageSize } }: Omit<ShortString, 'words'>,
  { policies, frames }: Trials,
  results: TrialResult[],
): Paging {
  const anomalies = policies.flatMap((policy) => {
    const faults = results.filter((result) => result.policy === policy).map((result) => result.faults);
    return beladyAnomalies(policy, frames, faults).map((count) => ({ policy, frames: count }));
  });
  return { references, pages: names.count, results, form, pageSize, beladyAnomalies: anomalies };
}

/** Throws an InputError if a trace of this size is past a limit. */
function requireWithinLimits(name: string, plan: Plan, limits: Limits, references: number, pages: number): void {
  const { policies, spell } = plan;
  if (references > MAX_REFERENCES || pages > MAX_PAGES) {
    const largest = `${grouped(MAX_REFERENCES)} references and ${grouped(MAX_PAGES)} distinct pages`;
    throw InputError.of(name, `A trace may have at most ${largest}.`);
  }
  if (policies.includes('opt') && references > limits.references) {
    const remedy = `The other policies have no such limit: name them with ${spell('policy')}.`;
    throw InputError.of(
      name,
      `opt holds the whole trace, which is past ${describeLimit('references', limits)}. ${remedy}`,
    );
  }
  if (Experiment.bytesFor(plan, pages) > limits.taskMemoryBytes) {
    const remedy = `Ask for fewer with ${spell('frames')} or ${spell('policy')}. lru alone takes any range.`;
    const limit = describeLimit('taskMemoryBytes', limits);
    throw InputError.of(name, `The page tables of so many trials would be past ${limit}. ${remedy}`);
  }
}
