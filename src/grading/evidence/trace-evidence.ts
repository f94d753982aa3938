// The evidence behind points that were lost in an inferred trace.

import type { Leftover, TraceLine } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { About } from '../checks/finding.js';
import type { PagedWork } from '../model/version.js';
import { Agreement, chanceDoubtAt, type Doubt, doubtAt } from './doubt.js';

/** A row has at least a job, a page and a frame. */
const MIN_NUMBERS_OF_ROW = 3;

const lacksStatus = ({ victim, referenced, modified }: TraceLine): boolean =>
  victim !== null && (referenced === undefined || modified === undefined);

/** A line with a job's id has one number fewer left over. One that was too long to parse has none. */
const mayBeRow = ({ numbers, namesJob }: Leftover): boolean =>
  numbers.length === 0 || numbers.length + Number(namesJob) >= MIN_NUMBERS_OF_ROW;

/** The lines that gave no row, and those that may hold a second row after their own, as when a newline is missing. */
export function unreadLinesAmong(leftovers: Leftover[]): Leftover[] {
  return leftovers.filter(({ isWholeLine, unknown }) => isWholeLine || unknown.length >= MIN_NUMBERS_OF_ROW);
}

/** How many of the job's rows, from the first, name the right pages. */
function rowsWithRightPages({ trace, paging: { rows } }: PagedWork): number {
  const wrong = trace.findIndex((row, index) => index >= rows.kept || !rows.hasPagesOf(index, row));
  return wrong < 0 ? trace.length : wrong;
}

function isSwapped({ trace, paging: { rows } }: PagedWork, index: number): boolean {
  const row = trace[index];
  return (
    row !== undefined &&
    index < rows.kept &&
    row.page === rows.rowAt(index).victimPage &&
    row.victim === rows.rowAt(index).page
  );
}

export class TraceEvidence {
  private readonly ofPages = new Agreement();
  private readonly ofFrames = new Agreement();
  private readonly ofStatuses = new Agreement();
  /** How replacements are worded, and whether a status or a frame was found in any row. */
  private readonly wordings = new Set<string>();
  private givesStatus = false;
  private givesFrame = false;
  /** Whether some row has its two pages the wrong way round, under plain labels. Then no row agrees with another. */
  private swapsPagesPlainly = false;

  /** @param cases All of the program's runs, right and wrong. */
  constructor(cases: ComparedWork[]) {
    for (const job of cases.flatMap(({ jobs }) => jobs)) if (job.trace[0]?.source !== undefined) this.learnFrom(job);
  }

  /**
   * After a job's first wrong row, the right answer no longer says what to expect. The job's own rows still do: a
   * victim is a page that they loaded, and its frame is the one that they gave it.
   */
  private learnFrom(job: PagedWork): void {
    const { trace, replacements, paging } = job;
    const rightRows = rowsWithRightPages(job);
    this.swapsPagesPlainly ||= isSwapped(job, rightRows) && trace[rightRows]!.source!.columnOf('pages').isPlain;
    const listsPlacements = trace.length > replacements.length;
    const frameOf = new Map<number | null | undefined, number | undefined>();
    for (const [index, row] of trace.entries()) {
      const { page, victim, frame } = row;
      const source = row.source!;
      const isRight = index < rightRows;
      const isResident = frameOf.has(victim);
      if (isRight || (victim === null ? index === rightRows : isResident || listsPlacements))
        this.ofPages.add(source.columnOf('pages'), isRight || (isResident && !frameOf.has(page)));
      if (frame !== undefined) {
        const column = source.columnOf('frame');
        this.givesFrame = true;
        if (isResident || column.isPlain) this.ofFrames.add(column, !isResident || frameOf.get(victim) === frame);
      }
      if (victim !== null) {
        const wording = source.columnOf('status');
        this.wordings.add(wording.key);
        this.givesStatus ||= !lacksStatus(row);
        if (isRight) this.ofStatuses.add(wording, paging.rows.hasStatusOf(index, row));
      }
      frameOf.delete(victim);
      if (page !== undefined) frameOf.set(page, frame);
    }
  }

  /** One misread row can cost points in any check, so all of a job's rows are looked at, whatever the finding. */
  doubtAboutRows(job: PagedWork, unread: Leftover[], isReproduced: boolean): Doubt | undefined {
    const doubts = [this.aboutStatuses(job), this.aboutPages(job, unread, isReproduced)];
    return doubts.find((doubt) => doubt !== undefined && doubt.mayBeChance !== true) ?? doubts.find(Boolean);
  }

  /** For a finding about one row's frame, its job's id, or where it stands among other jobs' rows. */
  doubtAboutRow({ field, line }: About, { submission: { trace }, settings }: ComparedWork): Doubt | undefined {
    const row = trace.find((one) => one.line === line);
    if (row === undefined) return undefined;
    const source = row.source!;
    if (field === 'jobId' && !this.isConfirmed(row)) return unconfirmedRow(row);
    if (field === 'order' && !source.columnOf('jobId').isPlain)
      return doubtAt(
        'trace',
        line,
        'The trace has a section for each job, so the order of its rows may not be their order in time.',
      );
    if (field !== 'frame') return undefined;
    if (row.frame === undefined && this.givesFrame)
      return doubtAt('trace', line, 'A frame was found in other rows, but not in this one.');
    if (row.frame !== undefined && !this.ofFrames.holdsRepeatedly(source.columnOf('frame')))
      return doubtAt(
        'trace',
        line,
        'A number here was taken for the frame, but its column does not behave as frames do.',
      );
    const victimsFrame = trace.findLast(
      (one) => one.line < row.line && one.jobId === row.jobId && one.page === row.victim,
    )?.frame;
    const mayBeFrame = ({ numbers, unknown }: Leftover): boolean =>
      victimsFrame === undefined || victimsFrame === row.frame
        ? unknown.some((number) => number <= settings.frames)
        : numbers.includes(victimsFrame);
    const rival = source.leftovers().find(mayBeFrame);
    return (
      rival && chanceDoubtAt('trace', rival.line, 'A number on this line that was not understood may be the frame.')
    );
  }

