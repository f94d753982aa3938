// Where a job's trace first departs from the right one, told as a teaching assistant would tell it.

import type { Settings } from '../machine/settings.js';
import { type ResidentPage, residentPagesOf } from '../report/resident-pages.js';
import { statusInWords } from '../report/wording.js';
import type { TraceLine } from '../submission/records.js';
import type { JudgedJob } from './checks/check.js';
import type { Divergence, ShownRow } from './grade-schema.js';
import { pageJob } from './model/pager.js';
import { agreeingLines } from './model/work.js';

const MAX_RESIDENT_SHOWN = 32;

export interface DivergenceContext {
  /** With the student's reading. */
  settings: Settings;
  followsStudent: boolean;
  /** The index of the fault that the job's first line stands for. */
  firstFault: number;
  showExpected: boolean;
}

/** A wrong page or victim comes before a wrong status, which does not change what happens next. */
export function findDivergence(job: JudgedJob, context: DivergenceContext): Divergence | null {
  const { faults } = job.paging;
  const { pages, rows } = agreeingLines(job, job.paging, context.firstFault);
  const wrongStatus = job.trace
    .slice(0, pages)
    .findIndex((line, index) => !faults.hasStatusOf(context.firstFault + index, line));
  if (pages === rows) return wrongStatus < 0 ? null : describe(job, wrongStatus, context);

  const divergence = describe(job, pages, context);
  if (wrongStatus < 0) return divergence;
  const earlier = `reference ${faults.positionAt(context.firstFault + wrongStatus) + 1} (line ${job.trace[wrongStatus]!.line})`;
  return {
    ...divergence,
    message: `${divergence.message}\n  Before that, the victim's status is wrong at ${earlier}.`,
  };
}

function describe(job: JudgedJob, lineIndex: number, context: DivergenceContext): Divergence {
  const { jobId, references } = job.job;
  const { faults } = job.paging;
  const faultIndex = context.firstFault + lineIndex;
  const line = job.trace[lineIndex];
  const written = line === undefined ? null : shownRowOf(line);
  const theirs = line === undefined ? 'Your trace has no row for it.' : `Your line ${line.line}: ${inWords(written!)}.`;
  const place = { jobId, line: line?.line ?? null, written };
  if (faultIndex >= faults.length) {
    return {
      ...place,
      reference: null,
      expected: null,
      message: `Job ${jobId} has a row after its last fault.\n  ${theirs}`,
    };
  }

  const position = faults.positionAt(faultIndex);
  const expected = context.showExpected ? faults.rowAt(faultIndex) : null;
  const answer =
    expected === null
      ? []
      : [`Resident: ${residentInWords(residentAt(job, faultIndex, context))}`, `Expected: ${inWords(expected)}.`];
  const message = [
    `Job ${jobId} departs at reference ${position + 1}, ${references.textAt(position)}.`,
    ...answer,
    theirs,
  ].join('\n  ');
  return { ...place, reference: position + 1, expected, message };
}

function residentAt(
  { job, replacements }: JudgedJob,
  faultIndex: number,
  { settings, followsStudent }: DivergenceContext,
): ResidentPage[] {
  let resident: ResidentPage[] = [];
  pageJob(job, settings, {
    follow: followsStudent ? replacements : [],
    onFault(index, pageTable) {
      if (index === faultIndex) resident = residentPagesOf(pageTable);
    },
  });
  return resident;
}

function residentInWords(resident: ResidentPage[]): string {
  if (resident.length === 0) return 'no page yet.';
  const pages = resident.slice(0, MAX_RESIDENT_SHOWN).map(({ page, referenced, modified }) => {
    const bits = (referenced ? 'R' : '') + (modified ? 'M' : '');
    return bits === '' ? page : `${page}[${bits}]`;
  });
  return `pages ${pages.join(' ')}${resident.length > MAX_RESIDENT_SHOWN ? ' …' : ''} (R referenced, M modified).`;
}

function shownRowOf({ page, victim, referenced, modified }: TraceLine): ShownRow {
  const bit = (value: boolean | undefined): boolean | null => (victim === null ? null : (value ?? null));
  const whole = (value: number | null | undefined): number | null => (Number.isSafeInteger(value) ? value! : null);
  return {
    page: whole(page),
    victimPage: whole(victim),
    victimReferenced: bit(referenced),
    victimModified: bit(modified),
  };
}

function inWords({ page, victimPage, victimReferenced, victimModified }: ShownRow): string {
  const placed = page === null ? 'a page' : `page ${page}`;
  if (victimPage === null) return `${placed} goes into a free frame`;
  const status =
    victimReferenced === null || victimModified === null
      ? 'no full status given'
      : statusInWords(victimReferenced, victimModified);
  return `${placed} replaces page ${victimPage} (${status})`;
}
