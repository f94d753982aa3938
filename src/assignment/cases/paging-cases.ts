// The cases about a job's sizes and its faults.

import type { Settings } from '../../machine/settings.js';
import { counted } from '../../report/wording.js';
import { type CaseBuilder, touching } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import type { DraftJob } from './draft.js';

function allotmentInWords({ framesPerJob, allocationDivisor }: Settings): string {
  if (framesPerJob !== null) return `${counted(framesPerJob, 'frame')}, or one for each page if it has fewer pages`;
  return allocationDivisor === 1
    ? 'a frame for each of its pages'
    : `its pages divided by ${allocationDivisor} as frames, rounded up if that does not come out even`;
}

/** Where the settings allow, no two of a job's numbers are equal, so that a student's columns are plain to tell apart. */
function jobsWithDistinctNumbers(builder: CaseBuilder): DraftJob[] {
  const largest = Math.min(Math.max(35, builder.pagesFor(9) - 1), builder.maxPages);
  return [21, 26, 31, 35].map((share) => {
    const pages = Math.max(3, Math.round((share * largest) / 35));
    const written = Math.max(pages - 9, Math.ceil(pages / 2));
    const passes = [touching('w', 0, written), touching('p', 0, pages - 1), touching('r', 2, pages - 4)];
    return builder.job(pages, `${passes.join(' ')} p1*${builder.between(9, 19)}`);
  });
}

/** Sizes at and around a whole number of pages, and pages at and around a whole number of frames. */
function jobsAtBoundaries(builder: CaseBuilder): DraftJob[] {
  const { pageSize, framesPerJob, allocationDivisor } = builder.settings;
  const step = framesPerJob === null ? allocationDivisor : 1;
  const even = Math.min(
    framesPerJob === null ? step * builder.between(2, 6) : Math.max(1, framesPerJob - 1),
    Math.max(step, step * (Math.floor(builder.maxPages / step) - 2)),
  );
  const sizes = [
    even * pageSize,
    even * pageSize + 1,
    (even + step) * pageSize - 1,
    (even + Math.max(3, 2 * step - 1)) * pageSize,
    builder.sizeOf(even + 2),
  ];
  return sizes.map((size, index) => {
    const sizeBytes = Math.min(size, builder.maxPages * pageSize);
    const pages = Math.ceil(sizeBytes / pageSize);
    // It asks for more pages than it has frames, so that the frames it uses are those that it is allotted.
    const touched = Math.min(builder.allotmentOf(pages) + 2, pages);
    return { ...builder.job(pages, `p0*${3 + index} ${touching('p', 0, touched)}`), sizeBytes };
  });
}

function jobsFillingTheirFrames(builder: CaseBuilder): DraftJob[] {
  const large = Math.min(Math.max(104, builder.pagesFor(builder.settings.framesPerJob ?? 1)), builder.maxPages);
  const touched = Math.min(builder.allotmentOf(large) + 4, large - 2);
  const first = Math.max(2, large - touched - builder.between(1, 2));
  return [
    builder.job(8, 'pa wb pc rd pe'),
    builder.job(large, `${touching('p', first, touched)} w0 r1`),
    builder.job(9, 'pa pb rc wd pe pf'),
    builder.job(5, 'pa pb pc'),
  ];
}

export const PAGING_CASES: CaseDesign[] = [
  {
    id: 'job-statistics',
    topic: 'paging',
    tests: 'the report of a job',
    judges: ['endings', 'sizes'],
    drafts: (builder) => [
      {
        rule: 'Each job is reported as it ends, with its size, its frames, its fragmentation and the length of its reference string.',
        arrivals: jobsWithDistinctNumbers(builder),
      },
    ],
  },
  {
    id: 'whole-pages',
    topic: 'paging',
    tests: "a job's frames and fragmentation",
    judges: ['sizes'],
    drafts: (builder) => [
      {
        rule: `A page is ${counted(builder.settings.pageSize, 'byte')}, and a job's fragmentation is the unused part of its last page. A job that fills that page wastes nothing, and one byte more takes another. A job is allotted ${allotmentInWords(builder.settings)}.`,
        arrivals: jobsAtBoundaries(builder),
      },
    ],
  },
  {
    id: 'first-touch',
    topic: 'paging',
    tests: 'page faults',
    judges: ['loads', 'faults'],
    drafts(builder) {
      const pages = Math.min(24, builder.maxPages);
      const [p, r, w] = [14, 8, 4].map((fromEnd) => Math.max(0, pages - fromEnd + builder.between(0, 2)));
      const rule =
        'A page is loaded when it is first referenced, by p, r or w alike. That is one page fault, and one line in the trace.';
      const arrivals = [
        builder.job(12, 'pb pb pa pb pc pa pc'),
        builder.job(12, 'pb ra pb wc pb ra wc'),
        builder.job(pages, `pa p${p} pa r${r} pb w${w} pc pb`),
      ];
      return [{ rule, arrivals }];
    },
  },
  {
    id: 'full-share',
    topic: 'paging',
    visibility: 'hidden',
    tests: "filling a job's frames",
    judges: ['loads', 'faults', 'sizes'],
    drafts: (builder) => [
      {
        rule: 'A job fills as many free frames as it was allotted, and no more. Every later fault replaces one of its own pages.',
        arrivals: jobsFillingTheirFrames(builder),
      },
    ],
  },
];
