// A stored class as its gradebook, its summary and its feedback.

import { type GradebookEntry, gradebookCsv } from '../../course/gradebook.js';
import { fileStems, studentKey } from '../../course/students.js';
import { type ClassSummary, classSummary } from '../../course/summary.js';
import { writeZip } from '../../input/archive/write-zip.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { type SiteGradebook, siteGradebook, siteOfExport } from '../../platforms/sites/gradebooks.js';
import type { GradebookSite } from '../../platforms/sites/site-names.js';
import type { StoredAssignment } from '../../store/assignments.js';
import { hasEnded } from '../../store/runs.js';
import { readEntry } from '../../store/submission-grades.js';
import { listSubmissions, type StoredSubmission } from '../../store/submissions.js';
import { FEEDBACK_FORMATS, type FeedbackFormat } from '../feedback-formats.js';
import { readStored } from './stored-run.js';

export interface StoredClass extends Pick<StoredAssignment, 'key' | 'outline'> {
  databasePath: string;
}

const OLDER_OVERRIDE = 'Newer files have come since the override was made.';

/** By name, and then by id. */
function readClass(stored: StoredClass): { submission: StoredSubmission; entry: GradebookEntry }[] {
  const students = readStored(stored, (db, key) =>
    listSubmissions(db, key).map((submission) => ({ submission, entry: readEntry(db, submission, stored.outline) })),
  );
  return students.sort((a, b) => (studentKey(a.entry) < studentKey(b.entry) ? -1 : 1));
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
  const entries = readClass(stored).map(({ submission, entry }) =>
    submission.isOverrideOlder ? { ...entry, notes: [...entry.notes, OLDER_OVERRIDE] } : entry,
  );
  if (format === 'csv') return { format, csv: gradebookCsv(entries), unmatched: [], absent: [], notes: [] };
  return { format, ...siteGradebook(format, entries, { title: stored.outline.title, exported, column }) };
}

/** Those who are still to be graded are counted, and are in nothing else. */
export function summariseClass(stored: StoredClass): ClassSummary & { pending: number } {
  const students = readClass(stored);
  const entries = students.filter(({ submission }) => hasEnded(submission)).map(({ entry }) => entry);
  return { ...classSummary(entries), students: students.length, pending: students.length - entries.length };
}

export function classFeedback({ format, ...stored }: StoredClass & { format: FeedbackFormat }): Uint8Array {
  const { extension, write } = FEEDBACK_FORMATS[format];
  const entries = readClass(stored).map(({ entry }) => entry);
  return writeZip(
    fileStems(entries).map((stem, index) => ({
      name: `${stem}.${extension}`,
      bytes: Buffer.from(write(entries[index]!, stored.outline.title)),
    })),
  );
}
