// What a run yields. These schemas give the types here, the JSON rows and their part of openapi.yaml.

import { z } from 'zod';

const count = z.int().nonnegative();

export const jobRowSchema = z
  .object({
    jobId: count,
    file: z.string().describe('The name of its reference file, without folders or an added extension.'),
    outcome: z.enum(['normal', 'abnormal', 'rejected']),
    reason: z.enum(['illegal-code', 'address-out-of-range', 'invalid-page', 'too-large']).nullable(),
    sizeBytes: count,
    pages: count,
    framesAllotted: count,
    framesUsed: count,
    fragmentationBytes: count.describe('pages × pageSize − sizeBytes'),
    referenceCount: count.describe('References in the whole file.'),
    referencesExecuted: count,
    pageFaults: count,
    cleanReplacements: count,
    dirtyReplacements: count,
    admittedAt: count.nullable().describe('Null for a rejected job.'),
    finishedAt: count,
    dispatches: count,
  })
  .meta({ id: 'Job' });
export type JobRow = z.infer<typeof jobRowSchema>;

export const traceRowSchema = z
  .object({
    seq: count.describe('From 1.'),
    time: count,
    jobId: count,
    reference: count.describe("The position in the job's reference string, from 1."),
    page: count,
    frame: count,
    victimPage: count.nullable().describe('Null when a free frame was filled.'),
    victimReferenced: z.boolean().nullable(),
    victimModified: z.boolean().nullable(),
  })
  .meta({ id: 'TraceRow' });
export type TraceRow = z.infer<typeof traceRowSchema>;

export const snapshotSchema = z
  .object({
    delivered: count,
    time: count,
    freeFrames: count.describe('Frames on the free frame table.'),
    occupiedFrames: count,
    reservedFrames: count.describe('The allotments of the jobs in memory.'),
    freeRatio: z.number(),
    occupiedRatio: z.number(),
  })
  .meta({ id: 'Snapshot' });
export type Snapshot = z.infer<typeof snapshotSchema>;

export const summarySchema = z
  .object({
    clock: count,
    idleTime: count,
    cpuTime: count,
    cpuUtilization: z.number().describe('cpuTime / clock'),
    jobs: count,
    normalJobs: count,
    abnormalJobs: count,
    rejectedJobs: count,
    referencesExecuted: count,
    pageFaults: count,
    cleanReplacements: count,
    dirtyReplacements: count,
    traceRows: count,
    meanTurnaroundTime: z.number().describe('From admission to termination, over delivered jobs.'),
    meanWaitingTime: z.number().describe('Turnaround less CPU, I/O and page fault time, over delivered jobs.'),
  })
  .meta({ id: 'Summary' });
export type Summary = z.infer<typeof summarySchema>;

export type BadReference = Exclude<JobRow['reason'], 'too-large' | null>;

export interface JobReport {
  row: JobRow;
  /** The reference that ended the job abnormally, such as `p200`. */
  offendingReference: string | null;
}
