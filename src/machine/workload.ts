// The machine's input: the lines of `arrivals`, each with its reference string.

import type { ReferenceString } from './reference-string.js';

export interface JobRequest {
  readonly jobId: number;
  readonly sizeBytes: number;
  readonly file: string;
  readonly references: ReferenceString;
}

/** The line `0 0`: nothing arrives at this point in time. */
export const NO_ARRIVAL = null;
export type Arrival = JobRequest | typeof NO_ARRIVAL;

export interface Workload {
  readonly arrivals: readonly Arrival[];
}

export function jobsOf(workload: Workload): JobRequest[] {
  return workload.arrivals.filter((arrival) => arrival !== NO_ARRIVAL);
}

/** Jobs that share a file each count its references. */
export function totalReferences(workload: Workload): number {
  return jobsOf(workload).reduce((total, job) => total + job.references.length, 0);
}
