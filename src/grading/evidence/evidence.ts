// The evidence rule: an inferred layout may award points, but it takes them only on evidence. It is applied here,
// once, after scoring. A deduction is final if its file is in a known format, or if all of these hold:
//
// 1. A wrong value's column is confirmed: it agrees with what is expected elsewhere, or a known mistake reproduces it.
// 2. No line or number that could be something missing was left unread.
// 3. A misreading would not look the same: swapped fields have plain labels, and the right value is not on the line.

import { groupedBy } from '../../input/grouped-by.js';
import type { ComparedWork } from '../checks/check.js';
import type { Finding } from '../checks/finding.js';
import type { Work } from '../model/work.js';
import type { Doubt } from './doubt.js';
import { doubtAboutMissingJobs, JobEvidence } from './job-evidence.js';
import { SnapshotEvidence } from './snapshot-evidence.js';
import { doubtAboutUntracedJobs, TraceEvidence, unreadLinesAmong } from './trace-evidence.js';

/** Bounds the time for a huge file. A misreading recurs, so it shows among the first findings about its field. */
const MAX_FINDINGS_WEIGHED = 200;
/** Equal numbers are no chance if they stand behind this share of a program's findings about one field. */
const MIN_SHARE_BEYOND_CHANCE = 1 / 3;

export interface ScoredRun {
  compared: ComparedWork;
  /** All that cost points. */
  findings: Finding[];
  /** Those of them that no known mistake reproduces. */
  unexplained: Finding[];
}

interface Weighed {
  run: number;
  subject: string;
  doubt: Doubt | undefined;
}

const subjectOf = ({ about }: Finding): string => `${about.part} ${about.field}`;

/** The doubts about each run. All of a program's runs are weighed together, as one confirms the columns of another. */
export function doubtsAboutScores(runs: ScoredRun[]): Doubt[][] {
  const mayBeMisread = ({ findings, compared }: ScoredRun): boolean =>
    findings.length > 0 && Object.values(compared.submission.leftovers).some(Boolean);
  if (!runs.some(mayBeMisread)) return runs.map(() => []);
  const cases = runs.map(({ compared }) => compared);
  const evidence = {
    jobs: new JobEvidence(cases),
    trace: new TraceEvidence(cases),
    snapshots: new SnapshotEvidence(cases),
  };
  const weighed = runs.flatMap((run, index): Weighed[] => {
    if (!mayBeMisread(run)) return [];
    const doubtAbout = weigherOf(run, evidence);
    return [...groupedBy(run.findings, subjectOf)].flatMap(([subject, findings]) =>
      findings.slice(0, MAX_FINDINGS_WEIGHED).map((finding) => ({ run: index, subject, doubt: doubtAbout(finding) })),
    );
  });

  const standing = [...groupedBy(weighed, ({ subject }) => subject).values()].flatMap((all) => {
    const doubted = all.filter(({ doubt }) => doubt !== undefined);
    return doubted.length >= MIN_SHARE_BEYOND_CHANCE * all.length
      ? doubted
      : doubted.filter(({ doubt }) => doubt!.mayBeChance !== true);
  });
  return runs.map((_, index) =>
    firstOfEachKind(standing.filter(({ run }) => run === index).map(({ doubt }) => doubt!)),
  );
}

/** A run that ended in an error is taken for a crash if it left a job unreported. That job may only be unread. */
export function doubtsAboutCrash(work: Work): Doubt[] {
  return [doubtAboutMissingJobs(work, work.submission.leftovers.memStat?.() ?? [])].filter(
    (doubt) => doubt !== undefined,
  );
}

export function firstOfEachKind<Kind extends Doubt>(doubts: Kind[]): Kind[] {
  return [...groupedBy(doubts, ({ detail }) => detail).values()].map(([first]) => first!);
}

function weigherOf(
  { compared, unexplained }: ScoredRun,
  evidence: { jobs: JobEvidence; trace: TraceEvidence; snapshots: SnapshotEvidence },
): (finding: Finding) => Doubt | undefined {
  const { leftovers, trace } = compared.submission;
  const jobs = new Map(compared.jobs.map((job) => [job.job.jobId, job]));
  const keysLeft = new Set(unexplained.map(({ key }) => key));
  const inMemStat = leftovers.memStat?.() ?? [];
  const inTrace = unreadLinesAmong(leftovers.trace?.() ?? []);
  const ofMissingJobs = doubtAboutMissingJobs(compared, inMemStat);

  return ({ about, key }) => {
    const job = jobs.get(about.jobIds[0]!);
    const isReproduced = !keysLeft.has(key);
    if (about.part !== 'trace') {
      if (leftovers.memStat === null) return undefined;
      if (about.part === 'utilization')
        return ofMissingJobs ?? evidence.snapshots.doubtAbout(about, compared, inMemStat, isReproduced);
      const isAboutAll = about.line === null || about.field === 'order';
      return isAboutAll ? ofMissingJobs : evidence.jobs.doubtAbout(about, job, compared, isReproduced);
    }
    if (leftovers.trace === null) return undefined;
    if (job === undefined || job.trace.length === 0) {
      if (about.line !== null) return evidence.trace.doubtAboutRow(about, compared);
      // A program may write its rows into mem_stat, and leave the trace empty.
      const isInMemStat = trace.length === 0 && inTrace.length === 0;
      const doubt = doubtAboutUntracedJobs(about.jobIds, compared, isInMemStat ? unreadLinesAmong(inMemStat) : inTrace);
      return doubt && isInMemStat ? { ...doubt, file: 'mem_stat' } : doubt;
    }
    const ofRow = about.field === 'frame' ? evidence.trace.doubtAboutRow(about, compared) : undefined;
    return ofRow ?? evidence.trace.doubtAboutRows(job, inTrace, isReproduced);
  };
}
