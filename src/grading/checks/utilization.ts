// The utilization check. The figures depend on the schedule, so they are held against the student's own trace.

import type { AuditedSnapshot, MemoryAudit } from '../memory/memory-audit.js';
import { type Check, finding } from './check.js';

const CREDIT_IF_MISPLACED = 0.5;

const FLAWS: Record<NonNullable<MemoryAudit['flaw']>, string> = {
  constant: 'it and every later snapshot give the same figures, though the frames in use change.',
  swapped: 'the trace agrees with this snapshot, and with every other, only if free and occupied change places.',
  unreleased: 'this snapshot, like every other, still counts the frames of the jobs that have ended.',
  unfounded:
    'by the trace, this cannot have been the number of frames in use. Too few snapshots agree for any to count.',
};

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
      ...(flaw === null || first === undefined ? [] : [`Line ${first.line}: ${FLAWS[flaw]}`]),
      ...(flaw === null ? disagreeing : []).map(
        ({ line }) => `Line ${line}: by the trace, this cannot have been the number of frames in use.`,
      ),
      ...snapshots
        .filter(({ makesSense }) => !makesSense)
        .map(
          ({ line }) => `Line ${line}: the free and occupied ratios must be multiples of 1/${frames} that add up to 1.`,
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
