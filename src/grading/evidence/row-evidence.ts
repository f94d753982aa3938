// The evidence behind points that were lost for the rows of an inferred trace, and for the pages that they name.

import type { Leftover, TraceLine } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { ShownRow } from '../grade-schema.js';
import type { PagedWork } from '../model/version.js';
import { Agreement, chanceDoubtAt, type Doubt, doubtAt } from './doubt.js';

/** A row has at least a job, a page and a frame. */
const MIN_NUMBERS_OF_ROW = 3;

const UNCONFIRMED = 'This was taken for a row of the trace, but too few lines like it are right to confirm that.';
const UNREAD = 'Some rows were not found, and this line was not understood.';
const SWAPPED = 'The placed and the replaced page seem to be swapped, but a label may have been misread.';
const SECOND_HALF = "This was taken for a row of its own, but it may tell more of the job's last one.";
const SPARE_PAGE = 'A number on this line was not understood, and may be the page that the trace lacks.';
const SPARE_ID = 'Some job has no rows, and a number on this line may be its id.';
const UNLIKE_TITLES = 'Rows with no id take their job from a line above, and some such line may be only a message.';
const SECTIONS = 'The trace has a section for each job, so the order of its rows may not be their order in time.';

/** A line with a job's id has one number fewer left over. One that was too long to parse has none. */
const mayBeRow = ({ numbers, namesJob }: Leftover): boolean =>
  numbers.length === 0 || numbers.length + Number(namesJob) >= MIN_NUMBERS_OF_ROW;

/** The lines that gave no row, and those that may hold a second row after their own, as when a newline is missing. */
export function unreadLinesAmong(leftovers: Leftover[]): Leftover[] {
  return leftovers.filter(({ isWholeLine, unknown }) => isWholeLine || unknown.length >= MIN_NUMBERS_OF_ROW);
}

/** How many of the job's rows, from the first, name the right pages. */
export function rowsWithRightPages({ trace, paging: { rows } }: PagedWork): number {
  const wrong = trace.findIndex((row, index) => index >= rows.kept || !rows.hasPagesOf(index, row));
  return wrong < 0 ? trace.length : wrong;
}

/** Where a job's trace first names a wrong page: the row there, the one before it, and the row that was due. */
function partingOf(job: PagedWork): {
  index: number;
  row?: TraceLine;
  last?: TraceLine;
  due?: ShownRow;
  isSwapped: boolean;
} {
  const index = rowsWithRightPages(job);
  const row = job.trace[index];
  const due = index < job.paging.rows.kept ? job.paging.rows.rowAt(index) : undefined;
  const isSwapped = row !== undefined && due !== undefined && row.page === due.victimPage && row.victim === due.page;
  return { index, row, last: job.trace[index - 1], due, isSwapped };
}

export class RowEvidence {
  private readonly agreement = new Agreement();
  /** Whether some row has its two pages the wrong way round, under plain labels. Then no row agrees with another. */
  private swapsPagesPlainly = false;
  /** The kinds of line from which rows with no id took their job. */
  private readonly titles = new Set<string>();

  /** @param jobs Those of all the program's runs whose rows were inferred. */
  constructor(jobs: PagedWork[]) {
    for (const job of jobs) this.learnFrom(job);
  }

  /**
   * After a job's first wrong row, the right answer no longer says what to expect. The job's own rows still do: they
   * must have loaded a victim, and not yet the page that replaces it.
   */
  private learnFrom(job: PagedWork): void {
    const parting = partingOf(job);
    this.swapsPagesPlainly ||= parting.isSwapped && parting.row!.source!.columnOf('pages').isPlain;
    const listsPlacements = job.trace.length > job.replacements.length;
    const resident = new Set<number | null | undefined>();
    for (const [index, { page, victim, source }] of job.trace.entries()) {
      const column = source!.columnOf('pages');
      if (!source!.columnOf('jobId').isPlain) this.titles.add(source!.columnOf('jobId').key);
      const isWrongPage = index === parting.index && listsPlacements && page !== parting.due?.page;
      if (index < parting.index || isWrongPage) this.agreement.add(column, !isWrongPage);
      else if (resident.has(victim) || (victim !== null && listsPlacements))
        this.agreement.add(column, resident.has(victim) && !resident.has(page));
      resident.delete(victim);
      resident.add(page);
    }
  }

