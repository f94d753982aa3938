// The schedule check, off by default: the exact order of jobs, frames and snapshots under the pinned settings.

import { simulate } from '../../machine/simulate.js';
import type { Records } from '../../submission/records.js';
import { type ComparedWork, type Check, expectedClause, type JobVerdict } from './check.js';
import { finding } from './finding.js';

/** The student's lines of one part, and the simulator's rows that they must equal. */
interface Sequence<Line, Row> {
  subject: string;
  part: keyof Records;
  lines: readonly Line[];
  rows: readonly Row[];
  agree: (line: Line, row: Row) => boolean;
  describe: (row: Row) => string;
}

export const schedule: Check = {
  name: 'Schedule',
  judge(compared) {
    const { workload, settings, submission, jobs } = compared;
    const run = simulate(workload, settings);
    // As in the utilization check, one more snapshot at the end is no fault.
    const hasLastSnapshot = submission.utilization.length === run.snapshots.length + 1;

    const verdicts = [
      compare(compared, {
        subject: 'The order of jobs in mem_stat',
        part: 'jobs',
        lines: jobs.flatMap(({ lines }) => lines).sort((a, b) => a.line - b.line),
        rows: run.jobs.filter(({ outcome }) => outcome !== 'rejected'),
        agree: (line, job) => line.jobId === job.jobId,
        describe: (job) => `job ${job.jobId}`,
      }),
      compare(compared, {
        subject: 'The order and frames of the trace',
        part: 'trace',
        lines: submission.trace,
        rows: run.trace,
        agree: (line, row) =>
          line.jobId === row.jobId && line.frame === row.frame && (line.page ?? row.page) === row.page,
        describe: (row) => `job ${row.jobId} to load page ${row.page} into frame ${row.frame}`,
      }),
      compare(compared, {
        subject: 'The utilization',
        part: 'utilization',
        lines: hasLastSnapshot ? submission.utilization.slice(0, -1) : submission.utilization,
        rows: run.snapshots,
        agree: ({ free }, { freeFrames }) => free.some(([low, high]) => low <= freeFrames && freeFrames <= high),
        describe: (snapshot) => `${snapshot.freeFrames} free frames`,
      }),
    ].filter((verdict) => verdict !== null);
    return {
      credit: verdicts.length === 0 ? null : verdicts.reduce((total, [credit]) => total + credit, 0) / verdicts.length,
      findings: verdicts.flatMap(([, ...findings]) => findings),
    };
  },
};

/** Credit runs up to the first difference, since everything after one follows from it. Null if no row is due. */
function compare<Line extends { line: number }, Row>(
  compared: ComparedWork,
  { subject, part, lines, rows, agree, describe }: Sequence<Line, Row>,
): JobVerdict | null {
  if (rows.length === 0) return null;
  let count = 0;
  while (count < lines.length && count < rows.length && agree(lines[count]!, rows[count]!)) count++;
  const credit = count / Math.max(lines.length, rows.length);
  if (credit === 1) return [1];
  const line = lines[count]?.line ?? null;
  const where = line === null ? 'ends too soon' : `first differs at line ${line}`;
  const expected = expectedClause(compared, count < rows.length ? describe(rows[count]!) : 'no more');
  const kind = line === null ? 'missing' : 'wrong';
  return [credit, finding({ kind, part, field: 'order', line }, `${subject} ${where}${expected}.`)];
}
