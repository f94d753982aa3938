// Where a job's trace first goes wrong, told as a teaching assistant would tell it.

import { READ, WRITE } from '../machine/reference-string.js';
import type { Settings } from '../machine/settings.js';
import { type ResidentPage, residentPagesOf } from '../report/resident-pages.js';
import { statusInWords } from '../report/wording.js';
import type { TraceLine } from '../submission/records.js';
import type { Divergence, ShownRow } from './grade-schema.js';
import { pagerFor, type Version } from './model/version.js';
import type { JobWork } from './model/work.js';

const MAX_RESIDENT_SHOWN = 32;

/** Null if the version would write just these rows. */
export function findDivergence(
  work: JobWork,
  version: Version,
  settings: Settings,
  showExpected: boolean,
): Divergence | null {
  const { rows } = pagerFor(version, settings)(work, { stopsAtWrongRow: true });
  const index = rows.rightLinesOf(work.trace);
  if (index === rows.length && index === work.trace.length) return null;

  const { jobId, references } = work.job;
  const line = work.trace[index];
  const written = line === undefined ? null : shownRowOf(line);
  const theirs = line === undefined ? 'Your trace has no row for it.' : `Your line ${line.line}: ${inWords(written!)}.`;
  const place = { jobId, line: line?.line ?? null, written };
  if (index >= rows.length)
    return {
      ...place,
      reference: null,
      expected: null,
      message: `Job ${jobId} has a row after its last fault.\n  ${theirs}`,
    };

  const position = rows.positionAt(index);
  const expected = showExpected ? rows.rowAt(index) : null;
  const answer = expected === null ? [] : [`Expected: ${inWords(expected)}.`];
  if (expected !== null && expected.victimPage !== null)
    answer.unshift(`Resident: ${residentInWords(residentAt(work, version, settings, index))}`);
  const message = [
    `Job ${jobId} first goes wrong at reference ${position + 1}, ${references.textAt(position)}.`,
    ...answer,
    theirs,
  ].join('\n  ');
  return { ...place, reference: position + 1, expected, message };
}

/** Which page's bits the faulty version has wrong when the rows part, and the reference that should have decided them. */
export function wrongBitsAt(
  { reference }: Divergence,
  work: JobWork,
  mended: Version,
  faulty: Version,
  settings: Settings,
): string | null {
  const index = pagerFor(mended, settings)(work, { stopsAtWrongRow: true }).rows.rightLinesOf(work.trace);
  const theirs = new Map(residentAt(work, faulty, settings, index).map(({ page, modified }) => [page, modified]));
  const wrong = residentAt(work, mended, settings, index).filter(
    ({ page, modified }) => theirs.get(page) === !modified,
  );
  const { page, modified } = wrong.find((one) => one.page === work.trace[index]?.victim) ?? wrong[0] ?? {};
  const { references } = work.job;
  let position = (reference ?? 0) - 2;
  while (
    position >= 0 &&
    !(references.pageAt(position) === page && references.codeAt(position) === (modified === true ? WRITE : READ))
  )
    position--;
  if (position < 0) return null;
  return `Reference ${position + 1}, ${references.textAt(position)}, leaves page ${page} ${modified === true ? 'modified, but in your program it is clean' : 'clean, but in your program it is modified'}.`;
}

function residentAt(work: JobWork, version: Version, settings: Settings, row: number): ResidentPage[] {
  let resident: ResidentPage[] = [];
  pagerFor(version, settings)(work, {
    stopsAtWrongRow: true,
    onRow(index, pageTable) {
      if (index === row) resident = residentPagesOf(pageTable);
    },
  });
  return resident;
}

function residentInWords(resident: ResidentPage[]): string {
  const pages = resident.slice(0, MAX_RESIDENT_SHOWN).map(({ page, referenced, modified }) => {
    const bits = (referenced ? 'R' : '') + (modified ? 'M' : '');
    return bits === '' ? page : `${page}[${bits}]`;
  });
  return `pages ${pages.join(' ')}${resident.length > MAX_RESIDENT_SHOWN ? ' …' : ''} (R referenced, M modified).`;
}

export function shownRowOf({ page, victim, referenced, modified }: TraceLine): ShownRow {
  const bit = (value: boolean | undefined): boolean | null => (victim === null ? null : (value ?? null));
  return { page: page ?? null, victimPage: victim, victimReferenced: bit(referenced), victimModified: bit(modified) };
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
