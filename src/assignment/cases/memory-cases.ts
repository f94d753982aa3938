// The cases about frames: that jobs share them, that they come back, and that the snapshots count them.

import { counted } from '../../report/wording.js';
import { type CaseBuilder, scrambled, touching } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import { type DraftJob, MAX_CASE_JOBS } from './draft.js';

/** The frames that jobs take in turn, so that no two snapshots in a row need be alike. */
const FRAMES_TAKEN = [3, 4, 2, 4, 3, 2, 4, 3, 3, 2, 4, 3];
/** It takes this many snapshots to show that they are measured, and at what interval. */
const SNAPSHOTS = 3;
/** The jobs that stay in memory while others pass through. More would only make the case longer. */
const MAX_STAYING_JOBS = 14;
/** No job of these cases takes more frames, so that a large memory does not make them long. */
const MAX_FRAMES_TAKEN = 64;
const MIN_PASSING_JOBS = 6;
const MAX_PASSING_JOBS = 40;

function sharingJobs(builder: CaseBuilder): DraftJob[] {
  const count = Math.max(FRAMES_TAKEN.length, SNAPSHOTS * builder.settings.snapshotEvery);
  return Array.from({ length: count }, (_, index) => {
    const frames = FRAMES_TAKEN[index % FRAMES_TAKEN.length]!;
    // The first job is sure to replace a page, so that the frame which a replacement uses is judged too.
    const pages = index === 0 ? builder.pagesBeyondFrames(frames, 2) : Math.max(2, builder.pagesFor(frames) - 1);
    const filling = touching('p', 0, Math.min(index === 0 ? builder.allotmentOf(pages) + 1 : frames, pages));
    const length = 6 + ((index * 5) % 12) * 4;
    return builder.job(pages, `${filling} ${scrambled(`in use ${index}`, Math.min(5, pages), length)}`);
  });
}

/** Some jobs stay and hold most of memory, while the others pass through the frames that are left. */
function passingJobs(builder: CaseBuilder): DraftJob[] {
  const { frames, maxJobs, snapshotEvery } = builder.settings;
  const most = Math.min(builder.maxAllotment, MAX_FRAMES_TAKEN);
  const staying = Math.min(maxJobs - 1, MAX_STAYING_JOBS, Math.floor(frames / 4));
  const held = Math.min(most, Math.floor((frames * 7) / 8 / Math.max(1, staying)));
  const left = frames - staying * held;
  const taken = Math.min(most, Math.ceil((left * 7) / 8));
  const enough = Math.min(
    Math.max(MIN_PASSING_JOBS, 2 * snapshotEvery, Math.ceil((2 * left) / taken)),
    MAX_PASSING_JOBS,
  );
  // The last job brings a snapshot, when no frame should be in use. That one is sure to show any that were lost.
  const total = snapshotEvery * Math.ceil((staying + enough) / snapshotEvery);
  const passing = total > MAX_CASE_JOBS ? enough : total - staying;
  const jobOf = (allotment: number, ending: (pages: number) => string): DraftJob => {
    const pages = builder.pagesFor(allotment);
    return builder.job(pages, `${touching('p', 0, allotment)} ${ending(pages)}`);
  };
  return [
    ...Array.from({ length: staying }, (_, index) => jobOf(held, (pages) => `r0*${110 + 3 * index} p${held % pages}`)),
    ...Array.from({ length: passing }, (_, index) =>
      jobOf(taken, (pages) => `p${index % 3 === 1 ? pages + 4 : taken % pages}`),
    ),
  ];
}

export const MEMORY_CASES: CaseDesign[] = [
  {
    id: 'frames-in-use',
    topic: 'memory',
    tests: 'the snapshots of memory',
    obstacle: ({ settings }) =>
      SNAPSHOTS * settings.snapshotEvery > MAX_CASE_JOBS ? `a case has at most ${MAX_CASE_JOBS} jobs` : null,
    drafts(builder) {
      const { frames, snapshotEvery } = builder.settings;
      const when = snapshotEvery === 1 ? 'each job' : `every ${snapshotEvery} jobs`;
      const rule = `Jobs share a memory of ${counted(frames, 'frame')}, and each frame holds one page. After ${when}, mem_stat gives the share of frames that are free and that are occupied.`;
      return [{ rule, arrivals: sharingJobs(builder) }];
    },
  },
  {
    id: 'frames-come-back',
    topic: 'memory',
    visibility: 'hidden',
    tests: 'the release of frames',
    drafts: (builder) => [
      {
        rule: 'When a job ends, normally or not, all its frames go back to the free frame table for later jobs.',
        arrivals: passingJobs(builder),
      },
    ],
  },
];
