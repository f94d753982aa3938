// Each student's feedback files in the --out folder.

import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { GradebookEntry } from '../../course/gradebook.js';
import { type AnyGrade, isProgramGrade } from '../../grading/any-grade.js';
import { saveFile } from '../../input/disk.js';
import type { FeedbackFormat, FormatName } from '../../platforms/format-names.js';
import { FEEDBACK_FORMATS } from '../../platforms/formats.js';

/** File systems refuse a longer name, so no feedback was ever written under one. */
const MAX_STEM_BYTES = 250;

export interface FeedbackFolders {
  students: string;
  html: string;
  /** Null if no student lost points for a reason that they may not see. */
  staff: string | null;
}

function foldersIn(out: string): Record<keyof FeedbackFolders, string> {
  return { students: join(out, 'feedback'), html: join(out, 'html'), staff: join(out, 'staff-feedback') };
}

function hasWithheldReasons(grade: AnyGrade): boolean {
  const tests = isProgramGrade(grade) ? grade.cases : grade.checks;
  return (
    grade.gradable && tests.some(({ visibility, score, maxScore }) => visibility !== 'visible' && score < maxScore)
  );
}

/** Removes the files with these names in any format, and leaves whatever else staff put there. */
export function removeFeedback(out: string, stems: readonly string[]): void {
  const { students, html, staff } = foldersIn(out);
  const extensions = new Set(Object.values(FEEDBACK_FORMATS).map(({ extension }) => extension));
  for (const stem of stems.filter((name) => basename(name) === name && Buffer.byteLength(name) < MAX_STEM_BYTES)) {
    const paths = [...extensions].map((extension) => join(students, `${stem}.${extension}`));
    for (const path of [...paths, join(html, `${stem}.html`), join(staff, `${stem}.txt`)])
      rmSync(path, { force: true });
  }
}

/** @param stems The file name of each entry, without an extension. */
export function writeFeedback(
  out: string,
  entries: readonly GradebookEntry[],
  stems: readonly string[],
  format: FormatName,
  title: string,
): FeedbackFolders {
  const folders = foldersIn(out);
  entries.forEach((entry, index) => {
    const save = (folder: string, formatName: FeedbackFormat, isForStaff = false): void => {
      const { extension, write } = FEEDBACK_FORMATS[formatName];
      saveFile(join(folder, `${stems[index]}.${extension}`), write({ ...entry, isForStaff }, title));
    };
    save(folders.students, format);
    save(folders.html, 'html');
    if (hasWithheldReasons(entry.grade)) save(folders.staff, 'text', true);
  });
  return { ...folders, staff: entries.some(({ grade }) => hasWithheldReasons(grade)) ? folders.staff : null };
}
