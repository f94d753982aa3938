// The utilization check. The figures depend on the schedule, so they are compared with the student's own trace.

import { type Block, textBlock } from '../feedback/blocks.js';
import type { AuditedSnapshot, MemoryAudit } from '../memory/memory-audit.js';
import type { ComparedWork, Check } from './check.js';
import { type About, type Finding, finding } from './finding.js';

const CREDIT_IF_MISPLACED = 0.5;
/** Enough to tell one frame from the next in a memory of thousands. */
const RATIO_DIGITS = 4;

const FLAWS: Record<NonNullable<MemoryAudit['flaw']>, string> = {
  constant: 'it and every later snapshot give the same figures, though the frames in use change.',
  swapped: 'the trace agrees with this snapshot, and with every other, only if free and occupied change places.',
  unreleased: 'this snapshot, like every other, still counts the frames of the jobs that have ended.',
  unfounded: 'too few snapshots agree with the trace for any to count.',
};

function snapshotFinding(
  kind: About['kind'],
  { line }: AuditedSnapshot,
  text: string,
  children: Block[] = [],
): Finding {
  const key = `Line ${line}: ${text}`;
  return {
    about: { kind, part: 'utilization', field: 'ratio', jobIds: [], line },
    key,
    describe: () => textBlock(key, children),
  };
}

const missingFinding = (text: string): Finding =>
  finding({ kind: 'missing', part: 'utilization', field: 'ratio', line: null }, text);

/** The student's figures, beside those that their own trace allows. */
function quoted(
  { written, rightCount }: AuditedSnapshot,
  { settings: { frames }, showsExpected }: ComparedWork,
): string {
  if (rightCount === null || !showsExpected) return `It says ${written}.`;
  const counts = [...new Set(rightCount.map((count) => Math.min(Math.max(count, 0), frames)))].sort((a, b) => a - b);
  const ratios = (some: number[]): string =>
    some.map((count) => Number((count / frames).toFixed(RATIO_DIGITS))).join(' to ');
  const free = counts.map((count) => frames - count).reverse();
  return `It says ${written}; expected free ${ratios(free)}, occupied ${ratios(counts)} (${counts.join(' to ')} of ${frames} frames).`;
}

function disagreement(snapshot: AuditedSnapshot, frames: number): string {
  const [low, high] = snapshot.free.find(([lowest, highest]) => highest >= 0 && lowest <= frames) ?? [NaN, NaN];
  return `by the trace, this${low === high ? ` (${frames - low})` : ''} cannot have been the number of frames in use.`;
}

/** The findings about the snapshots' figures, wherever the snapshots stand. */
function wrongFigures(compared: ComparedWork): Finding[] {
  const { snapshots, flaw } = compared.memory;
  const { frames } = compared.settings;
  const wrong = (snapshot: AuditedSnapshot, text: string): Finding =>
    snapshotFinding('wrong', snapshot, text, [textBlock(quoted(snapshot, compared))]);
  const sensible = snapshots.filter(({ makesSense }) => makesSense);
  const disagreeing = sensible.filter(({ agrees }) => !agrees);
  const [first] = flaw === 'constant' ? sensible : disagreeing;
  // A flaw of all the snapshots is said once, and not for each.
  const shown = flaw === null ? disagreeing : flaw === 'unfounded' ? disagreeing.slice(0, 1) : [];
  const rule = `the free and occupied ratios must be multiples of 1/${frames} that add up to 1, as memory has ${frames} frames.`;
  return [
    ...shown.map((snapshot) => wrong(snapshot, disagreement(snapshot, frames))),
    ...(flaw === null || first === undefined ? [] : [wrong(first, FLAWS[flaw])]),
    ...snapshots.filter(({ makesSense }) => !makesSense).map((snapshot) => wrong(snapshot, rule)),
  ];
}

export const utilization: Check = {
  name: 'Memory utilization',
  judge(compared) {
    const { snapshots, flaw, use } = compared.memory;
    const { snapshotEvery } = compared.settings;
    const due = Math.floor((compared.jobs.length + compared.unanswered.length) / snapshotEvery);
    if (due === 0) return { credit: null, findings: [] };
    if (use.delivered.length === 0 || snapshots.length === 0)
      return { credit: 0, findings: [missingFinding("No snapshot of this input's jobs was found in mem_stat.")] };

    const placed = snapshots.filter(({ delivery }) => delivery !== null);
    const misplaced = snapshots.filter(({ delivery }) => delivery === null);
    const filled = new Set(placed.map(({ delivery }) => delivery));
    const missing = Array.from({ length: due }, (_, index) => (index + 1) * snapshotEvery).filter(
      (count) => !filled.has(count),
    );
    // A misplaced snapshot earns something only if it can stand in for a missing one.
    const standIns = misplaced.slice(0, Math.min(missing.length, Math.floor(use.delivered.length / snapshotEvery)));
    const countRight = (some: AuditedSnapshot[]): number =>
      flaw === null ? some.filter(({ agrees }) => agrees).length : 0;
    const notDue = `no snapshot is due here. One is due every ${snapshotEvery} deliveries.`;
    return {
      credit: (countRight(placed) + CREDIT_IF_MISPLACED * countRight(standIns)) / Math.max(due, snapshots.length),
      findings: [
        ...wrongFigures(compared),
        ...misplaced.map((snapshot) => snapshotFinding('extra', snapshot, notDue)),
        ...missing.map((count) => missingFinding(`There is no snapshot at delivery ${count}.`)),
      ],
    };
  },
};
