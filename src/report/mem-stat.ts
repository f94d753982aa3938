// The mem_stat file: a line for each job, the cause of each bad end, and the utilization snapshots between them.

import type { JobReport, Snapshot } from '../machine/results.js';
import type { Settings } from '../machine/settings.js';
import { Columns } from './columns.js';
import type { Extents } from './extents.js';
import { counted } from './wording.js';

const NORMAL = 'normal termination';
const ABNORMAL = 'abnormal termination';
const COUNT_WIDTH = 8;

/** Why the job did not end normally, or null if it did. */
function causeOf({ row, offendingReference }: JobReport, settings: Settings): string | null {
  const reference = `reference ${row.referencesExecuted + 1}, ${offendingReference},`;
  switch (row.reason) {
    case null:
      return null;
    case 'illegal-code':
      return `illegal instruction: ${reference} has a code other than p, r or w`;
    case 'address-out-of-range':
      return `addressing error: ${reference} is outside the page table (0 to ${settings.pageTableEntries - 1})`;
    case 'invalid-page':
      return `memory fault: ${reference} is outside the job's pages (0 to ${row.pages - 1})`;
    case 'too-large':
      return row.pages > settings.pageTableEntries
        ? `rejected as too large: it has ${row.pages} pages, and a page table holds ${settings.pageTableEntries}`
        : `rejected as too large: its allotment is more than the ${counted(settings.frames, 'frame')} of memory`;
  }
}

/** How one format words each part of the file. */
export interface MemStatLayout {
  header(): string;
  jobLines(report: JobReport): string;
  snapshotLine(snapshot: Snapshot): string;
}

/** Puts each snapshot after the job whose delivery it follows. */
export class MemStatText {
  private readonly pendingSnapshots = new Map<number, Snapshot>();
  private delivered = 0;

  constructor(private readonly layout: MemStatLayout) {}

  header(): string {
    return this.layout.header();
  }

  /** The next jobs' lines. Each snapshot must be given no later than the job that it follows. */
  lines(reports: readonly JobReport[], snapshots: readonly Snapshot[]): string {
    for (const snapshot of snapshots) this.pendingSnapshots.set(snapshot.delivered, snapshot);
    return reports.map((report) => this.layout.jobLines(report) + this.snapshotAfter(report)).join('');
  }

  private snapshotAfter({ row }: JobReport): string {
    if (row.outcome === 'rejected') return '';
    const snapshot = this.pendingSnapshots.get(++this.delivered);
    this.pendingSnapshots.delete(this.delivered);
    return snapshot === undefined ? '' : this.layout.snapshotLine(snapshot);
  }
}

export class MemStatColumns implements MemStatLayout {
  private readonly columns: Columns;

  constructor(
    extents: Extents,
    private readonly settings: Settings,
  ) {
    this.columns = new Columns([
      { heading: ['', 'Outcome'], width: ABNORMAL.length, align: 'left' },
      { heading: ['', 'Job'], width: String(extents.largestJobId).length },
      { heading: ['Size', '(bytes)'], width: String(extents.largestSize).length },
      { heading: ['Frames', 'allocated'] },
      { heading: ['Internal', 'fragmentation'] },
      { heading: ['Reference', 'length'] },
      { heading: ['Page', 'faults'], width: COUNT_WIDTH },
      { heading: ['Clean', 'replaced'] },
      { heading: ['Dirty', 'replaced'] },
    ]);
  }

  header(): string {
    return this.columns.header();
  }

  jobLines(report: JobReport): string {
    const { row } = report;
    const cause = causeOf(report, this.settings);
    const line = this.columns.row([
      row.outcome === 'normal' ? NORMAL : ABNORMAL,
      row.jobId,
      row.sizeBytes,
      row.framesAllotted,
      row.fragmentationBytes,
      row.referenceCount,
      row.pageFaults,
      row.cleanReplacements,
      row.dirtyReplacements,
    ]);
    return cause === null ? line : `${line}    ${cause}\n`;
  }

  snapshotLine(snapshot: Snapshot): string {
    const { frames } = this.settings;
    const free = `free ${snapshot.freeFrames}/${frames} = ${snapshot.freeRatio.toFixed(3)}`;
    const occupied = `occupied ${snapshot.occupiedFrames}/${frames} = ${snapshot.occupiedRatio.toFixed(3)}`;
    return `    memory utilization after ${counted(snapshot.delivered, 'job')}: ${free}, ${occupied}\n`;
  }
}
