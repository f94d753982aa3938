// Holds a run's snapshots and frames against what its own files prove.

import { type Range, shareOf, type UtilizationLine } from '../../submission/records.js';
import { leastBy, type PagedWork } from '../model/version.js';
import type { Work } from '../model/work.js';
import { type Counting, MemoryUse } from './memory-use.js';
import { sharesMemory, utilizationVaries } from './reference-run.js';

export interface AuditedSnapshot extends UtilizationLine {
  /** The jobs reported above it. */
  position: number;
  /** The delivery that it is for. Null if none is due there. */
  slot: number | null;
  makesSense: boolean;
  agrees: boolean;
}

export interface MemoryAudit {
  use: MemoryUse;
  /** Without one at the very start or end, which is no fault. */
  snapshots: AuditedSnapshot[];
  isSerial: boolean;
  keepsFrames: boolean;
  /** Why the snapshots as a whole show nothing. */
  flaw: 'constant' | 'swapped' | 'unreleased' | 'unfounded' | null;
}

const FAIR: Counting[] = (['occupied', 'reserved'] as const).flatMap((counts) =>
  [false, true].map((isBeforeRelease) => ({ counts, isBeforeRelease })),
);
const UNRELEASED: Counting = { counts: 'unreleased', isBeforeRelease: false };
/** With fewer than this in agreement, those few are luck. */
const MOST = 0.7;
const MIN_CONSTANT = 3;

export function auditMemory(work: Work, jobs: PagedWork[]): MemoryAudit {
  const { workload, settings, submission, facts, unanswered } = work;
  const { frames } = settings;
  const use = new MemoryUse(
    jobs,
    submission.trace,
    unanswered.reduce((total, { jobId }) => total + facts.get(jobId)!.allotment, 0),
  );
  const { placed, isApart } = placeSnapshots(submission.utilization, use.delivered, settings.snapshotEvery);
  const isOrderKnown = !isApart || (use.mayBeInOrderOfEnding && !isSorted(use.delivered));

  const agrees = ({ free, slot, position, isLabelled }: Placed, counting: Counting, isSwapped = false): boolean =>
    free
      .flatMap(([low, high]): Range[] => [
        ...(!isSwapped || !isLabelled ? [[frames - high, frames - low] as Range] : []),
        ...(isSwapped || !isLabelled ? [[low, high] as Range] : []),
      ])
      .map(([low, high]): Range => [Math.max(low, 0), counting === UNRELEASED ? high : Math.min(high, frames)])
      .some((range) =>
        isOrderKnown
          ? (slot === null ? [position, Math.min(position + 1, use.delivered.length)] : [slot]).some((count) =>
              use.mayCount(range, count, counting),
            )
          : range[0] <= range[1] && counting !== UNRELEASED,
      );
  const counting = leastBy(FAIR, (one) => -shareOf(placed, (snapshot) => agrees(snapshot, one)));
  const snapshots = placed.map((snapshot) => ({
    ...snapshot,
    makesSense: snapshot.free.some(([low, high]) => high >= 0 && low <= frames),
    agrees: agrees(snapshot, counting),
  }));

  const agreeing = shareOf(snapshots, (snapshot) => snapshot.agrees);
  const allAgree = (one: Counting, isSwapped = false): boolean =>
    agreeing < 1 && placed.length > 1 && placed.every((snapshot) => agrees(snapshot, one, isSwapped));
  const isConstant =
    placed.length >= MIN_CONSTANT &&
    placed.every(({ free }) => free.length > 0 && String(free) === String(placed[0]!.free));
  const overflows = submission.trace.some(({ frame }) => frame === frames + 1);
  const flaws = {
    swapped: () => !(isConstant && !use.isSerial) && FAIR.some((one) => allAgree(one, true)),
    constant: () => isConstant && (agreeing < 1 || (!use.isSerial && utilizationVaries(workload, settings))),
    unreleased: () => use.isInTimeOrder && (overflows || !use.reusesFrames || agreeing < MOST) && allAgree(UNRELEASED),
    unfounded: () => placed.length > 0 && agreeing < MOST,
  };
  const flaw = (['constant', 'unreleased', 'swapped', 'unfounded'] as const).find((name) => flaws[name]()) ?? null;
  const isSerial = use.isSerial && jobs.length > unanswered.length && sharesMemory(workload, settings);
  return { use, snapshots, isSerial, keepsFrames: !use.reusesFrames && (overflows || flaw === 'unreleased'), flaw };
}

type Placed = Omit<AuditedSnapshot, 'makesSense' | 'agrees'>;

/** A snapshot may come just after its job's line, or just before. In a table of their own they go by their order. */
function placeSnapshots(
  all: UtilizationLine[],
  delivered: PagedWork[],
  every: number,
): { placed: Placed[]; isApart: boolean } {
  let position = 0;
  const positioned = all.map((snapshot) => {
    while (position < delivered.length && delivered[position]!.lines[0]!.line <= snapshot.line) position++;
    return { ...snapshot, position };
  });
  const due = Math.floor(delivered.length / every);
  const isApart =
    all.length >= Math.min(2, Math.max(due, 1)) &&
    [0, delivered.length].some((end) => positioned.every((one) => one.position === end));
  const taken = new Set<number>();
  const placed = positioned.map((snapshot, index): Placed => {
    const near = isApart && all.length <= due + 1 ? [(index + 1) * every] : [snapshot.position, snapshot.position + 1];
    const slot =
      near.find((count) => count > 0 && count <= delivered.length && count % every === 0 && !taken.has(count)) ?? null;
    if (slot !== null) taken.add(slot);
    return { ...snapshot, slot };
  });
  const isSpare = ({ slot, position: at }: Placed, index: number): boolean =>
    slot === null && ((index === 0 && at === 0) || (index === all.length - 1 && (isApart || at === delivered.length)));
  return { placed: placed.filter((snapshot, index) => !isSpare(snapshot, index)), isApart };
}

/** By id or by outcome, as a report that is written at the end may be. */
function isSorted(jobs: PagedWork[]): boolean {
  const changes = (keyOf: (job: PagedWork, last: PagedWork) => boolean): number =>
    jobs.filter((job, index) => index > 0 && keyOf(job, jobs[index - 1]!)).length;
  return (
    changes((job, last) => job.job.jobId < last.job.jobId) === 0 ||
    changes((job, last) => job.lines[0]!.isNormal !== last.lines[0]!.isNormal) === 1
  );
}
