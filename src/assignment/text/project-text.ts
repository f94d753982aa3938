// HANDOUT.md: the whole project as a student reads it, written from an assignment's settings, rubric and visible cases.

import { STANDARD_FIRST_LINES } from '../../report/standard-format.js';
import type { Toolchain } from '../../runner/toolchains.js';
import type { Assignment } from '../assignment.js';
import { Choices } from './choices.js';
import { machineSection, rulesSection } from './machine-rules.js';
import { bullets, codeBlock, escaped, paragraphs, sentences } from './markdown.js';
import { checkingSection, handInSection, pointsSection } from './marking.js';
import { exampleInputText, workedExampleSection } from './worked-example.js';

const PURPOSE = paragraphs(
  'An operating system runs more jobs than fit in memory by loading a page only when a job asks for it. It keeps the CPU busy meanwhile by running another job, and it learns which jobs to favour by watching how they behave. In this project you will simulate both: **demand paging**, and **multilevel feedback scheduling**.',
  `Your program reads a list of jobs and the pages that each one touches, runs them on the machine below, and writes two files: what became of each job, and every page that was loaded. When you are done, you will know what a page fault costs, how a kernel picks the page to give up, and why a job that often waits for I/O stays ahead of one that only computes.`,
);

/** @param toolchains The compilers of the machine that will grade, which the text names. */
export function projectText(assignment: Assignment, toolchains: Toolchain[] = []): string {
  const { title, settings } = assignment;
  const choices = new Choices(assignment);
  const text = paragraphs(
    `# ${escaped(title)}`,
    PURPOSE,
    machineSection(settings),
    inputSection(assignment),
    rulesSection(settings, choices),
    outputSection(choices),
    choices.section(),
    workedExampleSection(assignment),
    handInSection(assignment, toolchains),
    checkingSection(assignment),
    pointsSection(assignment),
  );
  return `${text}\n`;
}

function inputSection({ settings }: Assignment): string {
  return paragraphs(
    '## Input',
    'The input is a folder of text files. The file `arrivals` has a line for each job, with three fields parted by spaces: its id, its size in bytes, and the name of its reference file in the same folder. The line `0 0` is no job: it means that nothing arrives just then, and more jobs may follow it. Do not count on any limit to the number of jobs or references.',
    'A reference file has one reference on each line: a code, and right after it a page number.',
    bullets(
      '`p5` runs an instruction from page 5.',
      '`r5` reads page 5, and then does I/O.',
      '`w5` writes page 5, which modifies it, and then does I/O.',
    ),
    exampleInputText(settings),
  );
}

function outputSection(choices: Choices): string {
  return paragraphs(
    '## Output',
    'Write two files in the _standard format_. Each starts with its header line, and has one row on each line after that, with fields parted by spaces. A line that starts with `#` is a comment: use one for any message of your own, such as a write-back. The grader also reads tables with headings and labelled sentences, but may have to ask the staff about them. This format is never in doubt.',
    '`mem_stat` has a row for each job and each snapshot, in the order that they happen:',
    codeBlock(
      [
        STANDARD_FIRST_LINES.memStat,
        'job ID OUTCOME SIZE FRAMES FRAGMENTATION LENGTH FAULTS CLEAN DIRTY',
        'snapshot FREE OCCUPIED',
      ].join('\n'),
    ),
    bullets(
      'OUTCOME is `normal`, `abnormal` or `rejected`. A rejected job has 0 for FRAMES and for the last three counts, and its other fields as usual.',
      sentences(choices.state('sizeUnit'), choices.state('framesColumn'), choices.state('abnormalLength')),
      "FAULTS counts the job's page faults, those that fill a free frame included. CLEAN and DIRTY count its replacements.",
      'FREE is the share of all frames that are on the free frame table, from 0 to 1 and to four decimals. OCCUPIED is the share that hold a page.',
    ),
    '`trace` has a row for each page loaded, in the order that they happen:',
    codeBlock([STANDARD_FIRST_LINES.trace, 'JOB PAGE FRAME VICTIM REFERENCED MODIFIED'].join('\n')),
    'VICTIM is the page that was replaced, and the last two fields are its bits, as 0 or 1. For a free frame, write `-1 0 0`.',
  );
}
