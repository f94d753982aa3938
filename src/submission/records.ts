// What a student's two files say, whatever their layout. A field that is undefined was not given.

import { groupedBy } from '../input/grouped-by.js';

export const JOB_STATISTICS = ['size', 'frames', 'fragmentation', 'length', 'faults', 'clean', 'dirty'] as const;
export type JobStatistic = (typeof JOB_STATISTICS)[number];

export interface ParsedRecord {
  line: number;
  /** Where its values were found, if the layout was inferred. A record of a known format has none. */
  source?: Source;
}

export interface JobLine extends ParsedRecord, Partial<Record<JobStatistic, number>> {
  jobId: number;
  isNormal?: boolean;
}

/** Both ends count. */
export type Range = [lowest: number, highest: number];

export interface UtilizationLine extends ParsedRecord {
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
export interface TraceLine extends ParsedRecord, Bits {
  jobId: number;
  page?: number;
  /** Null when a free frame was filled. */
  victim: number | null;
  frame?: number;
}

export interface MemStat {
  jobs: JobLine[];
  utilization: UtilizationLine[];
}

export interface Records extends MemStat {
  trace: TraceLine[];
}

export interface Submission extends Records {
  /** For each file, the numbers that no record took, in the order of their lines. Null for a known format. */
  leftovers: Record<'memStat' | 'trace', (() => Leftover[]) | null>;
}

/** `pages` stands for a row's placed page and victim together. */
export type SourceField = JobStatistic | 'jobId' | 'ending' | 'ratio' | 'pages' | 'status' | 'frame';

export interface Source {
  columnOf(field: SourceField): Column;
  /** The numbers on the record's own lines that it did not take. */
  leftovers(): Leftover[];
}

/** All the values that were parsed in one way, and so are misread together if at all. */
export interface Column {
  /** The same for values under one heading or label. For an ending or a status, the same for one wording. */
  key: string;
  /** Whether its label, or its wording, cannot be taken another way. */
  isPlain: boolean;
  /** Whether staff's layout, or the standard format's, said what it holds. */
  isGiven?: boolean;
  /** Whether its values were put together from several lines, one of which may be only a message. */
  isJoined?: boolean;
}

export interface Leftover {
  line: number;
  /** Empty for a line that was too long to parse. */
  numbers: number[];
  /** Those of the numbers whose label does not say that they are something else, such as a time. */
  unknown: number[];
  hasRatio: boolean;
  /** Whether no record took anything from the line. */
  isWholeLine: boolean;
  namesJob: boolean;
}

export function byJob<Row extends { jobId: number }>(rows: readonly Row[]): Map<number, Row[]> {
  return groupedBy(rows, (row) => row.jobId);
}

/** The share of the items for which something holds, or the mean of a score. 0 for no items. */
export function shareOf<Item>(items: readonly Item[], holds: (item: Item, index: number) => boolean | number): number {
  return items.reduce((total, item, index) => total + Number(holds(item, index)), 0) / Math.max(items.length, 1);
}

/** As `flat`, but a single long list is not copied. */
export function joined<Item>(lists: Item[][]): Item[] {
  return lists.length === 1 ? lists[0]! : lists.flat();
}
