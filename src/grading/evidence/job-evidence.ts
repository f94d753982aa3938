// The evidence behind points that were lost in the job lines of an inferred mem_stat.

import { countsIn } from '../../submission/mem-stat/statistics.js';
import { JOB_STATISTICS, type JobLine, type JobStatistic, type Leftover } from '../../submission/records.js';
import { unreportedIn } from '../cases/output-traits.js';
import type { ComparedWork } from '../checks/check.js';
import type { About } from '../checks/finding.js';
import { STATISTIC_NAMES } from '../checks/statistics.js';
import type { PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';
import { Agreement, chanceDoubtAt, type Doubt, doubtAt } from './doubt.js';

/** Nearly any column has some 0s and 1s, so those alone confirm nothing. */
const LARGEST_TRIVIAL_VALUE = 1;
/** A line with fewer numbers cannot be a job's whole report. */
const MIN_NUMBERS_OF_REPORT = 5;

const isStatistic = (field: string): field is JobStatistic => JOB_STATISTICS.some((name) => name === field);

/** A program that pages wrongly still counts its own faults rightly, so its trace can vouch for those columns. */
function agreesWithOwnTrace({ trace }: PagedWork, line: JobLine, field: JobStatistic): boolean {
  return (
    trace.length > 0 &&
    (field === 'faults' || field === 'clean' || field === 'dirty') &&
    line[field] === countsIn(trace)[field]
  );
}

export class JobEvidence {
  private readonly agreement = new Agreement();
  private readonly fieldsGiven = new Set<JobStatistic | 'ending'>();
  private readonly endingsParsedRightly = new Set<boolean>();
  private readonly wordings = new Set<string>();

  constructor(runs: ComparedWork[]) {
    for (const compared of runs) {
      const jobs = new Map(compared.jobs.map((job) => [job.job.jobId, job]));
      for (const line of compared.submission.jobs)
        this.agreement.add(line.source!.columnOf('jobId'), jobs.get(line.jobId)?.lines.includes(line) === true);
      for (const job of compared.jobs) if (job.lines.length > 0) this.learnFrom(job, compared);
    }
  }

  private learnFrom(job: PagedWork, compared: ComparedWork): void {
    const line = job.lines[0]!;
    const source = line.source!;
    for (const field of JOB_STATISTICS) {
      const written = line[field];
      if (written === undefined) continue;
      this.fieldsGiven.add(field);
      const agrees = written === compared.statisticOf(job, field) || agreesWithOwnTrace(job, line, field);
      this.agreement.add(source.columnOf(field), agrees, written <= LARGEST_TRIVIAL_VALUE);
    }
    const wording = source.columnOf('ending');
    const isEndingRight = line.isNormal === (job.paging.ending === 'normal');
    this.wordings.add(wording.key);
    this.agreement.add(wording, isEndingRight);
    if (line.isNormal !== undefined) this.fieldsGiven.add('ending');
    if (isEndingRight) this.endingsParsedRightly.add(line.isNormal!);
  }

  /** For a finding that cites a job's line. */
  doubtAbout(
    about: About,
    job: PagedWork | undefined,
    compared: ComparedWork,
    isReproduced: boolean,
  ): Doubt | undefined {
    const { field, kind } = about;
    const line = job?.lines.find((one) => one.line === about.line);
    if (job === undefined || line === undefined) return this.aboutStrayLine(about, compared);
    if (kind === 'extra') return aboutRepeat(line, job.lines[0]!);
    if (kind === 'missing') return this.aboutMissingField(line, field as JobStatistic | 'ending', about.expected);
    return isStatistic(field)
      ? this.aboutWrongValue(job, line, field, compared, isReproduced)
      : this.aboutWrongEnding(line, compared);
  }

  private aboutStrayLine(about: About, { submission }: ComparedWork): Doubt | undefined {
    const { line, source } = submission.jobs.find((one) => one.line === about.line)!;
    if (this.agreement.holdsMostly(source!.columnOf('jobId'))) return undefined;
    return doubtAt(
      'jobs',
      line,
      "This was taken for a job's report, but too few lines like it report a job of the input.",
    );
  }

  private aboutMissingField(
    line: JobLine,
    field: JobStatistic | 'ending',
    expected: About['expected'],
  ): Doubt | undefined {
    const name = field === 'ending' ? 'outcome' : STATISTIC_NAMES[field];
    if (this.fieldsGiven.has(field))
      return doubtAt('jobs', line.line, `Other jobs give their ${name}, but none could be found for this one.`);
    const mayHoldIt = ({ numbers, unknown }: Leftover): boolean =>
      unknown.length > 0 || numbers.includes(expected as number);
    const leftover = line.source!.leftovers().find(mayHoldIt);
    if (leftover !== undefined)
      return doubtAt('jobs', leftover.line, `A number on this line was not understood, and may be the job's ${name}.`);
    if (field !== 'ending' || this.wordings.size === 1) return undefined;
    return doubtAt('jobs', line.line, 'No outcome was found, and words that differ between jobs were not understood.');
  }

  private aboutWrongValue(
    job: PagedWork,
    line: JobLine,
    field: JobStatistic,
    compared: ComparedWork,
    isReproduced: boolean,
  ): Doubt | undefined {
    if (agreesWithOwnTrace(job, line, field) && line[field]! > LARGEST_TRIVIAL_VALUE) return undefined;
    const source = line.source!;
    const name = STATISTIC_NAMES[field];
    const expected = compared.statisticOf(job, field);
    const holder = JOB_STATISTICS.find(
      (other) => line[other] === expected && compared.statisticOf(job, other) !== expected,
    );
    const isSwap = holder !== undefined && line[field] === compared.statisticOf(job, holder);
    if (isSwap && source.columnOf(field).isPlain && source.columnOf(holder).isPlain) return undefined;
    if (!isReproduced && !this.agreement.holdsRepeatedly(source.columnOf(field))) {
      const detail = `A number here was taken for the ${name}, but too few in its column are right to confirm that.`;
      return doubtAt('jobs', line.line, detail);
    }
    if (isSwap) {
      const pair = [name, STATISTIC_NAMES[holder]].sort().join(' and the ');
      return chanceDoubtAt('jobs', line.line, `The ${pair} seem to be swapped, but a label may have been misread.`);
    }
    // A shifted row puts the right value in another field. No known mistake reproduces that.
    const isShifted = holder !== undefined && !isReproduced;
    const isSpare = ({ numbers }: Leftover): boolean => numbers.includes(expected);
    const rival = isShifted ? line : source.leftovers().find(isSpare);
    if (rival === undefined || (isReproduced && expected <= LARGEST_TRIVIAL_VALUE)) return undefined;
    const detail = `The number that was taken for the ${name} is wrong, but another on this line would be right.`;
    return chanceDoubtAt('jobs', rival.line, detail);
  }

  private aboutWrongEnding(report: JobLine, compared: ComparedWork): Doubt | undefined {
    const { line, source } = report;
    const wording = source!.columnOf('ending');
    if (hasTradedOutcomes(report, compared))
      return doubtAt('jobs', line, "This job's outcome may have been confused with that of the job beside it.");
    if (wording.isPlain || (this.endingsParsedRightly.size === 2 && this.agreement.holdsMostly(wording)))
      return undefined;
    return doubtAt('jobs', line, "The words or the code for this job's outcome may have been misread.");
  }
}

/** Whether it and its neighbour are the only two that are wrong, as when a banner between them is given to the wrong one. */
function hasTradedOutcomes(report: JobLine, { jobs, submission }: ComparedWork): boolean {
  const wrong = jobs.flatMap(({ lines: [first], paging }) =>
    first?.isNormal === (paging.ending !== 'normal') ? first : [],
  );
  const position = submission.jobs.indexOf(report);
  const neighbours = [submission.jobs[position - 1], submission.jobs[position + 1]];
  return wrong.length === 2 && wrong.some((other) => neighbours.includes(other) && other.isNormal !== report.isNormal);
}

/** A second report is a fault if it is printed as the first was, or plainly contradicts it. */
function aboutRepeat(repeat: JobLine, first: JobLine): Doubt | undefined {
  const isAlike = repeat.source!.columnOf('jobId').key === first.source!.columnOf('jobId').key;
  const contradicts =
    repeat.isNormal !== first.isNormal && [repeat, first].every(({ source }) => source!.columnOf('ending').isPlain);
  if (isAlike || contradicts) return undefined;
  return doubtAt('jobs', repeat.line, 'This was taken for a second report of its job, but it is unlike the first.');
}

/** @param leftovers Those of mem_stat. */
export function doubtAboutMissingJobs(work: Work, leftovers: Leftover[]): Doubt | undefined {
  const missing = unreportedIn(work);
  if (missing.length === 0) return undefined;
  const sizes = new Set(missing.map((jobId) => work.facts.get(jobId)!.size));
  const isMissingSize = (number: number | undefined): boolean => sizes.has(number!);
  const isOfOtherJob = ({ jobId, size }: JobLine): boolean =>
    isMissingSize(size) && size !== work.facts.get(jobId)?.size;
  const withSize =
    work.submission.jobs.find(isOfOtherJob) ?? leftovers.find(({ unknown }) => unknown.some(isMissingSize));
  if (withSize !== undefined)
    return doubtAt('jobs', withSize.line, 'This line has the size of a job whose statistics were not found.');
  const unread = leftovers.filter(({ isWholeLine }) => isWholeLine);
  const mayBeReport = ({ numbers }: Leftover): boolean =>
    numbers.length === 0 || numbers.length >= MIN_NUMBERS_OF_REPORT;
  const clue =
    unread.find(mayBeReport) ??
    (work.submission.jobs.length === 0 && unread.length >= missing.length ? unread[0] : undefined);
  return clue && doubtAt('jobs', clue.line, "Some job's statistics were not found, and this line was not understood.");
}
