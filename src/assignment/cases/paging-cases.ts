// The usual cases about a job's own pages: its sizes, its faults, its victims and its errors.

import { type CaseDesign, type DraftJob, PAGE, type CaseBuilder, tangle, touching } from './case-builder.js';

/** The first and the last reference come twice, so that a program which skips one loses only the cases about that. */
const padded = (builder: CaseBuilder, pages: number, script: string): DraftJob =>
  builder.job(pages, script.replace(/^\S+|\S+$/g, '$& $&'));

/** A p loads each page before any r or w uses it, so that a program which mishandles their faults still replaces. */
function preloaded(builder: CaseBuilder, pages: number, script: string): DraftJob {
  const words = script.split(' ');
  const isFirstUse = (word: string, index: number): boolean =>
    words.findIndex((other) => other[1] === word[1]) === index;
  return padded(
    builder,
    pages,
    words.map((word, index) => (word[0] !== 'p' && isFirstUse(word, index) ? `p${word[1]} ${word}` : word)).join(' '),
  );
}

export const PAGING_CASES: CaseDesign[] = [
  {
    id: 'job-statistics',
    topic: 'paging',
    rule: "Each job is reported with its size, a quarter of its pages rounded up as its frames, the unused part of its last page, and its string's length.",
    judges: ['endings', 'sizes'],
    // Every field of a job has a value of its own, so that the layout is plain to see.
    draft: (builder) =>
      [21, 26, 31, 35].map((pages) =>
        builder.job(
          pages,
          `${touching('w', 0, pages - 9)} ${touching('p', 0, pages - 1)} ${touching('r', 2, pages - 4)} p3*${builder.between(9, 19)}`,
        ),
      ),
  },
  {
    id: 'whole-pages',
    topic: 'paging',
    rule: 'A job that fills its last page wastes nothing, and one byte more takes another page. A quarter that comes out even is not rounded.',
    judges: ['sizes'],
    draft: (builder) => {
      const pages = 4 * builder.between(2, 6);
      return [
        builder.job(pages, 'pa*3', pages * PAGE),
        builder.job(pages + 1, 'pa*4', pages * PAGE + 1),
        builder.job(pages + 4, 'pa*5', (pages + 4) * PAGE - 1),
        builder.job(pages + 7, 'pa*6', (pages + 7) * PAGE),
      ].map((job, index) => ({
        ...job,
        references: [...job.references, ...builder.job(8, touching('p', 0, 2 + index * 2)).references],
      }));
    },
  },
  {
    id: 'first-touch',
    topic: 'paging',
    rule: 'A page is loaded when it is first referenced, by p, r or w alike. That is one page fault, and one line in the trace.',
    judges: ['loads', 'faults'],
    draft: (builder) => [
      builder.job(12, 'pb pb pa pb pc pa pc'),
      builder.job(12, 'pb ra pb wc pb ra wc'),
      builder.job(
        24,
        `pa p${builder.between(10, 15)} pa r${builder.between(16, 19)} pb w${builder.between(20, 22)} pc pb`,
      ),
    ],
  },
  {
    id: 'full-share',
    topic: 'paging',
    rule: 'A job fills as many free frames as it was allotted, and no more. Every later fault replaces one of its own pages.',
    visibility: 'hidden',
    judges: ['loads', 'faults', 'sizes'],
    draft: (builder) => [
      builder.job(8, 'pa wb pc rd pe'),
      builder.job(104, `${touching('p', builder.between(72, 73), 30)} w0 r1`),
      builder.job(9, 'pa pb rc wd pe pf'),
      builder.job(5, 'pa pb pc'),
    ],
  },
  {
    id: 'clean-before-dirty',
    topic: 'replacement',
    rule: 'Of pages that are all referenced, one that is not modified is replaced first. Only a w modifies a page, and it then stays modified.',
    judges: ['victims'],
    draft: (builder) => [
      ...['wa pb wc pd', 'wa rb wc pd', 'pa pb pc wa wc pd', 'wa pb wc pa ra pc pd'].map((script) =>
        preloaded(builder, 12, script),
      ),
      padded(builder, 12, 'pb wa wc pd'),
    ],
  },
  {
    id: 'unreferenced-first',
    topic: 'replacement',
    rule: 'A replacement clears the reference bits, and not the modified bits. A page not referenced since then goes before any that is, even if it is modified.',
    judges: ['victims'],
    draft: (builder) => [
      preloaded(builder, 12, 'wa pb wc pd pa pe'),
      preloaded(builder, 16, 'wa pb pc wd pe pf'),
      preloaded(builder, 12, 'wa pb wc pd pa pc pe'),
    ],
  },
  {
    id: 'reference-bits',
    topic: 'replacement',
    rule: "Every p, r and w sets its page's reference bit, and only a replacement by the same job clears it. A page that was replaced must be loaded again.",
    judges: ['victims'],
    draft: (builder) =>
      ['wa wb pc pd', 'wa pb wc pd wa pe', 'wa pb wc pd ra pe', 'wa pb wc pd rc pe', 'wa pb wc pd pa pb'].map(
        (script) => preloaded(builder, 12, script),
      ),
  },
  {
    id: 'victim-status',
    topic: 'replacement',
    rule: "The trace gives each victim's status as it was when it was chosen. A modified victim counts as a dirty replacement, and any other as a clean one.",
    judges: ['victims', 'statuses', 'replacements'],
    draft: (builder) => [
      preloaded(builder, 8, 'pa wb pc pd pe wd we pf'),
      preloaded(builder, 8, 'wa wb pc pd pe pf pg'),
      preloaded(builder, 12, 'wa wb wc pd pe pf pg'),
    ],
  },
  {
    id: 'jobs-apart',
    topic: 'replacement',
    rule: 'Jobs that run side by side each choose their victims from their own pages, by their own bits.',
    visibility: 'hidden',
    draft: (builder) =>
      [12, 16, 20, 12, 16].map((pages, index) => padded(builder, pages, tangle(`apart ${index}`, pages / 4 + 3, 70))),
  },
  {
    id: 'past-the-end',
    topic: 'errors',
    rule: 'A job of n pages has pages 0 to n - 1. A reference to any other ends that job abnormally, and the rest go on.',
    draft: (builder) => {
      const pages = builder.between(6, 8);
      return [
        padded(builder, pages, `pa p${pages - 1} pa`),
        padded(builder, pages, `pa pb p${pages} pa`),
        padded(builder, pages - 1, `pa pb pa p${pages + 1} pb`),
        padded(builder, pages + 1, 'pa pb pa pb pa pb'),
      ];
    },
  },
  {
    id: 'past-the-table',
    topic: 'errors',
    rule: 'The page table has 128 entries. A reference beyond them is an addressing error: it ends that job abnormally, and the rest go on.',
    draft: (builder) => [
      padded(builder, 8, `pa pb p${builder.between(130, 250)} pa`),
      padded(builder, 12, 'pa pb pa p128 pb'),
      padded(builder, 8, 'pa pb pa pb pa pb'),
    ],
  },
  {
    id: 'stops-at-error',
    topic: 'errors',
    rule: 'A bad r or w ends a job as a bad p does. Nothing is loaded for it, and nothing after it runs.',
    visibility: 'hidden',
    judges: ['endings', 'loads'],
    draft: (builder) => [
      padded(builder, 16, `pa pb r${builder.between(17, 30)} pc pd`),
      padded(builder, 20, `pa wb pc w${builder.between(21, 40)} pd pe`),
      padded(builder, 16, 'pa rb wc pd'),
      padded(builder, 16, 'pa pb pa w16'),
      padded(builder, 12, 'pa pb pc pa pb pc'),
    ],
  },
];