  /** A row that takes its job from another line needs more proof, as a message that names a job may be that line. */
  private isConfirmed({ source }: TraceLine): boolean {
    const column = source!.columnOf('pages');
    if (this.swapsPagesPlainly && column.isPlain) return true;
    return source!.columnOf('jobId').isPlain ? this.ofPages.holdsRepeatedly(column) : this.ofPages.holdsMostly(column);
  }

  private aboutPages(job: PagedWork, unread: Leftover[], isReproduced: boolean): Doubt | undefined {
    const { trace, paging, lines } = job;
    const index = rowsWithRightPages(job);
    const row = trace[index];
    const last = trace[index - 1];
    const due = index < paging.rows.kept ? paging.rows.rowAt(index) : undefined;
    if (row !== undefined && isSwapped(job, index)) {
      if (row.source!.columnOf('pages').isPlain) return undefined;
      return doubtAt(
        'trace',
        row.line,
        'The placed and the replaced page seem to be swapped, but their labels may have been misread.',
      );
    }
    const unconfirmed = isReproduced ? undefined : trace.slice(index).find((one) => !this.isConfirmed(one));
    if (unconfirmed !== undefined) return unconfirmedRow(unconfirmed);
    const repeatsLast =
      row !== undefined &&
      last !== undefined &&
      (row.page === last.page || (row.victim !== null && row.victim === last.victim));
    if (repeatsLast && row.source!.columnOf('jobId').key !== last.source!.columnOf('jobId').key)
      return chanceDoubtAt(
        'trace',
        row.line,
        "This was taken for a row of its own, but it may tell more of the job's last one.",
      );
    // A row can be lost well before the first wrong one, since the victims in between may still be fair choices.
    const isShort = trace.length < (lines[0]?.faults ?? paging.rows.length);
    const lostRow = isShort ? unread.find((one) => one.line > trace[0]!.line && mayBeRow(one)) : undefined;
    if (lostRow !== undefined) return unreadRow(lostRow);
    if (due === undefined) return undefined;

    // The page that is due may be on the wrong row's own lines, or on an unread line just before or after them.
    const isPageRight = row?.page === due.page;
    const end = (isPageRight ? trace[index + 1] : row)?.line ?? Infinity;
    const between = unread.filter(({ line }) => line >= (last?.line ?? 0) && line <= end);
    const wanted = isPageRight ? due.victimPage : due.page;
    const rival = [...(row?.source!.leftovers() ?? []), ...between].find(({ numbers }) =>
      numbers.includes(wanted ?? -1),
    );
    return (
      rival &&
      chanceDoubtAt(
        'trace',
        rival.line,
        'A number on this line that was not understood may be the page that the trace lacks.',
      )
    );
  }

  private aboutStatuses(job: PagedWork): Doubt | undefined {
    const { trace, paging } = job;
    const bare = trace.find(lacksStatus);
    if (bare !== undefined) {
      const mayHaveOne =
        this.givesStatus ||
        this.wordings.size > 1 ||
        bare.source!.leftovers().some(({ unknown }) => unknown.length > 0);
      return mayHaveOne
        ? doubtAt('trace', bare.line, "The words or codes for the victim's status were not understood.")
        : undefined;
    }
    const isUnconfirmed = (row: TraceLine, index: number): boolean => {
      if (paging.rows.hasStatusOf(index, row)) return false;
      const wording = row.source!.columnOf('status');
      return !wording.isPlain && !this.ofStatuses.holdsRepeatedly(wording);
    };
    const wrong = trace.slice(0, rowsWithRightPages(job)).find(isUnconfirmed);
    return (
      wrong &&
      doubtAt('trace', wrong.line, "The victim's status seems wrong, but its words or codes may have been misread.")
    );
  }
}

const unconfirmedRow = ({ line }: TraceLine): Doubt =>
  doubtAt('trace', line, 'This was taken for a row of the trace, but too few lines like it are right to confirm that.');

const unreadRow = ({ line }: Leftover): Doubt =>
  doubtAt('trace', line, 'Some rows were not found, and this line was not understood.');

/** For jobs that have no rows at all. Their rows may be unread, or under a title whose id was not understood. */
export function doubtAboutUntracedJobs(
  jobIds: number[],
  { submission, facts }: ComparedWork,
  unread: Leftover[],
): Doubt | undefined {
  const firstRow = submission.trace[0]?.line ?? 0;
  const clue =
    unread.find((one) => one.line > firstRow && mayBeRow(one)) ??
    (firstRow === 0 && unread.length > facts.size ? unread[0] : undefined);
  if (clue !== undefined) return unreadRow(clue);
  const ids = new Set(jobIds);
  const title = unread.find(({ unknown }) => unknown.some((number) => ids.has(number)));
  return title && chanceDoubtAt('trace', title.line, 'Some job has no rows, and a number on this line may be its id.');
}
