// The text files are streamed, so their column widths must be known before the first row.

export interface Extents {
  largestJobId: number;
  largestSize: number;
}

export function extentsOf(jobs: readonly { jobId: number; sizeBytes: number }[]): Extents {
  return {
    largestJobId: jobs.reduce((largest, job) => Math.max(largest, job.jobId), 0),
    largestSize: jobs.reduce((largest, job) => Math.max(largest, job.sizeBytes), 0),
  };
}
