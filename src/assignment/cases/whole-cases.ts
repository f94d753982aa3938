// The cases that are a whole run: some twenty jobs with ordinary locality, a few errors, and a memory that fills up.

import { generateBundle } from '../../bundle/generator/generate.js';
import type { Settings } from '../../machine/settings.js';
import { System } from '../../machine/system.js';
import { NO_ARRIVAL } from '../../machine/workload.js';
import type { CaseBuilder } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import { type Draft, wordsOf, workloadOf } from './draft.js';
import { fillingMemory } from './loader-cases.js';

/** The jobs' sizes, beside one another. They are scaled to the memory. */
const RELATIVE_SIZES = [14, 22, 9, 31, 18, 45, 12, 27, 16, 38, 24, 11, 33, 20, 52, 15, 29, 10, 26, 19, 17, 21];
const MEAN_SIZE = RELATIVE_SIZES.reduce((total, size) => total + size) / RELATIVE_SIZES.length;
/** By index: the jobs with a bad reference, those that a `0 0` line follows, and the one that fills its last page. */
const BAD_JOBS = [1, 11, 17];
const BEFORE_ZERO_LINES = [4, 10, 13, 18];
const FULL_JOB = 7;
/** The jobs that could be in memory together ask for this many times its frames, so that some wait in the job queue. */
const DEMAND = 1.5;
/** No job is scaled past this many frames, so that its string still fills them and goes on to replace pages. */
const MAX_MEAN_ALLOTMENT = 24;

const RULE = 'On an input of full size, both files are right from start to end.';

/** The case that an instructor's own input takes over. */
export const VISIBLE_RUN = { id: 'whole-run', topic: 'whole', rule: RULE, visibility: 'visible' } as const;

function pagesOfJobs(builder: CaseBuilder): number[] {
  const { frames, maxJobs } = builder.settings;
  const together = Math.min(maxJobs, RELATIVE_SIZES.length * 0.75);
  const meanAllotment = Math.min(Math.max(3, (DEMAND * frames) / together), MAX_MEAN_ALLOTMENT);
  const meanPages = builder.pagesFor(Math.ceil(meanAllotment));
  return RELATIVE_SIZES.map((size) =>
    Math.min(Math.max(3, Math.round((size * meanPages) / MEAN_SIZE)), builder.maxPages),
  );
}

/** Whether a job waits for frames while a later one is admitted, even with no limit on bytes. */
function usesJobQueue(draft: Draft, settings: Settings): boolean {
  const admitted: number[] = [];
  new System(
    workloadOf(draft),
    { ...settings, initialAdmission: 'frames' },
    { jobAdmitted: ({ jobId }) => admitted.push(jobId) },
  ).run();
  return admitted.some((jobId, index) => jobId !== index + 1);
}

/** If jobs of the usual sizes never wait, the first ones are resized so that they fill memory and the next must. */
function wholeRun(builder: CaseBuilder): Draft[] {
  const usual = pagesOfJobs(builder);
  const draft = runOf(builder, usual);
  const filling = fillingMemory(builder);
  if (filling === null || usesJobQueue(draft, builder.settings)) return [draft];
  const first = [...filling, builder.maxPages, Math.min(...usual)];
  return [first.length > usual.length ? draft : runOf(builder, [...first, ...usual.slice(first.length)])];
}

function runOf(builder: CaseBuilder, pagesByJob: number[]): Draft {
  const arrivals = pagesByJob.flatMap((pages, index) => {
    const length = 250 + ((index * 7) % 10) * 45;
    // Only the string is wanted, so the size is given in pages.
    const [, file] = generateBundle({
      seed: `${builder.seed} ${index}`,
      jobs: 1,
      zeroLines: 0,
      errors: 0,
      pageSize: 1,
      minSize: pages,
      maxSize: pages,
      minLength: length,
      maxLength: length + 40,
    });
    const words = wordsOf(file!.bytes.toString());
    const bad = BAD_JOBS.indexOf(index);
    if (bad >= 0) words[length >> 1] = { code: 'p', page: pages + bad * builder.between(2, 6), times: 1 };
    const sizeBytes = index === FULL_JOB ? pages * builder.settings.pageSize : builder.sizeOf(pages);
    return [{ sizeBytes, words }, ...(BEFORE_ZERO_LINES.includes(index) ? [NO_ARRIVAL] : [])];
  });
  return { rule: RULE, arrivals };
}

export const WHOLE_CASES: CaseDesign[] = [
  { id: VISIBLE_RUN.id, topic: 'whole', tests: 'a whole run', drafts: wholeRun },
  { id: 'second-run', topic: 'whole', visibility: 'hidden', tests: 'a whole run', drafts: wholeRun },
];
