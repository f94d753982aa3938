// The trace check: the placed page, the victim and its status in each of a job's rows.

import type { TraceLine } from '../../submission/records.js';
import type { Faults } from '../model/faults.js';
import { type Check, type JudgedJob, ofEmptyFile, overJobs } from './check.js';
import { followsString } from './follows-string.js';

/** Of a row's credit, the part for its pages. The rest is for the victim's status. */
const PAGES_SHARE = 0.75;
/** Rows are matched by a table of this many cells at most. Beyond it, only the common start and end count. */
const MAX_CELLS = 4_000_000;

export const trace: Check = {
  name: 'Trace',
  judge({ jobs, jobIds, submission, divergences, tracesPlacements }) {
    const strays = submission.trace.filter(({ jobId }) => !jobIds.has(jobId));
    const traced = jobs.filter((job) => job.paging.faults.length + job.trace.length > 0);
    const { credit } = overJobs(traced, (job) => [creditOfJob(job)], Math.min(strays.length, 1));
    const findings = [
      ...(tracesPlacements ? [] : ['No page placed in a free frame is listed. The replacements are graded.']),
      ...divergences.map(({ message }) => message),
      ...strays.slice(0, 1).map(({ line, jobId }) => `Line ${line}: the input has no job ${jobId}.`),
    ];
    return ofEmptyFile({ credit, findings }, submission.trace, 'the trace');
  },
};

/** Dividing by the longer list makes extra rows cost as much as missing ones. */
function creditOfJob(job: JudgedJob): number {
  const { faults } = job.paging;
  const share = matchedRows(job.trace, faults) / Math.max(job.trace.length, faults.length);
  // A few rows of any trace match by luck.
  return share >= 0.5 || followsString(job) ? share : 0;
}

/** The credit of the best way to match the lines, in order, with the faults. One slip then costs one row. */
function matchedRows(lines: readonly TraceLine[], faults: Faults): number {
  const creditOf = (line: number, fault: number): number => {
    if (!faults.hasPagesOf(fault, lines[line]!)) return 0;
    return faults.hasStatusOf(fault, lines[line]!) ? 1 : PAGES_SHARE;
  };
  let [start, lineEnd, faultEnd, total] = [0, lines.length, faults.length, 0];
  while (start < lineEnd && start < faultEnd && creditOf(start, start) > 0) total += creditOf(start, start++);
  while (start < lineEnd && start < faultEnd && creditOf(lineEnd - 1, faultEnd - 1) > 0)
    total += creditOf(--lineEnd, --faultEnd);
  if ((lineEnd - start) * (faultEnd - start) > MAX_CELLS) return total;

  const best = new Float64Array(faultEnd - start + 1);
  for (let line = start; line < lineEnd; line++) {
    for (let column = 1, diagonal = 0; column < best.length; column++) {
      const above = best[column]!;
      best[column] = Math.max(above, best[column - 1]!, diagonal + creditOf(line, start + column - 1));
      diagonal = above;
    }
  }
  return total + best.at(-1)!;
}
