// The standard format: a fixed first line, then rows of plain fields that one printf can write.

import type { JobRow, Snapshot, TraceRow } from '../machine/results.js';
import type { RunResult } from '../machine/simulate.js';
import { type MemStatLayout, MemStatText } from './mem-stat.js';

export interface TextFiles {
  memStat: string;
  trace: string;
}

export const STANDARD_FIRST_LINES: TextFiles = { memStat: 'pagelab mem_stat', trace: 'pagelab trace' };

const JOB_KEY = '# job ID normal|abnormal|rejected SIZE FRAMES FRAGMENTATION LENGTH FAULTS CLEAN DIRTY';
const SNAPSHOT_KEY = '# snapshot FREE OCCUPIED, as shares of all frames';
const TRACE_KEY = '# JOB PAGE FRAME VICTIM REFERENCED MODIFIED; a free frame has victim -1 and bits 0 0';

/** The format by example, for feedback and for the project text. */
export const STANDARD_EXAMPLES: TextFiles = {
  memStat: `${STANDARD_FIRST_LINES.memStat}
${JOB_KEY}
job 1 normal 19399 19 57 1003 90 68 3
${SNAPSHOT_KEY}
snapshot 0.8125 0.1875
`,
  trace: `${STANDARD_FIRST_LINES.trace}
${TRACE_KEY}
2 19 1 -1 0 0
2 8 1 19 1 0
`,
};

const MIN_DECIMALS = 4;

function jobLine(row: JobRow): string {
  const sizes = [row.sizeBytes, row.framesAllotted, row.fragmentationBytes, row.referenceCount];
  const counts = [row.pageFaults, row.cleanReplacements, row.dirtyReplacements];
  return `job ${row.jobId} ${row.outcome} ${sizes.join(' ')} ${counts.join(' ')}\n`;
}

/** A large memory gets more decimals, so that a share always stands for one number of frames. */
function snapshotLine({ freeFrames, occupiedFrames, freeRatio, occupiedRatio }: Snapshot): string {
  const decimals = Math.max(MIN_DECIMALS, String(freeFrames + occupiedFrames).length + 1);
  return `snapshot ${freeRatio.toFixed(decimals)} ${occupiedRatio.toFixed(decimals)}\n`;
}

function traceLine({ jobId, page, frame, victimPage, victimReferenced, victimModified }: TraceRow): string {
  return `${jobId} ${page} ${frame} ${victimPage ?? -1} ${Number(victimReferenced)} ${Number(victimModified)}\n`;
}

export const STANDARD_MEM_STAT: MemStatLayout = {
  header: () => `${STANDARD_FIRST_LINES.memStat}\n${JOB_KEY}\n${SNAPSHOT_KEY}\n`,
  jobLines: ({ row }) => jobLine(row),
  snapshotLine,
};

export const STANDARD_TRACE = {
  header: (): Buffer => Buffer.from(`${STANDARD_FIRST_LINES.trace}\n${TRACE_KEY}\n`),
  lines: (rows: readonly TraceRow[]): Buffer => Buffer.from(rows.map(traceLine).join('')),
};

export function standardFiles({ jobs, trace, snapshots }: Omit<RunResult, 'summary'>): TextFiles {
  const memStat = new MemStatText(STANDARD_MEM_STAT);
  const reports = jobs.map((row) => ({ row, offendingReference: null }));
  return {
    memStat: memStat.header() + memStat.lines(reports, snapshots),
    trace: Buffer.concat([STANDARD_TRACE.header(), STANDARD_TRACE.lines(trace)]).toString(),
  };
}
