// The three tables of results, each described once for writing, reading and purging.

import {
  type JobReport,
  type JobRow,
  jobRowSchema,
  type Snapshot,
  snapshotSchema,
  type TraceRow,
  traceRowSchema,
} from '../machine/results.js';

export type SqlValue = number | string | null;

export interface ResultTable<Row> {
  name: string;
  /** After attempt_key. The first is the rest of the primary key, and rises in the order of the rows. */
  columns: readonly string[];
  /** Appends the row's values in the order of `columns`. `position` counts the attempt's rows from 1. */
  pushValues(values: SqlValue[], row: Row, position: number): void;
  fromValues(values: SqlValue[]): Row;
}

const JOB_FIELDS = jobRowSchema.keyof().options;
const TRACE_FIELDS = traceRowSchema.keyof().options;
const SNAPSHOT_FIELDS = snapshotSchema.keyof().options;

function columnOf(field: string): string {
  return field.replace(/[A-Z]/g, '_$&').toLowerCase();
}

function objectOf<Row>(fields: readonly (keyof Row)[], values: SqlValue[]): Row {
  const row: Partial<Record<keyof Row, SqlValue>> = {};
  fields.forEach((field, index) => (row[field] = values[index]));
  return row as Row;
}

export const JOBS: ResultTable<JobReport> = {
  name: 'jobs',
  columns: ['position', 'offending_reference', ...JOB_FIELDS.map(columnOf)],
  pushValues: (values, { row, offendingReference }, position) =>
    values.push(position, offendingReference, ...JOB_FIELDS.map((field) => row[field])),
  fromValues: (values) => ({
    row: objectOf<JobRow>(JOB_FIELDS, values.slice(2)),
    offendingReference: values[1] as string | null,
  }),
};

export const SNAPSHOTS: ResultTable<Snapshot> = {
  name: 'snapshots',
  columns: SNAPSHOT_FIELDS.map(columnOf),
  pushValues: (values, row) => values.push(...SNAPSHOT_FIELDS.map((field) => row[field])),
  fromValues: (values) => objectOf<Snapshot>(SNAPSHOT_FIELDS, values),
};

type TraceValues = [number, number, number, number, number, number, number | null, number | null, number | null];
const toBit = (flag: boolean | null): number | null => (flag === null ? null : Number(flag));
const toFlag = (bit: number | null): boolean | null => (bit === null ? null : bit === 1);

/** Spelled out field by field, since a run can have millions of these. */
export const TRACE_ROWS: ResultTable<TraceRow> = {
  name: 'trace_rows',
  columns: TRACE_FIELDS.map(columnOf),
  pushValues(values, row) {
    values.push(row.seq, row.time, row.jobId, row.reference, row.page, row.frame);
    values.push(row.victimPage, toBit(row.victimReferenced), toBit(row.victimModified));
  },
  fromValues(values) {
    const [seq, time, jobId, reference, page, frame, victimPage, referenced, modified] = values as TraceValues;
    return {
      seq,
      time,
      jobId,
      reference,
      page,
      frame,
      victimPage,
      victimReferenced: toFlag(referenced),
      victimModified: toFlag(modified),
    };
  },
};
