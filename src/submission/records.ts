// What a student's two files say, whatever their layout. A field that is undefined was not given.

import type { JobStatistic } from './mem-stat-grammar.js';
import type { Value } from './values.js';

export interface JobLine extends Partial<Record<JobStatistic, number>> {
  line: number;
  jobId: number;
  isNormal?: boolean;
}

export interface UtilizationLine {
  line: number;
  /** Each ratio in every form in which it was given. */
  free: Value[];
  occupied: Value[];
}

export interface MemStat {
  jobs: JobLine[];
  utilization: UtilizationLine[];
}

export interface Bits {
  referenced?: boolean;
  modified?: boolean;
}

/** One page loaded, even if the student wrote it on two lines. */
export interface TraceLine extends Bits {
  line: number;
  jobId: number;
  page?: number;
  /** Null when a free frame was filled. */
  victim: number | null;
  frame?: number;
}

export interface Submission extends MemStat {
  trace: TraceLine[];
}

export function byJob<Row extends { jobId: number }>(rows: readonly Row[]): Map<number, Row[]> {
  const groups = new Map<number, Row[]>();
  for (const row of rows) {
    const group = groups.get(row.jobId);
    if (group === undefined) groups.set(row.jobId, [row]);
    else group.push(row);
  }
  return groups;
}
