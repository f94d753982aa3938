// Where a job's trace first goes wrong, told as a teaching assistant would tell it.

import { READ, WRITE } from '../machine/reference-string.js';
import type { Settings } from '../machine/settings.js';
import { type ResidentPage, residentPagesOf } from '../report/resident-pages.js';
import { statusInWords } from '../report/wording.js';
import type { TraceLine } from '../submission/records.js';
import { type TextBlock, textBlock, textBlocks } from './feedback/blocks.js';
import { blockText } from './feedback/plain-text.js';
import type { Divergence, ShownRow } from './grade-schema.js';
import { UNTRACED_PLACEMENTS } from './model/mistakes.js';
import { pagerFor, type Version } from './model/version.js';
import type { JobWork } from './model/work.js';

/** More pages than this would not fit on a line or two. */
const MAX_RESIDENT_SHOWN = 32;

interface WrongRow extends Omit<Divergence, 'message'> {
  /** Its index among the job's rows. */
  index: number;
  /** The version of the machine that writes another row there. */
  version: Version;
}

/** Finds and describes the first wrong row of each job of one program. */
export class Divergences {
  /** @param found The version of the machine that the program is, with its mistakes. */
  constructor(
    private readonly found: Version,
    private readonly settings: Settings,
    private readonly showExpected: boolean,
  ) {}

  /** As the grade publishes it. Null if the job's rows are right. */
  of(work: JobWork): Divergence | null {
    const wrong = this.find(work, this.mended());
    if (wrong === null) return null;
    const { jobId, line, written, reference, expected } = wrong;
    return { jobId, line, written, reference, expected, message: blockText(this.words(work, wrong, false, [])) };
  }

  /** The first row that `version` would not write, with the reference that explains it if there is one. */
  describe(work: JobWork, version: Version, omitsRows: boolean): TextBlock {
    const hasSeveralMistakes = version.mistakes.length === 0 && this.found.mistakes.length > 1;
    const wrong = (hasSeveralMistakes ? this.find(work, this.mended()) : null) ?? this.find(work, version);
    if (wrong === null) return textBlock(`Job ${work.job.jobId}'s rows are not all right.`);
    const isExplained = this.showExpected && this.found.mistakes.length > 0;
    return this.words(work, wrong, omitsRows, isExplained ? this.wrongModifiedBit(work, wrong) : []);
  }

  /** Without the program's mistakes, but for placements that it never lists: they would hide every other wrong row. */
  private mended(): Version {
    return { ...this.found, mistakes: this.found.mistakes.filter((mistake) => mistake === UNTRACED_PLACEMENTS) };
  }

  private find(work: JobWork, version: Version): WrongRow | null {
    const { rows } = pagerFor(version, this.settings)(work, { stopsAtWrongRow: true });
    const index = rows.rightLinesOf(work.trace);
    if (index === rows.length && index === work.trace.length) return null;
    const line = work.trace[index];
    const isDue = index < rows.length;
    return {
      jobId: work.job.jobId,
      line: line?.line ?? null,
      written: line === undefined ? null : shownRowOf(line),
      reference: isDue ? rows.positionAt(index) + 1 : null,
      expected: isDue && this.showExpected ? rows.rowAt(index) : null,
      index,
      version,
    };
  }

  private words(work: JobWork, wrong: WrongRow, omitsRows: boolean, causes: string[]): TextBlock {
    const { jobId, line, written, reference, expected, index, version } = wrong;
    const headline =
      reference === null
        ? `Job ${jobId} has a row after its last fault.`
        : `Job ${jobId} first goes wrong at reference ${reference}, ${work.job.references.textAt(reference - 1)}.`;
    const isReplacement = expected !== null && expected.victimPage !== null;
    const resident = isReplacement ? [`Resident: ${residentInWords(this.residentAt(work, version, index))}`] : [];
    const rows = [
      ...(expected === null ? [] : [`Expected: ${rowInWords(expected)}.`]),
      written === null ? 'Your trace has no row for it.' : `Your line ${line}: ${rowInWords(written)}.`,
    ];
    return textBlock(headline, textBlocks([...resident, ...(omitsRows ? [] : rows), ...causes]));
  }

  /** If the program has a page's modified bit wrong at this row, the earlier reference that should have decided it. */
  private wrongModifiedBit(work: JobWork, { reference, index, version }: WrongRow): string[] {
    const theirs = new Map(this.residentAt(work, this.found, index).map(({ page, modified }) => [page, modified]));
    const differing = this.residentAt(work, version, index).filter((one) => theirs.get(one.page) === !one.modified);
    const shown = differing.find(({ page }) => page === work.trace[index]?.victim) ?? differing[0];
    if (shown === undefined || reference === null) return [];
    const { page, modified } = shown;
    const { references } = work.job;
    const bits = modified ? 'modified, but in your program it is clean' : 'clean, but in your program it is modified';
    for (let position = reference - 2; position >= 0; position--)
      if (references.pageAt(position) === page && references.codeAt(position) === (modified ? WRITE : READ))
        return [`Reference ${position + 1}, ${references.textAt(position)}, leaves page ${page} ${bits}.`];
    return [];
  }

  private residentAt(work: JobWork, version: Version, row: number): ResidentPage[] {
    let resident: ResidentPage[] = [];
    pagerFor(version, this.settings)(work, {
      stopsAtWrongRow: true,
      onRow(index, pageTable) {
        if (index === row) resident = residentPagesOf(pageTable);
      },
    });
    return resident;
  }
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

function rowInWords({ page, victimPage, victimReferenced, victimModified }: ShownRow): string {
  const placed = page === null ? 'a page' : `page ${page}`;
  if (victimPage === null) return `${placed} goes into a free frame`;
  const status =
    victimReferenced === null || victimModified === null
      ? 'no full status given'
      : statusInWords(victimReferenced, victimModified);
  return `${placed} replaces page ${victimPage} (${status})`;
}
