// pagelab's own JSON as a submission: the output of `pagelab run --json`, a page of rows, or a bare list.

import { z } from 'zod';
import { jobRowSchema, snapshotSchema, traceRowSchema } from '../machine/results.js';
import type { FileReading } from './file-reading.js';
import type { MemStat } from './mem-stat/read-mem-stat.js';
import type { TraceLine } from './records.js';

const jobsSchema = z.array(
  jobRowSchema.partial().required({ jobId: true, sizeBytes: true, fragmentationBytes: true, referenceCount: true }),
);
const snapshotsSchema = z.array(snapshotSchema.pick({ delivered: true, freeFrames: true })).catch([]);
const traceSchema = z.array(
  traceRowSchema.partial().required({ jobId: true, page: true, victimPage: true, victimReferenced: true }),
);

/** Empty for any other text, which is then read as lines. */
function parse(text: string): Record<string, unknown> {
  try {
    const value =
      /^\s*[{[]/.test(text) && /"(referenceCount|victimReferenced)"/.test(text) ? (JSON.parse(text) as object) : {};
    return Array.isArray(value) ? { items: value } : { ...value };
  } catch {
    return {};
  }
}

function readingOf<Records>(records: Records, rows: number): FileReading<Records> {
  return { records, layout: { form: 'json', columns: [], rows, unreadLines: 0 }, doubts: [], fit: rows };
}

/** Lines are the rows' positions, with each snapshot placed after the delivery that it names. */
export function readMemStatJson(text: string): FileReading<MemStat> | undefined {
  const value = parse(text);
  const rows = jobsSchema.safeParse(value.jobs ?? value.items).data;
  if (rows === undefined) return undefined;
  const jobs = rows.map((row, index) => ({
    line: index + 1,
    jobId: row.jobId,
    isNormal: row.outcome === undefined ? undefined : row.outcome === 'normal',
    size: row.sizeBytes,
    frames: row.framesAllotted,
    fragmentation: row.fragmentationBytes,
    length: row.referenceCount,
    faults: row.pageFaults,
    clean: row.cleanReplacements,
    dirty: row.dirtyReplacements,
  }));
  const delivered = jobs.filter((_, index) => rows[index]!.outcome !== 'rejected');
  const utilization = snapshotsSchema
    .parse(value.snapshots)
    .map(({ delivered: count, freeFrames }): MemStat['utilization'][number] => ({
      line: delivered[count - 1]?.line ?? 0,
      free: [[freeFrames, freeFrames]],
      isLabelled: true,
    }));
  return readingOf({ jobs, utilization }, jobs.length);
}

export function readTraceJson(text: string): FileReading<TraceLine[]> | undefined {
  const value = parse(text);
  const trace = traceSchema.safeParse(value.trace ?? value.items).data?.map((row, index) => ({
    line: index + 1,
    jobId: row.jobId,
    page: row.page,
    victim: row.victimPage,
    frame: row.frame,
    referenced: row.victimReferenced ?? undefined,
    modified: row.victimModified ?? undefined,
  }));
  return trace && readingOf(trace, trace.length);
}
