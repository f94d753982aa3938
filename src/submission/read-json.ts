// pagelab's own JSON as a submission: the output of `pagelab run --json`, a page of rows, or a bare list.

import type { z } from 'zod';
import { InputError } from '../input/problems.js';
import { jobRowSchema, snapshotSchema, traceRowSchema } from '../machine/results.js';
import type { FileLayout } from './layout-schema.js';
import type { MemStat, TraceLine } from './records.js';
import { readValue } from './values.js';

const jobSchema = jobRowSchema.partial().required({ jobId: true });
const countsSchema = snapshotSchema.pick({ delivered: true, freeFrames: true, occupiedFrames: true });
const traceSchema = traceRowSchema.partial().required({ jobId: true });

export function isJson(text: string): boolean {
  return /^\s*(\{\s*["}]|\[\s*[{\]])/.test(text);
}

function parse(name: string, text: string): Record<string, unknown> {
  try {
    const value = JSON.parse(text) as object;
    return Array.isArray(value) ? { items: value } : { ...value };
  } catch {
    throw InputError.of(name, 'This starts as JSON, but is not valid JSON.');
  }
}

function rowsOf<Row>(name: string, schema: z.ZodType<Row>, rows: unknown = []): Row[] {
  return [rows].flat().map((row, index) => {
    const result = schema.safeParse(row);
    if (result.success) return result.data;
    throw InputError.of(
      name,
      `Row ${index + 1} of this JSON is not one of pagelab's: see "${result.error.issues[0]!.path.join('.')}".`,
    );
  });
}

const layoutOf = (rows: number): FileLayout => ({ form: 'json', columns: [], rows, unreadLines: 0 });

/** Lines are the rows' positions, with each snapshot placed after the delivery that it names. */
export function readMemStatJson(name: string, text: string): MemStat & { layout: FileLayout } {
  const value = parse(name, text);
  const rows = rowsOf(name, jobSchema, value.jobs ?? value.items);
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
  const utilization = rowsOf(name, countsSchema, value.snapshots).map(
    ({ delivered: count, freeFrames, occupiedFrames }) => ({
      line: delivered[count - 1]?.line ?? 0,
      free: [readValue(`${freeFrames}/${freeFrames + occupiedFrames}`)],
      occupied: [readValue(`${occupiedFrames}/${freeFrames + occupiedFrames}`)],
    }),
  );
  return { jobs, utilization, layout: layoutOf(jobs.length) };
}

export function readTraceJson(name: string, text: string): { trace: TraceLine[]; layout: FileLayout } {
  const value = parse(name, text);
  const trace = rowsOf(name, traceSchema, value.trace ?? value.items).map((row, index) => ({
    line: index + 1,
    jobId: row.jobId,
    page: row.page,
    victim: row.victimPage ?? null,
    frame: row.frame,
    referenced: row.victimReferenced ?? undefined,
    modified: row.victimModified ?? undefined,
  }));
  return { trace, layout: layoutOf(trace.length) };
}
