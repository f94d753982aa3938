// A small case as a student reads it: its references, and the right rows beside their own.

import { type JobRequest, jobsOf, NO_ARRIVAL, type Workload } from '../../machine/workload.js';
import { table } from '../../report/columns.js';
import { counted, statusInWords } from '../../report/wording.js';
import { JOB_STATISTICS } from '../../submission/records.js';
import type { Case } from '../checks/check.js';
import { shownRowOf } from '../divergence.js';
import { indented } from '../feedback.js';
import type { ShownRow } from '../grade-schema.js';
import type { PagedWork } from '../model/version.js';
import type { Flaw } from './aspects.js';

const [MAX_WORDS, MAX_JOB_LINES, MAX_ROWS, ROWS_AFTER] = [24, 8, 8, 1];
const [MIN_REPEATS, MIN_CLIMB] = [3, 6];

/** A reference that is repeated is written once, as `p3×40`, and a climb through the pages as `p0…p24`. */
function stringOf({ references }: JobRequest): string {
  const words: string[] = [];
  let position = 0;
  while (position < references.length && words.length < MAX_WORDS) {
    const repeats = references.endOfRun(position, references.length) - position;
    const isNext = (step: number): boolean =>
      references.codeAt(position + step) === references.codeAt(position) &&
      references.pageAt(position + step) === references.pageAt(position) + step;
    let climb = 1;
    while (position + climb < references.length && isNext(climb)) climb++;
    const first = references.textAt(position);
    const [word, count]: [string, number] =
      repeats >= MIN_REPEATS
        ? [`${first}×${repeats}`, repeats]
        : climb >= MIN_CLIMB
          ? [`${first}…${references.textAt(position + climb - 1)}`, climb]
          : [first, 1];
    words.push(word);
    position += count;
  }
  return [...words, ...(position < references.length ? [`… (${references.length} in all)`] : [])].join(' ');
}

const jobText = (job: JobRequest): string => `job ${job.jobId}, ${job.sizeBytes} bytes: ${stringOf(job)}`;

/** Jobs in a row whose strings have the same codes are shown by the first. */
export function inputText({ arrivals }: Workload): string {
  const shapeOf = (job: JobRequest): string => stringOf(job).replace(/(?<=[a-z])\d+/g, '');
  const groups: (JobRequest[] | typeof NO_ARRIVAL)[] = [];
  for (const job of arrivals) {
    const last = groups.at(-1);
    if (job !== NO_ARRIVAL && arrivals.length > 4 && last?.[0] !== undefined && shapeOf(last[0]) === shapeOf(job))
      last.push(job);
    else groups.push(job === NO_ARRIVAL ? job : [job]);
  }
  const lines = groups.map((group) => {
    if (group === NO_ARRIVAL) return '0 0';
    return jobText(group[0]!) + (group.length > 1 ? `, and ${counted(group.length - 1, 'more job')} like it` : '');
  });
  const shown =
    lines.length > MAX_JOB_LINES ? [...lines.slice(0, 3), `… (${jobsOf({ arrivals }).length} jobs in all)`] : lines;
  return `Input:\n${indented(shown.join('\n'))}`;
}

function rowText({ page, victimPage, victimReferenced, victimModified }: ShownRow): string {
  if (victimPage === null) return `${page ?? '?'} into a free frame`;
  const status =
    victimReferenced === null || victimModified === null
      ? 'no status'
      : statusInWords(victimReferenced, victimModified);
  return `${page ?? '?'} replaces ${victimPage} (${status})`;
}

/** Up to the first wrong row, and a little beyond. */
function rowsText({ trace, paging: { rows } }: PagedWork): string {
  const wrong = rows.rightLinesOf(trace);
  const end = Math.min(wrong + 1 + ROWS_AFTER, Math.max(rows.kept, trace.length));
  const start = Math.max(0, end - MAX_ROWS);
  const pairs = Array.from({ length: end - start }, (_, offset) => start + offset).map((index) => [
    `${index === wrong ? '>' : ' '} ${index < rows.kept ? rowText(rows.rowAt(index)) : '(no row)'}`,
    index < trace.length ? rowText(shownRowOf(trace[index]!)) : '(no row)',
  ]);
  const all = [['  Expected trace', 'Your trace'], ...(start > 0 ? [['  …', '…']] : []), ...pairs];
  const width = Math.max(...all.map(([right]) => right!.length));
  return all.map(([right, theirs]) => `${right!.padEnd(width)}   ${theirs}`).join('\n');
}

function statisticsText(job: PagedWork, theCase: Case): string {
  const line = job.lines[0]!;
  const ending = (isNormal?: boolean): string => (isNormal === undefined ? '?' : isNormal ? 'normal' : 'abnormal');
  return table(
    ['', 'ending', ...JOB_STATISTICS],
    [
      [
        'Expected',
        ending(job.paging.ending === 'normal'),
        ...JOB_STATISTICS.map((name) => theCase.statisticOf(job, name)),
      ],
      ['Yours', ending(line.isNormal), ...JOB_STATISTICS.map((name) => line[name] ?? '?')],
    ],
  ).trimEnd();
}

/** The first flaw in full, and the number of the rest. */
export function flawsText([flaw, ...others]: Flaw[], theCase: Case, showExpected: boolean): string {
  if (flaw === undefined) return '';
  const request = jobsOf(theCase.workload).find(({ jobId }) => jobId === flaw.jobId);
  const job = theCase.jobs.find(({ job: { jobId } }) => jobId === flaw.jobId);
  const isCompared = job !== undefined && flaw.shownIn !== undefined && showExpected;
  const words =
    isCompared && flaw.shownIn === 'trace' ? flaw.text().replace(/\n {2}(Expected:|Your ).*/g, '') : flaw.text();
  const alsoWrong = [...new Set(others.flatMap(({ jobId }) => (jobId === flaw.jobId ? [] : (jobId ?? []))))];
  return [
    flaw.shownIn === undefined || request === undefined ? inputText(theCase.workload) : `Input: ${jobText(request)}`,
    words,
    ...(isCompared ? [flaw.shownIn === 'trace' ? rowsText(job) : statisticsText(job, theCase)] : []),
    ...(alsoWrong.length > 0
      ? [`The same rule is broken for job${alsoWrong.length > 1 ? 's' : ''} ${alsoWrong.slice(0, 12).join(', ')}.`]
      : []),
  ].join('\n');
}
