// The cases about the loader. Which jobs it admits shows only in the order in which they end.
//
// A job whose place in that order is judged ends with a page fault, so that the trace shows the order too.

import { NO_ARRIVAL } from '../../machine/workload.js';
import { counted } from '../../report/wording.js';
import type { CaseBuilder } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import { type Draft, type DraftJob, jobsInWords, MAX_CASE_JOBS } from './draft.js';
import { lengthsOf } from './race-kinds.js';
import { keeping2017 } from './wrong-versions.js';

/** Each draft is tried at these multiples of its length, since a long page fault can outweigh a short job. */
const SCALES = [1, 4, 16];
/** A loader that ends its pass at a job that does not fit still gets past one in each pass. There are fewer passes than this. */
const MISFITS = 8;
/** The lengths of jobs that compute are multiples of this many instructions, or of the first quantum if that is more. */
const MIN_COMPUTING = 20;

function* jobLimitDrafts(builder: CaseBuilder): Generator<Draft> {
  const { maxJobs } = builder.settings;
  const rule = `${counted(maxJobs, 'job')} may be in memory at once, and no more. So here job ${maxJobs} starts at once and ends first, while job ${maxJobs + 1} has to wait, short as it is.`;
  // Jobs that fill most of memory between them also expose a program that has less of it.
  const large = builder.pagesFor(Math.floor(builder.settings.frames / (maxJobs + 2)));
  for (const pages of new Set([builder.smallPages(maxJobs + 1), Math.max(2, large)]))
    for (const scale of SCALES) {
      const arrivals = [
        ...builder.jobs(maxJobs - 1, pages, `ra*${60 * scale} pb`),
        builder.job(pages, `ra*${25 * scale} pb`),
        ...builder.jobs(2, pages, 'ra*2 pb'),
      ];
      yield { rule, arrivals, endFirst: [maxJobs] };
    }
}

/** The pages of some jobs that between them leave too few frames for the largest job, with room for one more job. */
export function fillingMemory(builder: CaseBuilder): number[] | null {
  const { maxAllotment, settings } = builder;
  const reserved = Math.max(settings.frames - maxAllotment + 1, Math.floor(settings.frames / 2));
  const count = Math.ceil(reserved / maxAllotment);
  if (count >= settings.maxJobs || count + MISFITS + 2 > MAX_CASE_JOBS) return null;
  return Array.from({ length: count }, (_, index) => builder.pagesFor(Math.floor((reserved + index) / count)));
}

function* jobQueueDrafts(builder: CaseBuilder): Generator<Draft> {
  const filling = fillingMemory(builder)!;
  const small = builder.smallPages(2);
  const framesLeft = filling.reduce((left, pages) => left - builder.allotmentOf(pages), builder.settings.frames);
  const firstMisfit = filling.length + 2;
  const passer = firstMisfit + MISFITS;
  const waits = 'A job whose frames are not free waits in the job queue until enough jobs have ended.';
  const fit = `job 1 ends at once, there is room for ${jobsInWords(2, filling.length)}, and ${jobsInWords(firstMisfit, MISFITS)} wait`;

  // The jobs compute, so the CPU is never idle, and a loader gets no pass that it might use to catch up.
  const computing = (pages: number, length: number): DraftJob => builder.job(pages, `pa*${length} pb`);
  const unit = Math.max(MIN_COMPUTING, lengthsOf(builder.settings).firstQuantum);
  for (const hasPasser of [true, false])
    for (const early of new Set([filling.length - 1, 0]))
      for (const length of SCALES.map((scale) => scale * unit)) {
        const arrivals = [
          // Its end gives every loader a second pass, free of the first one's limit on bytes.
          builder.job(small, 'pa pb'),
          ...filling.map((pages, index) => computing(pages, (index === early ? 4 : 8) * length)),
          ...builder.jobs(MISFITS, builder.pagesFor(framesLeft + 1), 'pa*2 pb'),
          ...(hasPasser ? [computing(small, 2 * length)] : []),
        ];
        const rule = hasPasser
          ? `${waits} The loader reads on past it in the same pass. So here ${fit}. Job ${passer} passes them and ends next, then job ${early + 2}, and in time they all do.`
          : `${waits} So here ${fit}. Job ${early + 2} ends next, and in time they all do.`;
        yield { rule, arrivals, endFirst: hasPasser ? [1, passer, early + 2] : [1, early + 2] };
      }
}

export const LOADER_CASES: CaseDesign[] = [
  {
    id: 'job-queue',
    topic: 'loader',
    tests: 'the job queue',
    obstacle: (builder) =>
      fillingMemory(builder) === null ? 'the limit on jobs is reached before the frames run out' : null,
    exposes: (settings) => [
      { name: 'admits jobs whose frames are not free', change: { frames: Infinity } },
      { name: 'lets no job pass one that does not fit', change: { misfit: 'holds-up-all' } },
      { name: 'stops reading at the first job that does not fit', change: { misfit: 'ends-pass' } },
      { name: 'reserves a frame for every page', change: { allocationDivisor: 1, framesPerJob: null } },
      ...keeping2017(settings, 'frames'),
    ],
    drafts: jobQueueDrafts,
  },
  {
    id: 'job-limit',
    topic: 'loader',
    tests: 'the limit on jobs in memory',
    obstacle(builder) {
      const { maxJobs } = builder.settings;
      if (maxJobs + 2 > MAX_CASE_JOBS) return `a case has at most ${MAX_CASE_JOBS} jobs`;
      const reachesLimit = builder.holdsTogether(Array<number>(maxJobs).fill(2));
      return reachesLimit ? null : `memory is used up, or nearly, before it holds ${counted(maxJobs, 'job')}`;
    },
    exposes: (settings) => [
      { name: 'has no limit on jobs in memory', change: { maxJobs: Infinity } },
      { name: 'holds one job too many', change: { maxJobs: settings.maxJobs + 1 } },
      { name: 'holds one job too few', change: { maxJobs: Math.max(1, settings.maxJobs - 1) } },
      ...keeping2017(settings, 'maxJobs'),
      ...keeping2017(settings, 'frames'),
    ],
    drafts: jobLimitDrafts,
  },
  {
    id: 'zero-lines',
    topic: 'loader',
    visibility: 'hidden',
    tests: 'the line "0 0"',
    drafts: (builder) => [
      {
        rule: 'The line "0 0" means that nothing arrives just then. The jobs after it still run, down to the last.',
        arrivals: [1, 2, 0, 3, 0, 0, 4, 5, 0, 6].map((job) =>
          job === 0 ? NO_ARRIVAL : builder.job(8, `pa rb pa*${builder.between(4, 9)} pc`),
        ),
      },
    ],
  },
];
