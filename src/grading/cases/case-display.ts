// A small case as a student reads it: its references, and the right rows beside their own.

import { type JobRequest, jobsOf, NO_ARRIVAL, type Workload } from '../../machine/workload.js';
import { counted, statusInWords } from '../../report/wording.js';
import { JOB_STATISTICS } from '../../submission/records.js';
import { type ComparedWork, jobsInWords } from '../checks/check.js';
import { type Finding, ROW_FIELDS } from '../checks/finding.js';
import { shownRowOf } from '../divergence.js';
import { type Block, codeBlock, tableBlock, textBlock } from '../feedback/blocks.js';
import type { ShownRow } from '../grade-schema.js';
import type { PagedWork } from '../model/version.js';

/** A reference string is cut after this many words, which fill about a line. */
const MAX_WORDS = 24;
/** A reference that comes this often in a row is written once, as `p3×40`. */
const MIN_REPEATS = 3;
/** This many references to one page after the next are written as a range, such as `p0…p24`. */
const MIN_RANGE = 6;
/** An input with at most this many arrivals is listed job by job, even if they are alike. */
const MAX_ARRIVALS_UNGROUPED = 4;
/** An input that takes more lines than this is cut to its first few. */
const MAX_INPUT_LINES = 8;
const INPUT_LINES_IF_CUT = 3;
/** The rows of a trace that are shown: those that lead to the first wrong one, and one after it. */
const MAX_ROWS = 8;

/** The word that starts at this position of a string, and the number of references that it stands for. */
function wordAt({ references }: JobRequest, position: number): [word: string, count: number] {
  const first = references.textAt(position);
  const repeats = references.endOfRun(position, references.length) - position;
  if (repeats >= MIN_REPEATS) return [`${first}×${repeats}`, repeats];
  const continuesRange = (step: number): boolean =>
    references.codeAt(position + step) === references.codeAt(position) &&
    references.pageAt(position + step) === references.pageAt(position) + step;
  let range = 1;
  while (position + range < references.length && continuesRange(range)) range++;
  return range >= MIN_RANGE ? [`${first}…${references.textAt(position + range - 1)}`, range] : [first, 1];
}

function stringOf(job: JobRequest): string {
  const { length } = job.references;
  const words: string[] = [];
  let position = 0;
  while (position < length && words.length < MAX_WORDS) {
    const [word, count] = wordAt(job, position);
    words.push(word);
    position += count;
  }
  return [...words, ...(position < length ? [`… (${length} in all)`] : [])].join(' ');
}

export const sizeAndString = (job: JobRequest): string => `${job.sizeBytes} bytes: ${stringOf(job)}`;
const jobText = (job: JobRequest): string => `job ${job.jobId}, ${sizeAndString(job)}`;

/** Jobs in a row whose strings differ only in their page numbers are shown by the first. */
export function inputBlock({ arrivals }: Workload, title = 'Input:'): Block {
  const shapeOf = (job: JobRequest): string => stringOf(job).replace(/(?<=[a-z])\d+/g, '');
  const mayGroup = arrivals.length > MAX_ARRIVALS_UNGROUPED;
  const groups: (JobRequest[] | typeof NO_ARRIVAL)[] = [];
  for (const job of arrivals) {
    const last = groups.at(-1);
    if (job !== NO_ARRIVAL && mayGroup && last?.[0] !== undefined && shapeOf(last[0]) === shapeOf(job)) last.push(job);
    else groups.push(job === NO_ARRIVAL ? job : [job]);
  }
  const lines = groups.map((group) => {
    if (group === NO_ARRIVAL) return '0 0';
    return jobText(group[0]!) + (group.length > 1 ? `, and ${counted(group.length - 1, 'more job')} like it` : '');
  });
  const cut = [...lines.slice(0, INPUT_LINES_IF_CUT), `… (${jobsOf({ arrivals }).length} jobs in all)`];
  return textBlock(title, [codeBlock((lines.length > MAX_INPUT_LINES ? cut : lines).join('\n'))]);
}

function rowText({ page, victimPage, victimReferenced, victimModified }: ShownRow): string {
  if (victimPage === null) return `${page ?? '?'} into a free frame`;
  const status =
    victimReferenced === null || victimModified === null
      ? 'no status'
      : statusInWords(victimReferenced, victimModified);
  return `${page ?? '?'} replaces ${victimPage} (${status})`;
}

function tracesBlock({ trace, paging: { rows } }: PagedWork): Block {
  const wrong = rows.rightLinesOf(trace);
  const end = Math.min(wrong + 2, Math.max(rows.kept, trace.length));
  const start = Math.max(0, end - MAX_ROWS);
  const shown = Array.from({ length: end - start }, (_, offset) => start + offset).map((index) => ({
    expected: index < rows.kept ? rowText(rows.rowAt(index)) : '(no row)',
    written: index < trace.length ? rowText(shownRowOf(trace[index]!)) : '(no row)',
    isFirstWrong: index === wrong,
  }));
  const earlier = start > 0 ? [{ expected: '…', written: '…', isFirstWrong: false }] : [];
  return { kind: 'traces', rows: [...earlier, ...shown] };
}

function statisticsBlock(job: PagedWork, compared: ComparedWork): Block {
  const line = job.lines[0]!;
  const ending = (isNormal?: boolean): string => (isNormal === undefined ? '?' : isNormal ? 'normal' : 'abnormal');
  const expected = JOB_STATISTICS.map((name) => compared.statisticOf(job, name));
  return tableBlock(
    ['', 'ending', ...JOB_STATISTICS],
    [
      ['Expected', ending(job.paging.ending === 'normal'), ...expected],
      ['Yours', ending(line.isNormal), ...JOB_STATISTICS.map((name) => line[name] ?? '?')],
    ],
  );
}

export const isAboutRows = ({ about }: Finding): boolean => ROW_FIELDS.some((field) => field === about.field);
const isAboutLine = ({ about }: Finding): boolean =>
  about.part === 'jobs' && ['ending', ...JOB_STATISTICS].includes(about.field);

/** The job whose own rows or statistics a finding is about, so that its string alone explains the finding. */
function jobShownBy(finding: Finding, { jobs }: ComparedWork): PagedWork | undefined {
  if (!isAboutRows(finding) && !isAboutLine(finding)) return undefined;
  return jobs.find(({ job }) => job.jobId === finding.about.jobIds[0]);
}

/**
 * The input, the first finding with the right answer beside the student's, and the other jobs that have a finding.
 * @param showsWholeInput Whether to list every job, even if one job explains the finding.
 */
export function findingsBlocks(findings: Finding[], compared: ComparedWork, showsWholeInput = false): Block[] {
  const [first, ...others] = findings;
  if (first === undefined) return [];
  const job = jobShownBy(first, compared);
  const blocks = [
    job === undefined || showsWholeInput ? inputBlock(compared.workload) : codeBlock(`Input: ${jobText(job.job)}`),
    first.describe(),
  ];
  if (job !== undefined && compared.showsExpected)
    blocks.push(isAboutRows(first) ? tracesBlock(job) : statisticsBlock(job, compared));
  const otherJobs = new Set(others.flatMap(({ about }) => about.jobIds));
  for (const jobId of first.about.jobIds) otherJobs.delete(jobId);
  if (otherJobs.size > 0) blocks.push(textBlock(`The same rule is broken for ${jobsInWords([...otherJobs])}.`));
  return blocks;
}
