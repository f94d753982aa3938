// The utilization check. The figures depend on the schedule, so they are held against the student's own trace.

import type { AuditedSnapshot, MemoryAudit } from '../memory/memory-audit.js';
import { type Check, finding } from './check.js';

const CREDIT_IF_MISPLACED = 0.5;

const FLAWS: Record<NonNullable<MemoryAudit['flaw']>, string> = {
  constant: 'it and every later snapshot give the same figures, though the frames in use change.',
  swapped: 'the trace agrees with this snapshot, and with every other, only if free and occupied change places.',
  unreleased: 'this snapshot, like every other, still counts the frames of the jobs that have ended.',
  unfounded: 'too few snapshots agree with the trace for any to count.',
};

function disagreement({ line, free }: AuditedSnapshot, frames: number): string {
  const [low, high] = free.find(([lowest, highest]) => highest >= 0 && lowest <= frames) ?? [NaN, NaN];
  const count = low === high ? `this (${frames - low})` : 'this';
  return `Line ${line}: by the trace, ${count} cannot have been the number of frames in use.`;
}

export const utilization: Check = {
  name: 'Memory utilization',
  judge({ jobs, unanswered, memory: { snapshots, flaw, use }, settings: { frames, snapshotEvery } }) {
    const due = Math.floor((jobs.length + unanswered.length) / snapshotEvery);
    if (due === 0) return { credit: null, findings: [] };
    if (use.delivered.length === 0 || snapshots.length === 0)
      return { credit: 0, findings: [finding("No snapshot of this input's jobs was found in mem_stat.")] };

    const [placed, misplaced] = [
      snapshots.filter(({ slot }) => slot !== null),
      snapshots.filter(({ slot }) => slot === null),
    ];
    const slots = new Set(placed.map(({ slot }) => slot));
    const missing = Array.from({ length: due }, (_, index) => (index + 1) * snapshotEvery).filter(
      (count) => !slots.has(count),
    );
    const standIns = misplaced.slice(0, Math.min(missing.length, Math.floor(use.delivered.length / snapshotEvery)));
    const sound = (some: AuditedSnapshot[]): number => (flaw === null ? some.filter(({ agrees }) => agrees).length : 0);

    const sensible = snapshots.filter(({ makesSense }) => makesSense);
    const disagreeing = sensible.filter(({ agrees }) => !agrees);
    const [first] = flaw === 'constant' ? sensible : disagreeing;
    const findings = [
      ...(flaw === null ? disagreeing : flaw === 'unfounded' ? disagreeing.slice(0, 1) : []).map((one) =>
        disagreement(one, frames),
      ),
      ...(flaw === null || first === undefined ? [] : [`Line ${first.line}: ${FLAWS[flaw]}`]),
      ...snapshots
        .filter(({ makesSense }) => !makesSense)
        .map(
          ({ line }) =>
            `Line ${line}: the free and occupied ratios must be multiples of 1/${frames} that add up to 1, as memory has ${frames} frames.`,
        ),
      ...misplaced.map(
        ({ line }) => `Line ${line}: no snapshot is due here. One is due every ${snapshotEvery} deliveries.`,
      ),
      ...missing.map((count) => `There is no snapshot at delivery ${count}.`),
    ];
    return {
      credit: (sound(placed) + CREDIT_IF_MISPLACED * sound(standIns)) / Math.max(due, snapshots.length),
      findings: findings.map((text) => finding(text)),
    };
  },
};
