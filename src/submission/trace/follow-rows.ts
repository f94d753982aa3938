// Plays a trace's rows against the jobs' strings. It takes the student's victims as they are, so it suits any policy.

import { WRITE } from '../../machine/reference-string.js';
import type { Facts, JobFacts } from '../job-facts.js';
import { byJob, type TraceLine } from '../records.js';

const REFERENCED = 2;
const MODIFIED = 1;

/**
 * Each job's rows for as long as they load the page that its string next lacks, each with its victim's class.
 * @param keepsModified Whether a page that was modified when it left is still so when it comes back.
 */
export function followRows(
  traces: TraceLine[][],
  facts: Facts[],
  keepsModified = false,
): Map<TraceLine, number | undefined> {
  const classes = new Map<TraceLine, number | undefined>();
  for (const [index, trace] of traces.entries()) {
    for (const [jobId, rows] of byJob(trace)) {
      const job = facts[index]!.get(jobId);
      if (job !== undefined) followJob(rows, job, keepsModified, classes);
    }
  }
  return classes;
}

function followJob(
  rows: TraceLine[],
  { references, executable }: JobFacts,
  keepsModified: boolean,
  classes: Map<TraceLine, number | undefined>,
): void {
  const modifiedOnDisk = new Set<number>();
  const resident = new Map<number, number>();
  let position = 0;
  for (const row of rows) {
    for (; position < executable && resident.has(references.pageAt(position)); position++) {
      const page = references.pageAt(position);
      resident.set(page, resident.get(page)! | REFERENCED | (references.codeAt(position) === WRITE ? MODIFIED : 0));
    }
    const { page, victim } = row;
    if (position === executable || references.pageAt(position) !== page) return;
    if (victim !== null && !resident.has(victim)) return;
    classes.set(row, victim === null ? undefined : resident.get(victim));
    if (victim !== null) {
      if (keepsModified && (resident.get(victim)! & MODIFIED) !== 0) modifiedOnDisk.add(victim);
      resident.delete(victim);
      for (const [other, bits] of resident) resident.set(other, bits & MODIFIED);
    }
    resident.set(page, modifiedOnDisk.has(page) ? MODIFIED : 0);
  }
}
