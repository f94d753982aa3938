// The sections of the project text on handing in, checking one's work, and the points.

import type { Topic } from '../../grading/cases/case-schema.js';
import { totalOf } from '../../grading/points.js';
import { type CheckId, checkIdSchema, DEFAULT_POINTS } from '../../grading/rubric.js';
import { groupedBy } from '../../input/grouped-by.js';
import { counted, grouped, listed } from '../../report/wording.js';
import type { Toolchain } from '../../runner/toolchains.js';
import type { Assignment } from '../assignment.js';
import { bullets, code, codeBlock, escaped, paragraphs, sentences, table } from './markdown.js';
import { hasSampleOutput } from './sample-output.js';

const TOPICS: Record<Topic, string> = {
  paging: 'Sizes, allotments and page faults',
  replacement: 'The two bits, and the choice of victim',
  errors: 'Bad references',
  memory: 'Frames and snapshots',
  loader: 'Admission and the job queue',
  scheduler: 'Quanta, turns and blocking',
  whole: 'Everything at once, on a large input',
};

const CHECKS: Record<CheckId, string> = {
  terminations: 'Each job is reported once, as normal or abnormal',
  sizes: 'SIZE, FRAMES, FRAGMENTATION and LENGTH',
  faults: 'FAULTS',
  replacements: 'CLEAN and DIRTY',
  trace: "Each job's rows of the trace, in order",
  frames: 'No frame holds two pages, and frames are used again',
  utilization: 'The snapshots agree with your trace',
  schedule: 'The order of jobs and rows, the frames and the snapshots are exactly those of the rules',
};

export function handInSection({ handIn, program, cases, inputFolder }: Assignment, toolchains: Toolchain[]): string {
  if (handIn === 'output')
    return `## What to hand in\n\nThe two files that your program writes for the input in ${code(`cases/${cases[0]!.id}`)}.`;
  const start =
    program.command === undefined
      ? 'Write it in Java, C, C++, Python or JavaScript. If it has a `run.sh` or a Makefile, the grader uses that, and otherwise builds it in the usual way for its language.'
      : `The grader starts it with ${code(program.command)}.`;
  const versions = toolchains.map(({ language, version }) => escaped(`${language} (${version})`));
  return paragraphs(
    '## What to hand in',
    sentences(
      'Your source code, as a folder or a zip.',
      start,
      versions.length > 0 && `The grader has ${listed(versions)}.`,
    ),
    sentences(
      `Your program is run once for each case, with no network, ${counted(program.timeoutSeconds, 'second')} of processor time and ${grouped(program.memoryMegabytes)} MB.`,
      "The case's files are in the working folder. They are also in the folder that `$INPUT_DIR` names, which you may take as your first argument instead.",
      inputFolder !== undefined && `They are at ${code(inputFolder)} too.`,
      'Write `mem_stat` and `trace` in the working folder, and close them before you exit.',
    ),
  );
}

export function checkingSection(assignment: Assignment): string {
  const { handIn, cases } = assignment;
  const first = cases.find(({ visibility }) => visibility === 'visible')?.id;
  const practice = `If your course has a practice page, drop your ${handIn === 'program' ? 'source code' : 'two files'} there. It shows where your output first goes wrong, and records nothing.`;
  const byHand = 'Start with the worked example, which is in `example`, and follow it by hand beside your own output.';
  const starters =
    "The kit's `starter` folder has programs in Java, C and Python that read the input and write the two files. The simulation is yours to add. A good order is: one job's faults and victims, then the frames, then the scheduler, and the loader last.";
  if (first === undefined || !hasSampleOutput(assignment))
    return paragraphs('## Checking your work', starters, sentences(byHand, practice));
  return paragraphs(
    '## Checking your work',
    starters,
    `${byHand} Then try the visible cases. \`cases/README.md\` gives the rule that each one tests, and \`samples\` has its right output:`,
    codeBlock(
      [
        `python3 starter/python/main.py cases/${first}`,
        `diff -I '^#' mem_stat samples/${first}/mem_stat`,
        `diff -I '^#' trace samples/${first}/trace`,
      ].join('\n'),
      'sh',
    ),
    `Follow every rule as written, and your files will match. Once you take a free choice they may differ and still be right, so \`diff\` can no longer tell you. ${practice}`,
  );
}

export function pointsSection(assignment: Assignment): string {
  const points = { ...DEFAULT_POINTS, ...assignment.rubric.points };
  const checks = checkIdSchema.options.filter((id) => points[id] > 0);
  const fairness =
    'If the grader cannot build or read your work, the staff look at it: it never becomes a zero unseen.';
  if (assignment.scoredBy === 'checks') {
    const rows = checks.map((id) => [CHECKS[id], points[id]]);
    return paragraphs(
      '## Points',
      table(['What must be right', 'Points'], rows),
      `Every job weighs the same. ${fairness}`,
    );
  }

  const topics = [...groupedBy(assignment.cases, ({ topic }) => topic)].map(([topic, cases]) => ({
    topic,
    points: totalOf(cases.map((one) => one.points)),
    visible: cases.filter(({ visibility }) => visibility === 'visible').length,
    count: cases.length,
  }));
  return paragraphs(
    '## Points',
    table(
      ['Topic', 'About', 'Visible cases', 'Hidden cases', 'Points'],
      [
        ...topics.map((one) => [one.topic, TOPICS[one.topic], one.visible, one.count - one.visible, one.points]),
        ['**Total**', '', '', '', `**${totalOf(topics.map((one) => one.points))}**`],
      ],
    ),
    sentences(
      "A topic's points are shared equally among its cases. A small case is about one rule, and earns all its points or none, while a case of `whole` earns a share for each job that is right.",
      'A crash or a hang costs that case alone. The loader and the scheduler are judged by which jobs end first, so report each job as it ends.',
      'Hidden cases test no rule that is not in this text.',
      fairness,
    ),
  );
}

/** For the kit's `cases` folder. */
export function caseListText({ cases }: Assignment): string {
  const sections = [...groupedBy(cases, ({ topic }) => topic)].map(([topic, own]) =>
    paragraphs(`## ${topic}`, bullets(...own.map(({ id, rule }) => `${code(id)}: ${escaped(rule)}`))),
  );
  return `${paragraphs('# The visible cases', ...sections)}\n`;
}
