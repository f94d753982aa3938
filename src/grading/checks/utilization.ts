// The utilization check. The figures depend on the schedule, so they are checked for place and for sense.

import type { UtilizationLine } from '../../submission/records.js';
import { fractionOf, type Value } from '../../submission/values.js';
import type { Check } from './check.js';

const CREDIT_IF_MISPLACED = 0.5;

/** The numbers of free frames that the line can stand for, to the digits shown. None if it makes no sense. */
export function possibleFreeFrames({ free, occupied }: UtilizationLine, frames: number): number[] {
  if (free.length === 0 || occupied.length === 0) return [];
  // A bare number may be a ratio, a percentage or a count of frames, but both sides are the same kind.
  return [1, 100, frames].flatMap((scale) => {
    const ranges = [
      ...free.map((value) => rangeOf(value, scale)),
      ...occupied.map((value) =>
        rangeOf(value, scale)
          .map((end) => 1 - end)
          .reverse(),
      ),
    ];
    const lowest = Math.max(0, Math.ceil(frames * Math.max(...ranges.map(([low]) => low!)) - 1e-9));
    const highest = Math.min(frames, Math.floor(frames * Math.min(...ranges.map(([, high]) => high!)) + 1e-9));
    return Array.from({ length: Math.max(0, highest - lowest + 1) }, (_, offset) => lowest + offset);
  });
}

/** The ratios that would be printed as this value, whether rounded or cut short. */
function rangeOf({ text, number }: Value, scale: number): [number, number] {
  if (fractionOf(text) !== null) return [number, number];
  const isPercentage = text.endsWith('%');
  const digits = /[.,](\d+)/.exec(text)?.[1]!.length ?? 0;
  const ratio = isPercentage ? number : number / scale;
  if (digits === 0 && !isPercentage && scale !== 100) return [ratio, ratio];
  // Single-precision floats are good for seven digits, however many are printed.
  const step = Math.max(10 ** -digits / (isPercentage ? 100 : scale), 1e-7);
  return [ratio - step / 2, ratio + 0.999 * step];
}

export const utilization: Check = {
  name: 'Memory utilization',
  judge({ jobs, submission, settings: { frames, snapshotEvery } }) {
    const due = Math.floor(jobs.length / snapshotEvery);
    if (due === 0) return { credit: null, findings: [] };
    const deliveries = jobs.flatMap(({ lines }) => lines[0]?.line ?? []).sort((a, b) => a - b);
    if (deliveries.length === 0 || submission.utilization.length === 0)
      return { credit: 0, findings: ["No snapshot of this input's jobs was found in mem_stat."] };

    const findings: string[] = [];
    const creditOfSlot = new Map<number, number>();
    const misplaced: UtilizationLine[] = [];
    let delivered = 0;
    for (const snapshot of submission.utilization) {
      while (delivered < deliveries.length && deliveries[delivered]! <= snapshot.line) delivered++;
      const makesSense = possibleFreeFrames(snapshot, frames).length > 0;
      if (!makesSense)
        findings.push(
          `Line ${snapshot.line}: the free and occupied ratios must be multiples of 1/${frames} that add up to 1.`,
        );
      // It may come just after its job's line, or just before.
      const slot = [delivered, delivered + 1].find(
        (count) => count > 0 && count <= deliveries.length && count % snapshotEvery === 0 && !creditOfSlot.has(count),
      );
      if (slot !== undefined) creditOfSlot.set(slot, makesSense ? 1 : 0);
      else if (snapshot !== submission.utilization.at(-1) || delivered < deliveries.length) misplaced.push(snapshot);
    }

    const missing = Array.from({ length: due }, (_, index) => (index + 1) * snapshotEvery).filter(
      (count) => !creditOfSlot.has(count),
    );
    const standIns = misplaced
      .slice(0, Math.min(missing.length, Math.floor(deliveries.length / snapshotEvery)))
      .filter((snapshot) => possibleFreeFrames(snapshot, frames).length > 0);
    const earned = [...creditOfSlot.values()].reduce(
      (total, credit) => total + credit,
      CREDIT_IF_MISPLACED * standIns.length,
    );
    return {
      credit: earned / Math.max(due, creditOfSlot.size + misplaced.length),
      findings: [
        ...findings,
        ...missing.map((count) => `There is no snapshot at delivery ${count}.`),
        ...misplaced.map(
          ({ line }) => `Line ${line}: no snapshot is due here. One is due every ${snapshotEvery} deliveries.`,
        ),
      ],
    };
  },
};
