// The evidence rule: an inferred layout may award points, but it takes them only on evidence. It is applied here,
// once, after scoring. A deduction is final if its file is in a known format, or if all of these hold:
//
// 1. A wrong value's column is confirmed: it agrees with what is expected elsewhere, or a known mistake reproduces it.
// 2. No line or number that could be something missing was left unread.
// 3. A misreading would not look the same: swapped fields have plain labels, and the right value is not on the line.

import { groupedBy } from '../../input/grouped-by.js';
import type { Leftover } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { About, Finding } from '../checks/finding.js';
import type { PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';
import type { Doubt } from './doubt.js';
import { FrameEvidence } from './frame-evidence.js';
import { doubtAboutMissingJobs, JobEvidence } from './job-evidence.js';
import { doubtAboutOrder, doubtAboutUntracedJobs, RowEvidence, unreadLinesAmong } from './row-evidence.js';
import { SnapshotEvidence } from './snapshot-evidence.js';
import { StatusEvidence } from './status-evidence.js';

/** Bounds the time for a huge file. A misreading recurs, so it shows among the first findings about its field. */
const MAX_FINDINGS_WEIGHED = 200;
/** So does this. A column that first shows after so many of a run's rows stays unconfirmed, which is the safe side. */
const MAX_ROWS_LEARNED = 30_000;
/** Equal numbers are no chance if they stand behind this share of a program's findings about one field. */
const MIN_SHARE_BEYOND_CHANCE = 1 / 3;

export interface ScoredRun {
  compared: ComparedWork;
  /** All that cost points. */
  findings: Finding[];
  /** Those of them that no known mistake reproduces. */
  unexplained: Finding[];
}

/** The doubts about each run. All of a program's runs are weighed together, as one confirms the columns of another. */
export function doubtsAboutScores(runs: ScoredRun[]): Doubt[][] {
  if (!runs.some(mayBeMisread)) return runs.map(() => []);
  const evidence = new ProgramEvidence(runs.map(({ compared }) => compared));
  const weighed = runs.filter(mayBeMisread).flatMap((run) => {
    const ofRun = new RunEvidence(run, evidence);
    return [...groupedBy(run.findings, ({ about }) => `${about.part} ${about.field}`)].flatMap(([subject, findings]) =>
      findings.slice(0, MAX_FINDINGS_WEIGHED).map((finding) => ({ run, subject, doubt: ofRun.doubtAbout(finding) })),
    );
  });
  const standing = [...groupedBy(weighed, ({ subject }) => subject).values()].flatMap((all) => {
    const doubted = all.filter(({ doubt }) => doubt !== undefined);
    const isBeyondChance = doubted.length >= MIN_SHARE_BEYOND_CHANCE * all.length;
    return doubted.filter(({ doubt }) => isBeyondChance || doubt!.mayBeChance !== true);
  });
  return runs.map((run) => firstOfEachKind(standing.filter((one) => one.run === run).map(({ doubt }) => doubt!)));
}

/** A run that ended in an error is taken for a crash if it left a job unreported. That job may only be unread. */
export function doubtsAboutCrash(work: Work): Doubt[] {
  const leftovers = work.submission.leftovers.memStat?.();
  return [leftovers && doubtAboutMissingJobs(work, leftovers)].filter((doubt) => doubt !== undefined);
}

export function firstOfEachKind<Kind extends Doubt>(doubts: Kind[]): Kind[] {
  return [...groupedBy(doubts, ({ detail }) => detail).values()].map(([first]) => first!);
}

function mayBeMisread({ findings, compared: { submission } }: ScoredRun): boolean {
  return findings.length > 0 && (submission.leftovers.memStat !== null || submission.leftovers.trace !== null);
}

function firstJobsOf({ jobs }: ComparedWork): PagedWork[] {
  let rows = 0;
  const last = jobs.findIndex(({ trace }) => (rows += trace.length) > MAX_ROWS_LEARNED);
  return last < 0 ? jobs : jobs.slice(0, last + 1);
}

/** What all of a program's runs, right and wrong, show about its columns. */
class ProgramEvidence {
  readonly jobs: JobEvidence;
  readonly snapshots: SnapshotEvidence;
  readonly rows: RowEvidence;
  readonly frames: FrameEvidence;
  readonly statuses: StatusEvidence;

  constructor(runs: ComparedWork[]) {
    const withMemStat = runs.filter(({ submission }) => submission.leftovers.memStat !== null);
    const traced = runs.filter(({ submission }) => submission.leftovers.trace !== null).flatMap(firstJobsOf);
    this.jobs = new JobEvidence(withMemStat);
    this.snapshots = new SnapshotEvidence(withMemStat);
    this.rows = new RowEvidence(traced);
    this.frames = new FrameEvidence(traced);
    this.statuses = new StatusEvidence(traced);
  }
}

/** Puts each of one run's findings to the evidence for its part of the files. */
class RunEvidence {
  private readonly compared: ComparedWork;
  private readonly jobs: Map<number, PagedWork>;
  private readonly unexplained: Set<string>;
  /** Undefined for a file in a known format. */
  private readonly inMemStat: Leftover[] | undefined;
  private readonly inTrace: Leftover[] | undefined;
  private readonly ofMissingJobs: Doubt | undefined;

  constructor(
    { compared, unexplained }: ScoredRun,
    private readonly evidence: ProgramEvidence,
  ) {
    const { memStat, trace } = compared.submission.leftovers;
    this.compared = compared;
    this.jobs = new Map(compared.jobs.map((job) => [job.job.jobId, job]));
    this.unexplained = new Set(unexplained.map(({ key }) => key));
    this.inMemStat = memStat?.();
    this.inTrace = trace === null ? undefined : unreadLinesAmong(trace());
    this.ofMissingJobs = this.inMemStat && doubtAboutMissingJobs(compared, this.inMemStat);
  }

  doubtAbout({ about, key }: Finding): Doubt | undefined {
    const isReproduced = !this.unexplained.has(key);
    if (about.part === 'trace') return this.inTrace && this.aboutTrace(about, this.inTrace, isReproduced);
    return this.inMemStat && this.aboutMemStat(about, this.inMemStat, isReproduced);
  }

  /** An unread job would also spoil the order of the others, and the count by which snapshots are due. */
  private aboutMemStat(about: About, leftovers: Leftover[], isReproduced: boolean): Doubt | undefined {
    const { compared, evidence, ofMissingJobs } = this;
    if (about.part === 'utilization')
      return ofMissingJobs ?? evidence.snapshots.doubtAbout(about, compared, leftovers, isReproduced);
    if (about.line === null || about.field === 'order') return ofMissingJobs;
    return evidence.jobs.doubtAbout(about, this.jobs.get(about.jobIds[0]!), compared, isReproduced);
  }

  private aboutTrace({ field, line, jobIds }: About, unread: Leftover[], isReproduced: boolean): Doubt | undefined {
    const { compared, evidence } = this;
    const job = this.jobs.get(jobIds[0]!);
    const row = line === null ? undefined : (job?.trace ?? compared.submission.trace).find((one) => one.line === line);
    if (row !== undefined && field === 'order') return doubtAboutOrder(row);
    if (row !== undefined && field === 'jobId') return evidence.rows.doubtAboutStray(row);
    const ofFrame = row !== undefined && field === 'frame' ? evidence.frames.doubtAbout(row, compared) : undefined;
    if (job === undefined || job.trace.length === 0)
      return row === undefined ? this.aboutUntracedJobs(jobIds, unread) : ofFrame;
    // One misread row can cost points in any check, so all of the job's rows are weighed, whatever the finding.
    const doubts = [
      ofFrame,
      evidence.statuses.doubtAbout(job),
      evidence.rows.doubtAbout(job, unread, isReproduced),
    ].filter((doubt) => doubt !== undefined);
    return doubts.find(({ mayBeChance }) => mayBeChance !== true) ?? doubts[0];
  }

  /** A program may write its rows into mem_stat, and leave the trace empty. */
  private aboutUntracedJobs(jobIds: number[], unread: Leftover[]): Doubt | undefined {
    const { compared } = this;
    if (compared.submission.trace.length + unread.length > 0) return doubtAboutUntracedJobs(jobIds, compared, unread);
    const unreadInMemStat = (this.inMemStat ?? []).filter(({ isWholeLine }) => isWholeLine);
    const doubt =
      unreadInMemStat.length > compared.facts.size ? doubtAboutUntracedJobs([], compared, unreadInMemStat) : undefined;
    return doubt && { ...doubt, file: 'mem_stat' };
  }
}
