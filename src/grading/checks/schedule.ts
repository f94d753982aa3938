// The schedule check, off by default: the exact order of jobs, frames and snapshots under the pinned settings.

import { simulate } from '../../machine/simulate.js';
import { type Case, type Check, finding } from './check.js';

interface Part {
  credit: number;
  finding: string | null;
}

export const schedule: Check = {
  name: 'Schedule',
  judge(theCase) {
    const { workload, settings, submission, jobs } = theCase;
    const run = simulate(workload, settings);
    const written = jobs.flatMap(({ lines }) => lines).sort((a, b) => a.line - b.line);
    const delivered = run.jobs.filter(({ outcome }) => outcome !== 'rejected');
    // As in the utilization check, one more snapshot at the end is no fault.
    const snapshots = submission.utilization.slice(
      0,
      submission.utilization.length === run.snapshots.length + 1 ? -1 : undefined,
    );

    const parts = [
      compare(
        'The order of jobs in mem_stat',
        written,
        delivered,
        (line, job) => line.jobId === job.jobId,
        (job) => `job ${job.jobId}`,
        theCase,
      ),
      compare(
        'The order and frames of the trace',
        submission.trace,
        run.trace,
        (line, row) => line.jobId === row.jobId && line.frame === row.frame && (line.page ?? row.page) === row.page,
        (row) => `job ${row.jobId} to load page ${row.page} into frame ${row.frame}`,
        theCase,
      ),
      compare(
        'The utilization',
        snapshots,
        run.snapshots,
        (line, snapshot) =>
          line.free.some(([lowest, highest]) => lowest <= snapshot.freeFrames && snapshot.freeFrames <= highest),
        (snapshot) => `${snapshot.freeFrames} free frames`,
        theCase,
      ),
    ].filter((part) => part !== null);
    return {
      credit: parts.length === 0 ? null : parts.reduce((total, part) => total + part.credit, 0) / parts.length,
      findings: parts.flatMap((part) => part.finding ?? []).map((text) => finding(text)),
    };
  },
};

/** Credit runs up to the first difference, since everything after one follows from it. */
function compare<Line extends { line: number }, Row>(
  subject: string,
  lines: readonly Line[],
  rows: readonly Row[],
  agree: (line: Line, row: Row) => boolean,
  describe: (row: Row) => string,
  { expected }: Case,
): Part | null {
  if (rows.length === 0) return null;
  let count = 0;
  while (count < lines.length && count < rows.length && agree(lines[count]!, rows[count]!)) count++;
  const credit = count / Math.max(lines.length, rows.length);
  const place = count < lines.length ? `first differs at line ${lines[count]!.line}` : 'ends too soon';
  return {
    credit,
    finding:
      credit === 1 ? null : `${subject} ${place}${expected(count < rows.length ? describe(rows[count]!) : 'no more')}.`,
  };
}
