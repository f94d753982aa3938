// The evidence behind points that were lost for the victims' statuses in an inferred trace.

import type { TraceLine } from '../../submission/records.js';
import type { PagedWork } from '../model/version.js';
import { Agreement, type Doubt, doubtAt } from './doubt.js';
import { rowsWithRightPages } from './row-evidence.js';

const UNREAD = "The words or codes for the victim's status were not understood.";
const UNCONFIRMED = "The victim's status seems wrong, but its words or codes may have been misread.";

const lacksStatus = ({ referenced, modified }: TraceLine): boolean =>
  referenced === undefined || modified === undefined;

/**
 * Here each wording is a column. A known mistake confirms nothing, since a word that is always misread looks just like
 * a bit that is always cleared. A wording that is right for other victims does.
 */
export class StatusEvidence {
  private readonly agreement = new Agreement();
  private readonly wordings = new Set<string>();
  private givesStatuses = false;

  constructor(jobs: PagedWork[]) {
    for (const job of jobs) {
      const rightRows = rowsWithRightPages(job);
      for (const [index, row] of job.trace.entries()) {
        if (row.victim === null) continue;
        const wording = row.source!.columnOf('status');
        this.wordings.add(wording.key);
        this.givesStatuses ||= !lacksStatus(row);
        if (index < rightRows) this.agreement.add(wording, job.paging.rows.hasStatusOf(index, row));
      }
    }
  }

  doubtAbout(job: PagedWork): Doubt | undefined {
    const bare = job.replacements.find(lacksStatus);
    if (bare !== undefined) {
      // A status is plainly absent if all replacements are worded alike, and have no number to spare.
      const hasSpare = bare.source!.leftovers().some(({ unknown }) => unknown.length > 0);
      return this.givesStatuses || this.wordings.size > 1 || hasSpare ? doubtAt('trace', bare.line, UNREAD) : undefined;
    }
    const isUnconfirmed = (row: TraceLine, index: number): boolean => {
      if (job.paging.rows.hasStatusOf(index, row)) return false;
      const wording = row.source!.columnOf('status');
      return !wording.isPlain && !this.agreement.holdsRepeatedly(wording);
    };
    const wrong = job.trace.slice(0, rowsWithRightPages(job)).find(isUnconfirmed);
    return wrong && doubtAt('trace', wrong.line, UNCONFIRMED);
  }
}
