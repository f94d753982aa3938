// A case while it is being drafted. Its strings are kept short, as references with counts, until it is chosen.

import { filesOf, numbered } from '../../bundle/handout-files.js';
import { readBundle } from '../../bundle/read-bundle.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { NO_LIMITS } from '../../input/limits.js';
import { NO_ARRIVAL, type Workload } from '../../machine/workload.js';

/** With more, a correct program in a slow language could pass the usual time limit. */
export const MAX_CASE_REFERENCES = 60_000;
/** With more, a program that keeps each job's file open could run out of descriptors. */
export const MAX_CASE_JOBS = 200;

/** A reference that comes some times in a row. */
export interface Word {
  code: string;
  page: number;
  times: number;
}

export interface DraftJob {
  sizeBytes: number;
  words: Word[];
}

export interface Draft {
  /** What students are told that the case is about. */
  rule: string;
  arrivals: (DraftJob | typeof NO_ARRIVAL)[];
  /** The jobs that must be the first to end, in this order. Jobs are numbered from 1. */
  endFirst?: number[];
}

/** @param script Such as `p0 r3*20 w1`. */
export function wordsOf(script: string): Word[] {
  return [...script.matchAll(/([prw])(\d+)(?:\*(\d+))?/g)]
    .map(([, code, page, times = '1']) => ({ code: code!, page: Number(page), times: Number(times) }))
    .filter(({ times }) => times > 0);
}

export const jobsIn = ({ arrivals }: Pick<Draft, 'arrivals'>): DraftJob[] =>
  arrivals.filter((job) => job !== NO_ARRIVAL);

export const lengthOf = ({ words }: DraftJob): number => words.reduce((total, { times }) => total + times, 0);

export function isTooLong(draft: Pick<Draft, 'arrivals'>): boolean {
  const jobs = jobsIn(draft);
  return jobs.length > MAX_CASE_JOBS || jobs.reduce((total, job) => total + lengthOf(job), 0) > MAX_CASE_REFERENCES;
}

export function filesOfDraft({ arrivals }: Draft): BundleFile[] {
  const referencesOf = ({ words }: DraftJob): string[] =>
    words.flatMap(({ code, page, times }) => Array<string>(times).fill(`${code}${page}`));
  return filesOf(numbered(arrivals.map((job) => job && { sizeBytes: job.sizeBytes, references: referencesOf(job) })));
}

export const workloadOf = (draft: Draft): Workload => readBundle(filesOfDraft(draft), NO_LIMITS).workload;

/** "job 2", "jobs 2 and 3" or "jobs 2 to 5". */
export function jobsInWords(first: number, count: number): string {
  return count === 1 ? `job ${first}` : `jobs ${first} ${count === 2 ? 'and' : 'to'} ${first + count - 1}`;
}
