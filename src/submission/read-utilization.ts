// Finds the utilization snapshots among the lines of a student's mem_stat.

import type { MemStatField } from './mem-stat-grammar.js';
import type { UtilizationLine } from './records.js';
import type { ScannedLine } from './scan.js';
import { isNumeric } from './values.js';

type Line = ScannedLine<MemStatField>;

/** Takes the ratios out of the lines' facts. In running text, "allocated" is one if it is a ratio or follows "free". */
export function takeUtilization(lines: Line[]): UtilizationLine[] {
  const found: UtilizationLine[] = [];
  let previous: { side: 'free' | 'occupied'; line: Line } | null = null;
  for (const line of lines) {
    namePair(line);
    line.facts = line.facts.filter(({ field, value }) => {
      const open = found.at(-1);
      const awaitsOccupied = previous?.side === 'free' && open?.occupied.length === 0;
      const isOccupied =
        field === 'frames' &&
        !line.isRow &&
        (!Number.isInteger(value.number) || /[/%.]/.test(value.text) || awaitsOccupied);
      const side = isOccupied ? 'occupied' : field;
      if (side !== 'free' && side !== 'occupied') {
        if (field === 'jobId') previous = null;
        return true;
      }
      if (!isNumeric(value)) return false;
      const isRestated = previous?.side === side && previous.line === line;
      if (open === undefined || previous === null || (open[side].length > 0 && !isRestated))
        found.push({ line: line.number, free: [], occupied: [] });
      found.at(-1)![side].push(value);
      previous = { side, line };
      return false;
    });
  }
  return found;
}

/** Two ratios under one label, as in "Utilization: 0.305 0.695", are in the handout's order. */
function namePair({ facts }: Line): void {
  const [first, second, ...others] = facts.filter(({ value }) => value.kind === 'ratio');
  const isOneLabel = (first?.field === 'free' || first?.field === 'occupied') && second?.field === null;
  if (isOneLabel && others.length === 0) [first.field, second.field] = ['free', 'occupied'];
}
