// pagelab's own JSON as a submission: the output of `pagelab run --json`, a page of rows, or a bare list.
// JSON has no lines to cite, so a record's line is its position in its list.

import { z } from 'zod';
import { jobRowSchema, snapshotSchema, traceRowSchema } from '../../machine/results.js';
import type { MemStat, TraceLine, UtilizationLine } from '../records.js';

const jobsSchema = z.array(
  jobRowSchema.partial().required({
    jobId: true,
    outcome: true,
    sizeBytes: true,
    framesAllotted: true,
    fragmentationBytes: true,
    referenceCount: true,
    pageFaults: true,
    cleanReplacements: true,
    dirtyReplacements: true,
  }),
);
const memStatSchema = z.object({
  jobs: jobsSchema,
  snapshots: z.array(snapshotSchema.pick({ delivered: true, freeFrames: true })).default([]),
});
const traceSchema = z.array(traceRowSchema.partial({ seq: true, time: true, reference: true }));

/** Empty for any other text. A bare list comes back as `items`, as a page of rows has it. */
function objectIn(text: string): Record<string, unknown> {
  if (!/^\s*[{[]/.test(text) || !/"(referenceCount|victimReferenced)"/.test(text)) return {};
  try {
    const value = JSON.parse(text) as object;
    return Array.isArray(value) ? { items: value } : { ...value };
  } catch {
    return {};
  }
}

export function parseJsonMemStat(text: string): MemStat | undefined {
  const { jobs: listed, items, snapshots } = objectIn(text);
  const { data } = memStatSchema.safeParse({ jobs: listed ?? items, snapshots });
  if (data === undefined) return undefined;
  const jobs = data.jobs.map((row, index) => ({
    line: index + 1,
    jobId: row.jobId,
    isNormal: row.outcome === 'normal',
    size: row.sizeBytes,
    frames: row.framesAllotted,
    fragmentation: row.fragmentationBytes,
    length: row.referenceCount,
    faults: row.pageFaults,
    clean: row.cleanReplacements,
    dirty: row.dirtyReplacements,
  }));
  const deliveredJobs = jobs.filter((_, index) => data.jobs[index]!.outcome !== 'rejected');
  const utilization = data.snapshots.map(
    ({ delivered, freeFrames }): UtilizationLine => ({
      line: deliveredJobs[delivered - 1]?.line ?? 0,
      free: [[freeFrames, freeFrames]],
      isLabelled: true,
      written: `free ${freeFrames}`,
    }),
  );
  return { jobs, utilization };
}

export function parseJsonTrace(text: string): TraceLine[] | undefined {
  const { trace, items } = objectIn(text);
  return traceSchema.safeParse(trace ?? items).data?.map((row, index) => ({
    line: index + 1,
    jobId: row.jobId,
    page: row.page,
    victim: row.victimPage,
    frame: row.frame,
    referenced: row.victimReferenced ?? undefined,
    modified: row.victimModified ?? undefined,
  }));
}
