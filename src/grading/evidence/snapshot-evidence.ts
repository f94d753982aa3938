// The evidence behind points that were lost in the snapshots of an inferred mem_stat.

import type { Leftover } from '../../submission/records.js';
import type { ComparedWork } from '../checks/check.js';
import type { About } from '../checks/finding.js';
import type { AuditedSnapshot } from '../memory/memory-audit.js';
import { Agreement, type Doubt, doubtAt } from './doubt.js';

export class SnapshotEvidence {
  private readonly agreement = new Agreement();
  /** The different ways in which the program prints what was taken for a snapshot. */
  private readonly forms = new Set<string>();

  constructor(runs: ComparedWork[]) {
    for (const { memory, settings } of runs) {
      for (const { source, free, agrees } of memory.snapshots) {
        const column = source!.columnOf('ratio');
        this.forms.add(column.key);
        const isTrivial = free.some(([lowest]) => lowest === 0 || lowest === settings.frames);
        // Figures under plain labels that add up to all of memory are the snapshot, whatever the trace says of them.
        if (column.isPlain) this.agreement.add(column, free.length > 0);
        else if (!isTrivial) this.agreement.add(column, agrees);
      }
    }
  }

  doubtAbout(
    { kind, line }: About,
    compared: ComparedWork,
    leftovers: Leftover[],
    isReproduced: boolean,
  ): Doubt | undefined {
    const snapshot = compared.memory.snapshots.find((one) => one.line === line);
    if (snapshot === undefined) return aboutMissingSnapshots(compared, leftovers);
    if (kind !== 'extra') return this.aboutWrongFigures(snapshot, compared, isReproduced);
    if (this.forms.size === 1) return aboutMissingSnapshots(compared, leftovers);
    return doubtAt(
      'utilization',
      line,
      'This was taken for a snapshot that is not due, but the snapshots are not all printed alike.',
    );
  }

  private aboutWrongFigures(
    { line, source, free }: AuditedSnapshot,
    { memory }: ComparedWork,
    isReproduced: boolean,
  ): Doubt | undefined {
    const column = source!.columnOf('ratio');
    if (memory.flaw === 'swapped' && !column.isPlain)
      return doubtAt(
        'utilization',
        line,
        'The free and the occupied frames seem to be swapped, but their labels may have been misread.',
      );
    // A wrong interval, or a repeat, says nothing of the figures.
    const areFiguresReproduced = isReproduced && memory.flaw !== null && memory.flaw !== 'unfounded';
    if (!areFiguresReproduced && !this.agreement.holdsMostly(column))
      return doubtAt(
        'utilization',
        line,
        'This was taken for a snapshot of memory, but too few lines like it are right to confirm that.',
      );
    const rival = source!.leftovers().find(({ hasRatio }) => hasRatio || free.length === 0);
    return (
      rival &&
      doubtAt('utilization', rival.line, 'This snapshot seems wrong, but a number on its line was not understood.')
    );
  }
}

/** A snapshot may be any ratio that went unused, or any line of numbers that stands where one is missing. */
function aboutMissingSnapshots(
  { memory: { use, snapshots }, settings }: ComparedWork,
  leftovers: Leftover[],
): Doubt | undefined {
  const found = new Set(snapshots.map(({ delivery }) => delivery));
  const lineOfJob = (count: number): number => use.delivered[count - 1]?.lines[0]!.line ?? (count === 0 ? 0 : Infinity);
  const isMissingAfter = (count: number): boolean =>
    count > 0 && count <= use.delivered.length && count % settings.snapshotEvery === 0 && !found.has(count);
  if (!use.delivered.some((_, index) => isMissingAfter(index + 1))) return undefined;
  let jobsAbove = 0;
  const clue = leftovers.find(({ line, hasRatio, isWholeLine, namesJob, unknown }) => {
    while (lineOfJob(jobsAbove + 1) <= line) jobsAbove++;
    const standsThere =
      isMissingAfter(jobsAbove) || isMissingAfter(jobsAbove + 1) || jobsAbove === use.delivered.length;
    return hasRatio || (standsThere && (isWholeLine ? !namesJob : unknown.length > 1));
  });
  return (
    clue &&
    doubtAt(
      'utilization',
      clue.line,
      'A snapshot of memory was not found, and the numbers on this line were not understood.',
    )
  );
}
