// An input ready for a program, and the records in what the program wrote for it.

import { readBundle } from '../../bundle/read-bundle.js';
import { sortByJob, type Work } from '../../grading/model/work.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { type Limits, NO_LIMITS, pastLimit } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import type { Settings } from '../../machine/settings.js';
import type { Workload } from '../../machine/workload.js';
import { type Facts, factsOf } from '../../submission/job-facts.js';
import { type Output, parseSubmissions, type StudentFiles, textsOf } from '../../submission/read-submission.js';
import type { Assignment } from '../assignment.js';
import type { InputRun } from '../../runner/student-program.js';

export interface CaseInput {
  files: BundleFile[];
  workload: Workload;
  facts: Facts;
}

export interface Answer {
  input: CaseInput;
  run: InputRun;
}

export interface ReadAnswer {
  work: Work;
  /** Why its files could not be parsed at all. */
  error: InputError | null;
}

/** Only this much of mem_stat is searched for the sizes of the input's jobs. */
const MAX_BYTES_SEARCHED = 2 ** 20;
/** A file with this many times the input's jobs is the output for some other input. */
const MAX_REPORTS_PER_JOB = 3;

export function caseInputOf(files: BundleFile[], settings: Settings): CaseInput {
  const { workload } = readBundle(files, NO_LIMITS);
  return { files, workload, facts: factsOf(workload, settings) };
}

/** Throws an InputError if one is past the limit. */
export function filesOfRun({ outputs }: InputRun, limits: Limits): StudentFiles {
  const oversize = Object.values(outputs).find(({ bytes }) => bytes.length > limits.studentFileBytes);
  if (oversize !== undefined) throw pastLimit('studentFileBytes', limits, oversize.name);
  return { memStat: outputs.memStat?.bytes, trace: outputs.trace?.bytes };
}

/** Parses them together, so that the layout is learned once. */
export function readAnswers(
  answers: Answer[],
  { settings, rubric }: Assignment,
  limits: Limits,
  given = rubric.layout,
): ReadAnswer[] {
  const decoded = answers.map(({ run }): Output['texts'] | InputError => {
    try {
      return textsOf(filesOfRun(run, limits));
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  const outputs = answers.map(({ input: { facts } }, index) => {
    const texts = decoded[index]!;
    return { facts, texts: texts instanceof InputError ? { memStat: '', trace: '' } : texts };
  });
  return parseSubmissions(outputs, settings, given).map((submission, index) => {
    const { workload, facts } = answers[index]!.input;
    const texts = decoded[index];
    return {
      work: sortByJob(submission, workload, facts, settings),
      error: texts instanceof InputError ? texts : null,
    };
  });
}

/** Whether the program got as far as this input, whatever its layout or its mistakes. */
export function showsInput({ input, run }: Answer, { work }: ReadAnswer): boolean {
  const numbers = new Set(
    Buffer.from(run.outputs.memStat?.bytes.subarray(0, MAX_BYTES_SEARCHED) ?? [])
      .toString('latin1')
      .match(/\d+/g),
  );
  const sizes = [...input.facts.values()].filter(({ size }) => numbers.has(String(size)));
  const isTraced = ({ trace, facts }: Work['jobs'][number]): boolean =>
    trace.length > 0 && trace.every(({ page }) => facts.pagesUsed.has(page ?? -1));
  const answered = work.jobs.filter((job) => job.lines.length > 0 || isTraced(job));
  return (
    2 * Math.max(sizes.length, answered.length) >= input.facts.size &&
    work.submission.jobs.length <= MAX_REPORTS_PER_JOB * input.facts.size
  );
}
