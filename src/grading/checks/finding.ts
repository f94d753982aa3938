// One thing that a check found wrong: what it is about, as data, and how to say it to the student.

import type { JobStatistic, Records, TraceLine } from '../../submission/records.js';
import { type TextBlock, textBlock } from '../feedback/blocks.js';
import type { PagedWork } from '../model/version.js';

export const ROW_FIELDS = ['page', 'victim', 'status'] as const;

/** `jobId` stands for a job's whole line or rows, and `order` for the order in which jobs ended. */
export type Field = JobStatistic | (typeof ROW_FIELDS)[number] | 'ending' | 'jobId' | 'order' | 'frame' | 'ratio';

export interface About {
  /** Something `missing` is a field of `line`, or, with no line, a whole job, row or snapshot. */
  kind: 'wrong' | 'missing' | 'extra';
  part: keyof Records;
  field: Field;
  jobIds: number[];
  line: number | null;
  /** An ending is true if normal, a victim is null for a free frame, and a status is 2 × referenced + modified. */
  written?: number | boolean | null;
  expected?: number | boolean | null;
}

export interface Finding {
  about: About;
  /** The same for the same fault under any version of the machine. */
  key: string;
  /** Called only if the finding is shown, since it may run the job again. */
  describe: () => TextBlock;
}

/** What is known of a finding apart from its jobs. */
export type Claim = Omit<About, 'jobIds'>;

/** A finding about no one job, or about several. */
export function finding(claim: Claim & Partial<About>, text: string, key = text): Finding {
  return { about: { jobIds: [], ...claim }, key, describe: () => textBlock(text) };
}

export function jobFinding({ job: { jobId } }: PagedWork, claim: Claim, text: () => string): Finding {
  return {
    about: { ...claim, jobIds: [jobId] },
    key: `${jobId} ${claim.part} ${claim.field}`,
    describe: () => textBlock(`Job ${jobId}: ${text()}`),
  };
}

/** Whether nothing that was written is wrong, and whole lines are missing. */
export const isAbsence = ({ about }: Finding): boolean => about.kind === 'missing' && about.line === null;

/** How a line of a job's trace differs from the row with this index, which the job should have written there. */
export function rowClaim({ paging: { rows } }: PagedWork, index: number, written: TraceLine | undefined): Claim {
  if (written === undefined) return { kind: 'missing', part: 'trace', field: 'page', line: null };
  const { line, page, victim, referenced, modified } = written;
  if (index >= rows.kept) return { kind: 'extra', part: 'trace', field: 'page', line, written: page };

  const differs = (field: Field, value: About['written'], expected: About['expected']): Claim => {
    return { kind: value === undefined ? 'missing' : 'wrong', part: 'trace', field, line, written: value, expected };
  };
  const row = rows.rowAt(index);
  if (page !== row.page && (page !== undefined || victim === null)) return differs('page', page, row.page);
  if (victim !== row.victimPage) return differs('victim', victim, row.victimPage);
  const statusOf = (r?: boolean | null, m?: boolean | null): number | undefined =>
    typeof r === 'boolean' && typeof m === 'boolean' ? 2 * Number(r) + Number(m) : undefined;
  return differs('status', statusOf(referenced, modified), statusOf(row.victimReferenced, row.victimModified));
}