  private isConfirmed({ source }: TraceLine): boolean {
    const column = source!.columnOf('pages');
    return (this.swapsPagesPlainly && column.isPlain) || this.agreement.holdsRepeatedly(column);
  }

  /** For a row of a job that should have none. */
  doubtAboutStray(row: TraceLine): Doubt | undefined {
    return this.isConfirmed(row) ? undefined : doubtAt('trace', row.line, UNCONFIRMED);
  }

  doubtAbout(job: PagedWork, unread: Leftover[], isReproduced: boolean): Doubt | undefined {
    const { trace, paging, lines } = job;
    const { index, row, last, due, isSwapped } = partingOf(job);
    if (isSwapped) return row!.source!.columnOf('pages').isPlain ? undefined : doubtAt('trace', row!.line, SWAPPED);
    const unconfirmed = isReproduced ? undefined : trace.slice(index).find((one) => !this.isConfirmed(one));
    if (unconfirmed !== undefined) return doubtAt('trace', unconfirmed.line, UNCONFIRMED);
    if (this.titles.size > 1) return doubtAt('trace', (row ?? trace.at(-1)!).line, UNLIKE_TITLES);
    // A row can be lost well before the first wrong one, since the victims in between may still be fair choices.
    const isShort = trace.length < (lines[0]?.faults ?? paging.rows.length);
    const lostRow = isShort ? unread.find((one) => one.line > trace[0]!.line && mayBeRow(one)) : undefined;
    if (lostRow !== undefined) return doubtAt('trace', lostRow.line, UNREAD);
    if (row !== undefined && last !== undefined && maySayAgain(row, last))
      return chanceDoubtAt('trace', row.line, SECOND_HALF);
    if (due === undefined) return undefined;

    // The page that is due may be on the wrong row's own lines, or on an unread line just before or after them.
    const isPageRight = row?.page === due.page;
    const end = (isPageRight ? trace[index + 1] : row)?.line ?? Infinity;
    const near = unread.filter(({ line }) => line >= (last?.line ?? 0) && line <= end);
    const wanted = (isPageRight ? due.victimPage : due.page) ?? NaN;
    const rival = [...(row?.source!.leftovers() ?? []), ...near].find(({ numbers }) => numbers.includes(wanted));
    return rival && chanceDoubtAt('trace', rival.line, SPARE_PAGE);
  }
}

/** A row that is printed twice looks the same both times. A message about it does not. */
function maySayAgain(row: TraceLine, last: TraceLine): boolean {
  const sharesPage = row.page === last.page || (row.victim !== null && row.victim === last.victim);
  return sharesPage && row.source!.columnOf('jobId').key !== last.source!.columnOf('jobId').key;
}

/** For a finding that rests on how different jobs' rows are interleaved. */
export function doubtAboutOrder(row: TraceLine): Doubt | undefined {
  const namesOwnJob = row.source!.columnOf('jobId').isPlain;
  return namesOwnJob ? undefined : doubtAt('trace', row.line, SECTIONS);
}

/** For jobs that have no rows at all. Their rows may be unread, or under a title whose id was not understood. */
export function doubtAboutUntracedJobs(
  jobIds: number[],
  { submission, facts }: ComparedWork,
  unread: Leftover[],
): Doubt | undefined {
  const firstRow = submission.trace[0]?.line ?? 0;
  const isAllUnread = firstRow === 0 && unread.length > facts.size;
  const clue = unread.find((one) => one.line > firstRow && mayBeRow(one)) ?? (isAllUnread ? unread[0] : undefined);
  if (clue !== undefined) return doubtAt('trace', clue.line, UNREAD);
  const ids = new Set(jobIds);
  const title = unread.find(({ unknown }) => unknown.some((number) => ids.has(number)));
  return title && chanceDoubtAt('trace', title.line, SPARE_ID);
}
