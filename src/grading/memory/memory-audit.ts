// Compares a run's snapshots and frames with what its own two files prove.

import type { Settings } from '../../machine/settings.js';
import { type Range, shareOf, type UtilizationLine } from '../../submission/records.js';
import { leastBy, type PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';
import { type Counting, MemoryUse } from './memory-use.js';
import { sharesMemory, utilizationVaries } from './reference-run.js';

interface PlacedSnapshot extends UtilizationLine {
  /** The number of jobs that are reported above it. */
  position: number;
  /** The number of the delivery that it is for. Null if no snapshot is due where it stands. */
  delivery: number | null;
}

export interface AuditedSnapshot extends PlacedSnapshot {
  /** Whether its figures can be those of a memory of this size. */
  makesSense: boolean;
  /** Whether the trace allows them. */
  agrees: boolean;
  /** The least and the most frames that can have been in use then. Null if the files do not tell when it was taken. */
  rightCount: Range | null;
}

export interface MemoryAudit {
  use: MemoryUse;
  /** An extra one at the very start or end is no fault, and is left out. */
  snapshots: AuditedSnapshot[];
  /** Jobs that should have shared memory ran one at a time. */
  isSerial: boolean;
  /** No job's frames ever go to another job, though they should. */
  keepsFrames: boolean;
  /** Why the snapshots as a whole earn nothing. */
  flaw: 'constant' | 'swapped' | 'unreleased' | 'unfounded' | null;
}

const countings = (...releases: Counting['release'][]): Counting[] =>
  (['occupied', 'reserved'] as const).flatMap((counts) => releases.map((release) => ({ counts, release })));
const FAIR_COUNTINGS = countings('before-snapshot', 'after-snapshot');
const UNRELEASED_COUNTINGS = countings('never');

/** If a smaller share of the snapshots agrees with the trace, those few agree by luck. */
const MIN_SHARE_AGREEING = 0.7;
/** Two snapshots may well be equal. It takes this many to show that the figures never change. */
const MIN_CONSTANT_SNAPSHOTS = 3;

/** The numbers of frames in use that a snapshot can mean. With no labels, either ratio may be the occupied one. */
function countsOf({ free, isLabelled }: UtilizationLine, frames: number, isSwapped: boolean): Range[] {
  const asLabelled = free.map(([low, high]): Range => [frames - high, frames - low]);
  return isLabelled ? (isSwapped ? free : asLabelled) : [...asLabelled, ...free];
}

export function auditMemory(work: Work, jobs: PagedWork[]): MemoryAudit {
  const { workload, settings, submission, facts, unanswered } = work;
  const { frames } = settings;
  const unansweredFrames = unanswered.reduce((total, { jobId }) => total + facts.get(jobId)!.allotment, 0);
  const use = new MemoryUse(jobs, submission.trace, unansweredFrames);
  const { placed, isApart } = placeSnapshots(submission.utilization, use.delivered, settings);
  const isOrderKnown = !isApart || (use.mayBeInOrderOfEnding && !isSorted(use.delivered));

  const agrees = (snapshot: PlacedSnapshot, counting: Counting, isSwapped = false): boolean => {
    const { delivery, position } = snapshot;
    const deliveries = delivery === null ? [position, Math.min(position + 1, use.delivered.length)] : [delivery];
    const isUnreleased = counting.release === 'never';
    return countsOf(snapshot, frames, isSwapped).some(([low, high]) => {
      // A program that never releases may count on past the size of memory, or stop at "full".
      const range: Range = [Math.max(low, 0), isUnreleased && high >= frames ? Infinity : Math.min(high, frames)];
      if (!isOrderKnown) return range[0] <= range[1] && !isUnreleased;
      return deliveries.some((count) => use.mayCount(range, count, counting));
    });
  };
  const counting = leastBy(FAIR_COUNTINGS, (one) => -shareOf(placed, (snapshot) => agrees(snapshot, one)));
  const snapshots = placed.map((snapshot) => ({
    ...snapshot,
    makesSense: snapshot.free.some(([low, high]) => high >= 0 && low <= frames),
    agrees: agrees(snapshot, counting),
    rightCount: isOrderKnown ? use.framesInUse(snapshot.delivery ?? snapshot.position, counting) : null,
  }));

  const agreeing = shareOf(snapshots, (snapshot) => snapshot.agrees);
  const allAgreeUnder = (others: Counting[], isSwapped: boolean): boolean =>
    agreeing < 1 &&
    placed.length > 1 &&
    others.some((one) => placed.every((snapshot) => agrees(snapshot, one, isSwapped)));
  const isConstant =
    placed.length >= MIN_CONSTANT_SNAPSHOTS &&
    placed.every(({ free }) => free.length > 0 && String(free) === String(placed[0]!.free));
  const resolution = isConstant ? Math.max(...placed[0]!.free.map(([low, high]) => high - low + 1)) : 1;
  const shouldVary = isConstant && utilizationVaries(workload, settings, resolution);
  // With one job at a time, memory is truly empty after every delivery. That shows it even if the frames do not.
  const isAlwaysEmpty = shouldVary && countsOf(placed[0]!, frames, false).some(([low, high]) => low <= 0 && high >= 0);
  const runsOneAtATime = use.isSerial || (use.isJobAfterJob && isAlwaysEmpty);
  const overflows = submission.trace.some(({ frame }) => frame === frames + 1);

  // A cause comes before its symptom: frames that never come back can make every snapshot the same.
  const findFlaw = (): MemoryAudit['flaw'] => {
    const mayKeepFrames = overflows || !use.reusesFrames || agreeing < MIN_SHARE_AGREEING;
    if (use.isInTimeOrder && mayKeepFrames && allAgreeUnder(UNRELEASED_COUNTINGS, false)) return 'unreleased';
    if (isConstant && (agreeing < 1 || (shouldVary && !runsOneAtATime))) return 'constant';
    if (allAgreeUnder(FAIR_COUNTINGS, true)) return 'swapped';
    return placed.length > 0 && agreeing < MIN_SHARE_AGREEING ? 'unfounded' : null;
  };
  const flaw = findFlaw();
  return {
    use,
    snapshots,
    isSerial: runsOneAtATime && jobs.length > unanswered.length && sharesMemory(workload, settings),
    keepsFrames: !use.reusesFrames && (overflows || flaw === 'unreleased'),
    flaw,
  };
}

/**
 * Finds the delivery that each snapshot is for. It may stand just after its job's line, or just before. If the
 * snapshots stand apart, in a table of their own, they go by their order.
 */
function placeSnapshots(
  all: UtilizationLine[],
  delivered: PagedWork[],
  { snapshotEvery: every, frames }: Settings,
): { placed: PlacedSnapshot[]; isApart: boolean } {
  let position = 0;
  const positioned = all.map((snapshot) => {
    while (position < delivered.length && delivered[position]!.lines[0]!.line <= snapshot.line) position++;
    return { ...snapshot, position };
  });
  const due = Math.floor(delivered.length / every);
  const isApart =
    all.length >= Math.min(2, Math.max(due, 1)) &&
    [0, delivered.length].some((end) => positioned.every((one) => one.position === end));
  // Where one is due after every job, only its figures tell a snapshot at the start from the first job's.
  const opensWithEmptyMemory =
    all.length > due && !isApart && positioned[0]!.position === 0 && all[0]!.free.some(([, most]) => most >= frames);
  const taken = new Set<number>();
  const isOpen = (count: number): boolean =>
    count > 0 && count <= delivered.length && count % every === 0 && !taken.has(count);
  const placed = positioned.map((snapshot, index): PlacedSnapshot => {
    const near = isApart && all.length <= due + 1 ? [(index + 1) * every] : [snapshot.position, snapshot.position + 1];
    const delivery = index === 0 && opensWithEmptyMemory ? null : (near.find(isOpen) ?? null);
    if (delivery !== null) taken.add(delivery);
    return { ...snapshot, delivery };
  });
  const isAtAnEnd = ({ position: at }: PlacedSnapshot, index: number): boolean =>
    (index === 0 && at === 0) || (index === all.length - 1 && (isApart || at === delivered.length));
  return { placed: placed.filter((one, index) => one.delivery !== null || !isAtAnEnd(one, index)), isApart };
}

/** Whether the jobs are listed by id or by outcome, as they may be in a report that is written at the end. */
function isSorted(jobs: PagedWork[]): boolean {
  const countPairs = (holds: (job: PagedWork, previous: PagedWork) => boolean): number =>
    jobs.filter((job, index) => index > 0 && holds(job, jobs[index - 1]!)).length;
  return (
    countPairs((job, previous) => job.job.jobId < previous.job.jobId) === 0 ||
    countPairs((job, previous) => job.lines[0]!.isNormal !== previous.lines[0]!.isNormal) === 1
  );
}
