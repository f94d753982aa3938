// The trace check: the placed page, the victim and its status in each of a job's rows.

import type { TraceLine } from '../../submission/records.js';
import type { Faults } from '../model/faults.js';
import type { PagedWork } from '../model/version.js';
import { type Check, overJobs, strayFinding, tracedJobs } from './check.js';
import { rowClaim } from './finding.js';
import { followsString } from './follows-string.js';

/** Of a row's credit, the part for its pages. The rest is for the victim's status. */
const PAGES_SHARE = 0.75;
/** A line is matched only with rows at most this far from where it would stand, which keeps the time linear. */
const MAX_MATCH_DISTANCE = 96;
/** A few rows of any trace match by luck, so below this share a trace must also follow the job's string. */
const MAX_LUCKY_SHARE = 0.5;

export const trace: Check = {
  name: 'Trace',
  judge(compared) {
    const stray = compared.submission.trace.find(({ jobId }) => !compared.facts.has(jobId));
    const [jobs, absent] = tracedJobs(compared);
    const { credit, findings } = overJobs(jobs, { ...absent, strays: Number(stray !== undefined) }, (job) => {
      const share = creditOfJob(job);
      if (share === 1) return [1];
      const { jobId } = job.job;
      const index = job.paging.rows.rightLinesOf(job.trace);
      const about = { ...rowClaim(job, index, job.trace[index]), jobIds: [jobId] };
      return [share, { about, key: `${jobId} rows`, describe: () => compared.firstWrongRow(job) }];
    });
    return { credit, findings: stray === undefined ? findings : [...findings, strayFinding('trace', stray)] };
  },
};

/** Dividing by the longer list makes extra rows cost as much as missing ones. */
function creditOfJob(job: PagedWork): number {
  const { rows } = job.paging;
  const share = matchedRows(job.trace, rows) / Math.max(job.trace.length, rows.length);
  return share >= MAX_LUCKY_SHARE || followsString(job) ? share : 0;
}

/**
 * The credit of the best way to match the lines, in order, with the rows, so that one slip costs one row. It is a
 * weighted longest common subsequence, taken after the matching lines at both ends are set aside.
 */
function matchedRows(lines: readonly TraceLine[], rows: Faults): number {
  const creditOf = (line: number, row: number): number => {
    if (!rows.hasPagesOf(row, lines[line]!)) return 0;
    return rows.hasStatusOf(row, lines[line]!) ? 1 : PAGES_SHARE;
  };
  let start = 0;
  let lineEnd = lines.length;
  let rowEnd = rows.kept;
  let total = 0;
  while (start < lineEnd && start < rowEnd && creditOf(start, start) > 0) total += creditOf(start, start++);
  while (start < lineEnd && start < rowEnd && creditOf(lineEnd - 1, rowEnd - 1) > 0)
    total += creditOf(--lineEnd, --rowEnd);

  const best = new Float64Array(rowEnd - start + 1);
  let reached = 0;
  for (let line = start; line < lineEnd; line++) {
    const centre = Math.round(((line - start) * (rowEnd - start)) / (lineEnd - start));
    const first = Math.max(1, centre - MAX_MATCH_DISTANCE);
    const last = Math.min(best.length - 1, centre + MAX_MATCH_DISTANCE);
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
