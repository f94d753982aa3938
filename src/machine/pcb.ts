// PCB: all that the system knows about a job in memory.

import { allotmentOf, pagesOf } from './allotment.js';
import { PageTable } from './page-table.js';
import type { ReferenceString } from './reference-string.js';
import { Replacer } from './replacer/replacer.js';
import type { Settings } from './settings.js';
import type { JobRequest } from './workload.js';

export class Pcb {
  readonly jobId: number;
  readonly references: ReferenceString;
  readonly pages: number;
  readonly allotment: number;
  readonly pageTable: PageTable;
  readonly replacer: Replacer;

  /** The index of the next reference, and so the number executed. */
  programCounter = 0;

  /** Counted from 0; the 2017 handout counts from 1. */
  subqueue = 0;
  turnsLeft = 0;
  wakeTime = 0;
  /** The links of the one PcbList that the job is on: a subqueue or the blocked list. */
  next: Pcb | null = null;
  previous: Pcb | null = null;

  pageFaults = 0;
  cleanReplacements = 0;
  dirtyReplacements = 0;
  dispatches = 0;
  blockedTime = 0;

  constructor(
    readonly request: JobRequest,
    readonly admittedAt: number,
    settings: Settings,
  ) {
    this.jobId = request.jobId;
    this.references = request.references;
    this.pages = pagesOf(request.sizeBytes, settings);
    this.allotment = allotmentOf(this.pages, settings);
    this.pageTable = new PageTable(settings.pageTableEntries, this.pages);
    this.replacer = new Replacer(this, settings);
  }

  get framesHeld(): number {
    return this.pageTable.residentPages.length;
  }
}
