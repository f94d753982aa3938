// The cases about references and jobs that the machine must refuse.

import { DEFAULT_SETTINGS } from '../../machine/default-settings.js';
import { grouped } from '../../report/wording.js';
import type { CaseDesign } from './case-design.js';

export const ERROR_CASES: CaseDesign[] = [
  {
    id: 'past-the-end',
    topic: 'errors',
    tests: "a reference past a job's end",
    drafts(builder) {
      const pages = Math.min(builder.between(6, 8), builder.maxPages - 1);
      const rule =
        'A job of n pages has pages 0 to n - 1. A reference to any other ends that job abnormally, and the rest go on.';
      const arrivals = [
        builder.paddedJob(pages, `pa p${pages - 1} pa`),
        builder.paddedJob(pages, `pa pb p${pages} pa`),
        builder.paddedJob(pages - 1, `pa pb pa p${pages + 1} pb`),
        builder.paddedJob(pages + 1, 'pa pb pa pb pa pb'),
      ];
      return [{ rule, arrivals }];
    },
  },
  {
    id: 'past-the-table',
    topic: 'errors',
    tests: 'a reference past the page table',
    drafts(builder) {
      const { maxPages, settings } = builder;
      const entries = settings.pageTableEntries;
      const rule = `The page table has ${grouped(entries)} entries. A reference beyond them is an addressing error: it ends that job abnormally, and the rest go on.`;
      const arrivals = [
        builder.paddedJob(8, `pa pb p${entries + builder.between(2, 122)} pa`),
        builder.paddedJob(12, `pa pb pa p${entries} pb`),
        builder.paddedJob(8, 'pa pb pa pb pa pb'),
        builder.paddedJob(maxPages, `pa p${maxPages - 1} pa`),
      ];
      return [{ rule, arrivals }];
    },
  },
  {
    id: 'too-large',
    topic: 'errors',
    tests: 'the rejection of a job that is too large',
    judges: ['endings', 'rejections'],
    // Nothing else tells a smaller table from that of 2017. The 2017 handout has no such job, so other courses get none.
    appliesTo: ({ pageTableEntries }) => pageTableEntries < DEFAULT_SETTINGS.pageTableEntries,
    obstacle: (builder) =>
      builder.allotmentOf(builder.settings.pageTableEntries + 1) > builder.settings.frames
        ? 'a job runs out of frames before it outgrows the page table'
        : null,
    drafts(builder) {
      const entries = builder.settings.pageTableEntries;
      const rule = `A job of more than ${entries} pages does not fit the page table. It is rejected, nothing is loaded for it, and the rest go on.`;
      const arrivals = [
        builder.paddedJob(8, 'pa pb pa'),
        { ...builder.paddedJob(8, 'pa pb pc pa'), sizeBytes: builder.sizeOf(entries + 1) },
        builder.paddedJob(entries, 'pa pb pa pb pa'),
        builder.paddedJob(12, 'pa pb pc pa pb pc'),
      ];
      return [{ rule, arrivals }];
    },
  },
  {
    id: 'stops-at-error',
    topic: 'errors',
    visibility: 'hidden',
    tests: 'what follows a bad reference',
    judges: ['endings', 'loads'],
    drafts: (builder) => [
      {
        rule: 'A bad r or w ends a job as a bad p does. Nothing is loaded for it, and nothing after it runs.',
        arrivals: [
          builder.paddedJob(16, `pa pb r${builder.between(17, 30)} pc pd`),
          builder.paddedJob(20, `pa wb pc w${builder.between(21, 40)} pd pe`),
          builder.paddedJob(16, 'pa rb wc pd'),
          builder.paddedJob(16, 'pa pb pa w16'),
          builder.paddedJob(12, 'pa pb pc pa pb pc'),
        ],
      },
    ],
  },
];
