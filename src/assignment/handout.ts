// HANDOUT.md: what students hand in, how it is run, and what is judged.

import type { CaseInput } from '../grading/cases/case-schema.js';
import { HANDOUT_PATH } from '../sandbox/places.js';
import { type Assignment, USUAL_RULES } from './assignment.js';
import { USUAL_POINTS } from './read-assignment.js';

const OUTPUT = `## The two files

- \`mem_stat\` has a line for each job as it ends: whether it ended normally, then its id, size, frames, internal
  fragmentation, length of reference string, page faults, and clean and dirty replacements. After every fourth job it
  gives the share of frames that are free and the share that are occupied.
- \`trace\` has a line for each page loaded: the job, the page, the frame, and any page replaced with its status.

Lay them out as you like, with headings or labels. Where the project's text leaves a choice, such as which of two equally
good victims goes, any choice is right. If the grader cannot read your layout, it asks the staff and does not mark you down.
`;

function forPrograms(cases: CaseInput[]): string {
  const topics = Object.entries(USUAL_POINTS).map(([topic, points]) => {
    const own = cases.filter((one) => one.topic === topic);
    const rules = own
      .filter(({ visibility }) => visibility === 'visible')
      .map(({ id, rule }) => `- \`${id}\`: ${rule}\n`);
    return `### ${topic}: ${points} points\n\n${rules.join('')}`;
  });
  return `## What to hand in

Your source code, in Java, C, C++, Python or JavaScript, as a folder or a zip. A report and other files may come with it.
If it has a \`run.sh\` or a Makefile, that is used. Otherwise it is built in the usual way for its language.

## How it is run

It is built once, and run once for each case, with no network, ${USUAL_RULES.timeoutSeconds} seconds and ${USUAL_RULES.memoryMegabytes} MB. A case is an \`arrivals\` file
and the reference strings that it names. Take them in any one of these ways:

- from the working folder;
- from the folder that is the program's first argument, or is named in \`$INPUT_DIR\`;
- from \`${HANDOUT_PATH}\`, if your instructor says that the grader has it.

Write \`mem_stat\` and \`trace\` in the working folder. They may end in \`.txt\`. Do not count on the number of jobs.

${OUTPUT}
## What is judged

Each case is about one rule, and a topic's points are shared equally among its cases. A crash or a hang costs that case
alone. Each topic also has a hidden case.

${topics.join('\n')}`;
}

export function handoutText(title: string, handIn: Assignment['handIn'], cases: CaseInput[]): string {
  const forOutput = `## What to hand in\n\nThe two files that your program writes for the input in \`cases/${cases[0]!.id}\`.\n\n${OUTPUT}`;
  return `# ${title}\n\n${handIn === 'program' ? forPrograms(cases) : forOutput}`;
}
