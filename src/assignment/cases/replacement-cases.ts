// The cases about the choice of victim, for each policy that a project can be set with.
//
// Each script is written for a job of two to four frames. Where the settings give such a job more, spare pages fill the
// rest. They are written at each `+`, which comes just before a replacement, so that every policy passes them over.

import type { PolicyName } from '../../machine/replacer/policy-names.js';
import { type CaseBuilder, scrambled, touching } from './case-builder.js';
import type { CaseDesign } from './case-design.js';
import type { DraftJob } from './draft.js';

interface VictimRule {
  id: string;
  rule: string;
  /** The letters before the first `+` fill the job's frames. */
  scripts: string[];
}

const VICTIM_RULES = {
  nru: [
    {
      id: 'clean-before-dirty',
      rule: 'Of pages that are all referenced, one that is not modified is replaced first. Only a w modifies a page, and it then stays modified.',
      scripts: [
        'wa pb wc + pd',
        'wa rb wc + pd',
        'pa pb pc wa wc + pd',
        'wa pb wc pa ra pc + pd',
        'pb wa wc + pd',
        'wa rb pa + pc',
      ],
    },
    {
      id: 'unreferenced-first',
      rule: 'A replacement clears the reference bits, and not the modified bits. A page not referenced since then goes before any that is, even if it is modified.',
      scripts: ['wa pb wc + pd pa + pe', 'wa pb pc wd + pe + pf', 'wa pb wc + pd pa pc + pe', 'pa wb + pc + pd'],
    },
    {
      id: 'reference-bits',
      rule: "Every p, r and w sets its page's reference bit, and only a replacement by the same job clears it. A page that was replaced must be loaded again.",
      scripts: [
        'wa wb pc + pd',
        'wa pb wc + pd wa + pe',
        'wa pb wc + pd ra + pe',
        'wa pb wc + pd rc + pe',
        'wa pb wc + pd pa + pb',
        'wa pb + pc ra + pb',
        'wa pb + pc wa + pd',
      ],
    },
  ],
  fifo: [
    {
      id: 'oldest-first',
      rule: 'The victim is the page that was loaded earliest, whatever its number and its bits.',
      scripts: ['pb pc pa + pd + pe + pf', 'wc pa pb + pd + pe', 'pa wb pc + pd + pe', 'wb pa + pc + pd'],
    },
    {
      id: 'use-does-not-count',
      rule: 'Using a page does not change its place in line. The page that was loaded earliest goes even if it was just used.',
      scripts: [
        'pa pb pc pa + pd',
        'pb pa pc rb + pd wa + pe',
        'pa pb pc + pd pb + pe pc + pf',
        'pa pb pa + pc pb + pd',
      ],
    },
    {
      id: 'loaded-again',
      rule: 'A page that was replaced must be loaded again, and is then the newest.',
      scripts: ['pa pb pc + pd + pa + pe + pf', 'pb pa pc + pd + pb + pa + pc', 'pa pb + pc + pa + pb + pc'],
    },
  ],
  lru: [
    {
      id: 'least-recent-first',
      rule: 'The victim is the page whose last use is longest ago, whenever it was loaded and whatever its bits.',
      scripts: ['pa pb pc pa + pd', 'pa wb pc pc pa + pd + pe', 'pa pb pc pd pc pb pa + pe + pf', 'pa wb pa + pc'],
    },
    {
      id: 'every-use-counts',
      rule: 'Every p, r and w is a use of its page. What counts is how long ago a page was used, and not how often.',
      scripts: ['pa pb pc ra + pd', 'pa pb pc wa + pd', 'pa pa pa pa pb pc + pd', 'pa pb ra + pc wa + pd'],
    },
    {
      id: 'loaded-again',
      rule: 'A page that was replaced must be loaded again. A page that has just been loaded is the most recently used.',
      scripts: ['pa pb pc + pd + pa + pe + pf', 'pc pb pa + pd pb + pc + pa', 'pa pb + pc + pa + pb + pc'],
    },
  ],
  clock: [
    {
      id: 'second-chance',
      rule: 'The hand clears the reference bit of each page that it passes, and takes the first page whose bit is clear. Every p, r and w sets that bit, and the modified bit plays no part.',
      scripts: [
        'wa pb pc + pd',
        'pa pb pc + pd pb + pe',
        'pa pb pc + pd rb + pe',
        'pa pb pc + pd wb + pe',
        'wa pb + pc',
      ],
    },
    {
      id: 'hand-moves-on',
      rule: "The job's frames form a ring, in the order in which it got them. The hand starts at the first, and after a replacement it rests one past the victim.",
      scripts: [
        'pc pb pa + pd + pe + pf',
        'pa pb pc + pd pb pc + pe',
        'pa pb pc + pd + pe pc + pf',
        'pb pa + pc pa + pd',
      ],
    },
    {
      id: 'bits-stay-set',
      rule: 'Only the hand clears a reference bit, so a page that it has not reached keeps its bit through a replacement. A page that was replaced must be loaded again.',
      scripts: [
        'pa pb pc + pd pc + pe + pf',
        'pa pb pc pd + pe pc + pf + pa',
        'pa pb pc + pd + pa pc pd + pb',
        'pa pb + pc + pa + pb',
      ],
    },
  ],
} satisfies Partial<Record<PolicyName, VictimRule[]>>;

