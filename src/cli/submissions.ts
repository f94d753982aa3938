// Finds each student's submission in a class's folder.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isLitter } from '../bundle/bundle-file.js';
import { type Limits, pastLimit } from '../bundle/limits.js';
import { formatProblem, InputError } from '../bundle/problems.js';
import type { StudentFiles } from '../grading/layout/read-submission.js';
import { readOutputFolder } from '../grading/output-folder.js';
import { isOutputName, readOutputs } from '../grading/output-names.js';
import { onPath, readArchiveFiles } from './read-input.js';

const ARCHIVE = /^(.+?)\.(zip|tar|tar\.gz|tgz)$/i;
/** As course sites name their downloads: `lee_4021_mem_stat.txt`. The first part of the name is the student. */
const LOOSE_FILE = /^([^_]+)_.*?(mem|trace)/i;

export interface StudentSubmission {
  student: string;
  read: () => Promise<StudentFiles>;
}

/** A folder, an archive, or loose files for each student. Anything else gets a warning. */
export function findSubmissions(folder: string, limits: Limits): StudentSubmission[] {
  const submissions: StudentSubmission[] = [];
  const looseFiles = new Map<string, string[]>();
  for (const entry of onPath(folder, () => readdirSync(folder, { withFileTypes: true }))) {
    const { name } = entry;
    const path = join(folder, name);
    const [archived, loose] = [ARCHIVE.exec(name)?.[1], isOutputName(name) ? LOOSE_FILE.exec(name)?.[1] : undefined];
    if (name.startsWith('.') || isLitter(name)) continue;
    if (entry.isDirectory()) submissions.push({ student: name, read: async () => readOutputFolder(path, limits) });
    else if (entry.isFile() && archived !== undefined)
      submissions.push({ student: archived, read: () => readArchive(path, limits) });
    else if (entry.isFile() && loose !== undefined) looseFiles.set(loose, [...(looseFiles.get(loose) ?? []), name]);
    else
      process.stderr.write(
        `warning: ${formatProblem({ file: path, line: null, detail: "This is no student's folder or archive, so it was skipped." })}\n`,
      );
  }
  for (const [student, names] of looseFiles)
    submissions.push({ student, read: async () => readOutputFolder(folder, limits, names) });
  if (submissions.length === 0)
    throw InputError.of(folder, 'There are no submissions here. Give each student a folder or an archive.');
  return withoutRepeats(submissions);
}

async function readArchive(path: string, limits: Limits): Promise<StudentFiles> {
  return readOutputs(await readArchiveFiles(path, limits), (file) => {
    if (file.bytes.length > limits.studentFileBytes) throw pastLimit('studentFileBytes', limits, file.name);
    return file.bytes;
  });
}

/** Sorted by name. A student with two submissions gets one row, which says so. */
function withoutRepeats(submissions: StudentSubmission[]): StudentSubmission[] {
  const byStudent = new Map<string, StudentSubmission>();
  for (const submission of submissions.toSorted((a, b) => (a.student < b.student ? -1 : 1))) {
    const { student } = submission;
    const refuse = (): Promise<never> =>
      Promise.reject(InputError.of(student, 'There is more than one submission under this name. Remove all but one.'));
    byStudent.set(student, byStudent.has(student) ? { student, read: refuse } : submission);
  }
  return [...byStudent.values()];
}
