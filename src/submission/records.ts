// What a student's two files say, whatever their layout. A field that is undefined was not given.

import { groupedBy } from '../input/grouped-by.js';
import type { Problem } from '../input/problem-schema.js';

export const JOB_STATISTICS = ['size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty'] as const;
export type JobStatistic = (typeof JOB_STATISTICS)[number];

export interface JobLine extends Partial<Record<JobStatistic, number>> {
  line: number;
  jobId: number;
  isNormal?: boolean;
}

/** Both ends count. */
export type Range = [lowest: number, highest: number];

export interface UtilizationLine {
  line: number;
  /** The numbers of free frames that its figures can stand for. None if they disagree, or one ratio is missing. */
  free: Range[];
  /** False if no label says which ratio is which. */
  isLabelled: boolean;
  /** Its figures as the student wrote them, such as "free 0.81, occupied 0.19". */
  written: string;
}

export interface Bits {
  referenced?: boolean;
  modified?: boolean;
}

/** One page loaded, even if the student wrote it on several lines. */
export interface TraceLine extends Bits {
  line: number;
  jobId: number;
  page?: number;
  /** Null when a free frame was filled. */
  victim: number | null;
  frame?: number;
}

export interface Submission {
  jobs: JobLine[];
  utilization: UtilizationLine[];
  trace: TraceLine[];
}

export type MemStat = Pick<Submission, 'jobs' | 'utilization'>;

/** Something that may have been misread, in one part of a submission. */
export interface Doubt extends Problem {
  part: keyof Submission;
  /** For a doubt that is only about lines which were left out. */
  linesLeftOut?: number;
}

export function byJob<Row extends { jobId: number }>(rows: readonly Row[]): Map<number, Row[]> {
  return groupedBy(rows, (row) => row.jobId);
}

/** 0 for no items. */
export function shareOf<Item>(items: readonly Item[], holds: (item: Item, index: number) => boolean | number): number {
  return items.reduce((total, item, index) => total + Number(holds(item, index)), 0) / Math.max(items.length, 1);
}

/** As `flat`, but a single long list is not copied. */
export function joined<Item>(lists: Item[][]): Item[] {
  return lists.length === 1 ? lists[0]! : lists.flat();
}
