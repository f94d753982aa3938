// What a replacement policy is. A policy only chooses; the LOADER evicts.

import type { PageTable } from '../page-table.js';
import type { ReferenceString } from '../reference-string.js';
import type { Settings } from '../settings.js';

/** The part of a PCB that a policy may see. */
export interface PagedJob {
  readonly jobId: number;
  readonly pages: number;
  readonly references: ReferenceString;
  readonly pageTable: PageTable;
  /** For a job whose page table is not in the order of its page numbers. */
  isLowerPage?(page: number, other: number): boolean;
}

/** Serves one job, from its admission to its end. */
export interface Policy {
  /** One of the job's resident pages. Called only when the job holds its whole allotment. */
  chooseVictim(): number;
  /** Whether the policy itself has no preference between two resident pages. Without this, it always has one. */
  ties?(page: number, other: number): boolean;
  /** True if the policy clears reference bits itself, so a replacement must leave them alone. */
  readonly managesReferenceBits?: boolean;
}

export type PolicyClass = new (job: PagedJob, settings: Settings) => Policy;
