// A stored class as its gradebook, its summary and its feedback.

import { fileStems } from '../../course/file-names.js';
import { type GradebookEntry, gradebookCsv } from '../../course/gradebook.js';
import { type ClassSummary, classSummary } from '../../course/summary.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { FeedbackFormat } from '../../platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../../platforms/formats.js';
import { type SiteGradebook, siteGradebook, siteOfExport } from '../../platforms/sites/gradebooks.js';
import type { GradebookSite } from '../../platforms/sites/site-names.js';
import type { StoredAssignment } from '../../store/assignments.js';
import { courseIn } from '../../store/class-in-database.js';
import { hasEnded } from '../../store/runs.js';
import { listSubmissions } from '../../store/submissions.js';
import { readStored } from './stored-run.js';

export interface StoredClass extends Pick<StoredAssignment, 'key' | 'outline'> {
  databasePath: string;
}

function readEntries(stored: StoredClass): GradebookEntry[] {
  return readStored(stored, (db) => courseIn(db, stored).entries());
}

export interface GradebookRequest {
  /** By default it is that of the export's site, or else pagelab's own. */
  format?: GradebookSite | 'csv';
  /** The gradebook as a site exported it, to fill in. */
  exported?: BundleFile;
  column?: string;
}

export type ClassGradebook = SiteGradebook & { format: NonNullable<GradebookRequest['format']> };

export function classGradebook({
  format: wanted,
  exported,
  column,
  ...stored
}: StoredClass & GradebookRequest): ClassGradebook {
  const format = wanted ?? (exported === undefined ? 'csv' : siteOfExport(exported));
  const entries = readEntries(stored);
  if (format === 'csv') return { format, csv: gradebookCsv(entries), unmatched: [], absent: [], notes: [] };
  const { title, blankGrade } = stored.outline;
  return { format, ...siteGradebook(format, entries, { title, maxScore: blankGrade.maxScore, exported, column }) };
}

/** Students who are still to be graded count in `students` and `pending`, and in nothing else. */
export function summariseClass(stored: StoredClass): ClassSummary & { pending: number } {
  return readStored(stored, (db, key) => {
    const submissions = listSubmissions(db, key);
    const entries = courseIn(db, stored).entries(submissions.filter(hasEnded).map(({ record }) => record));
    const summary = classSummary(entries, stored.outline.blankGrade.maxScore);
    return { ...summary, students: submissions.length, pending: submissions.length - entries.length };
  });
}

export function classFeedback({ format, ...stored }: StoredClass & { format: FeedbackFormat }): Uint8Array {
  const { extension, write } = FEEDBACK_FORMATS[format];
  const entries = readEntries(stored);
  return writeZip(
    fileStems(entries).map((stem, index) => ({
      name: `${stem}.${extension}`,
      bytes: Buffer.from(write(entries[index]!, stored.outline.title)),
    })),
  );
}