export const DRAFTED_POLICIES = Object.keys(VICTIM_RULES) as PolicyName[];

const STATUS_SCRIPTS = [
  'pa wb + pc + pd + pe wd we + pf',
  'wa wb + pc + pd + pe + pf + pg',
  'wa wb wc + pd + pe + pf + pg',
  'wa rb pa pb + pc + pd',
  'pa pb + pc rb + pd wc + pe + pf',
];

function replacingJob(builder: CaseBuilder, script: string): DraftJob {
  const lettersIn = (part: string): number => new Set(part.match(/(?<=[prw])[a-z]/g)).size;
  const frames = lettersIn(script.split('+')[0]!);
  const letters = lettersIn(script);
  const pages = builder.pagesBeyondFrames(frames, letters - frames + 1);
  const spares = Math.max(0, Math.min(builder.allotmentOf(pages) - frames, pages - letters));
  // A p loads each page before any r or w uses it, so that a program which mishandles their faults still replaces.
  const preloaded = script.replace(/[rw]([a-z])/g, (word, letter: string, at: number) =>
    new RegExp(`[prw]${letter}`).test(script.slice(0, at)) ? word : `p${letter} ${word}`,
  );
  if (spares === 0) return builder.paddedJob(pages, preloaded.replaceAll('+ ', ''));
  const numbered = preloaded.replace(/(?<=[prw])[a-z]/g, (letter) => String('abcdefg'.indexOf(letter)));
  return builder.paddedJob(pages, numbered.replaceAll('+', touching('w', letters, spares)));
}

function needsReplacement({ maxPages, maxAllotment }: CaseBuilder): string | null {
  return maxPages > maxAllotment ? null : 'every job has a frame for each of its pages, so none is ever replaced';
}

function needsChoice(builder: CaseBuilder): string | null {
  return builder.maxAllotment === 1
    ? 'every job has one frame, so there is no victim to choose'
    : needsReplacement(builder);
}

const designOf = (policy: string, { id, rule, scripts }: VictimRule): CaseDesign => ({
  id,
  topic: 'replacement',
  tests: 'the choice of victim',
  judges: ['victims'],
  appliesTo: (settings) => settings.policy === policy,
  obstacle: needsChoice,
  drafts: (builder) => [{ rule, arrivals: scripts.map((script) => replacingJob(builder, script)) }],
});

export const REPLACEMENT_CASES: CaseDesign[] = [
  ...Object.entries(VICTIM_RULES).flatMap(([policy, rules]) => rules.map((rule) => designOf(policy, rule))),
  {
    id: 'victim-status',
    topic: 'replacement',
    tests: 'the report of a replacement',
    judges: ['victims', 'statuses', 'replacements'],
    obstacle: needsReplacement,
    drafts: (builder) => [
      {
        rule: "The trace gives each victim's status as it was when it was chosen. A modified victim counts as a dirty replacement, and any other as a clean one.",
        arrivals: STATUS_SCRIPTS.map((script) => replacingJob(builder, script)),
      },
    ],
  },
  {
    id: 'jobs-apart',
    topic: 'replacement',
    visibility: 'hidden',
    tests: "replacement among a job's own pages",
    obstacle: needsReplacement,
    drafts: (builder) => [
      {
        rule: 'Jobs that run side by side each choose their victims from their own pages, and one job has no effect on the choices of another.',
        arrivals: [3, 4, 5, 3, 4].map((frames, index) => {
          const pages = builder.pagesBeyondFrames(frames, 4);
          const used = Math.min(builder.allotmentOf(pages) + 3, pages);
          return builder.paddedJob(pages, scrambled(`apart ${index}`, used, Math.max(70, 10 * used)));
        }),
      },
    ],
  },
];
