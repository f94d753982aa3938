// The trace check: the placed page, the victim and its status in each of a job's rows.

import type { TraceLine } from '../../submission/records.js';
import type { Faults } from '../model/faults.js';
import type { PagedWork } from '../model/version.js';
import { type Check, finding, overJobs, tracedJobs } from './check.js';
import { followsString } from './follows-string.js';

/** Of a row's credit, the part for its pages. The rest is for the victim's status. */
const PAGES_SHARE = 0.75;
/** A line is matched only with rows this near to its place, which keeps the time linear. */
const BAND = 96;

export const trace: Check = {
  name: 'Trace',
  judge(theCase) {
    const stray = theCase.submission.trace.find(({ jobId }) => !theCase.facts.has(jobId));
    const [jobs, absent] = tracedJobs(theCase);
    const { credit, findings } = overJobs(jobs, { ...absent, strays: Number(stray !== undefined) }, (job) => {
      const share = creditOfJob(job);
      return share === 1 ? [1] : [share, { key: `${job.job.jobId} rows`, text: () => theCase.firstWrongRow(job) }];
    });
    return {
      credit,
      findings:
        stray === undefined
          ? findings
          : [...findings, finding(`Line ${stray.line}: the input has no job ${stray.jobId}.`)],
    };
  },
};

/** Dividing by the longer list makes extra rows cost as much as missing ones. */
function creditOfJob(job: PagedWork): number {
  const { rows } = job.paging;
  const share = matchedRows(job.trace, rows) / Math.max(job.trace.length, rows.length);
  // A few rows of any trace match by luck.
  return share >= 0.5 || followsString(job) ? share : 0;
}

/** The credit of the best way to match the lines, in order, with the rows. One slip then costs one row. */
function matchedRows(lines: readonly TraceLine[], rows: Faults): number {
  const creditOf = (line: number, row: number): number => {
    if (!rows.hasPagesOf(row, lines[line]!)) return 0;
    return rows.hasStatusOf(row, lines[line]!) ? 1 : PAGES_SHARE;
  };
  let [start, lineEnd, rowEnd, total] = [0, lines.length, rows.kept, 0];
  while (start < lineEnd && start < rowEnd && creditOf(start, start) > 0) total += creditOf(start, start++);
  while (start < lineEnd && start < rowEnd && creditOf(lineEnd - 1, rowEnd - 1) > 0)
    total += creditOf(--lineEnd, --rowEnd);

  const best = new Float64Array(rowEnd - start + 1);
  let reached = 0;
  for (let line = start; line < lineEnd; line++) {
    const centre = Math.round(((line - start) * (rowEnd - start)) / (lineEnd - start));
    const [first, last] = [Math.max(1, centre - BAND), Math.min(best.length - 1, centre + BAND)];
    best.fill(best[reached]!, reached + 1, last + 1);
    reached = last;
    for (let column = first, diagonal = best[first - 1]!; column <= last; column++) {
      const above = best[column]!;
      best[column] = Math.max(above, best[column - 1]!, diagonal + creditOf(line, start + column - 1));
      diagonal = above;
    }
  }
  return total + best[reached]!;
}
