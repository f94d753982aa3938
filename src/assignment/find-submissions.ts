// Finds each student's submission in a class's folder.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readArchiveFiles } from '../bundle/read-path.js';
import { isLitter } from '../input/bundle-file.js';
import { onPath } from '../input/disk.js';
import { type Limits, pastLimit } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError } from '../input/problems.js';
import { readOutputFolder } from '../submission/output-folder.js';
import { isOutputName, readOutputs } from '../submission/output-names.js';
import type { StudentFiles } from '../submission/read-submission.js';

const ARCHIVE = /^(.+?)\.(zip|tar|tar\.gz|tgz)$/i;
/** As course sites name their downloads: `lee_4021_mem_stat.txt`. The first part of the name is the student. */
const LOOSE_FILE = /^([^_]+)_.*?(mem|trace)/i;

export type Source = { folder: string; names?: string[] } | { archive: string };

export interface StudentSubmission {
  student: string;
  /** One, if all is well. */
  sources: Source[];
}

/** A folder, an archive, or loose files for each student, sorted by name. Anything else gets a warning. */
export function findSubmissions(folder: string, warn: (problem: Problem) => void): StudentSubmission[] {
  const sources = new Map<string, Source[]>();
  const looseFiles = new Map<string, string[]>();
  const add = (student: string, source: Source): unknown =>
    sources.set(student, [...(sources.get(student) ?? []), source]);
  for (const entry of onPath(folder, () => readdirSync(folder, { withFileTypes: true }))) {
    const { name } = entry;
    const path = join(folder, name);
    const [archived, loose] = [ARCHIVE.exec(name)?.[1], isOutputName(name) ? LOOSE_FILE.exec(name)?.[1] : undefined];
    if (name.startsWith('.') || isLitter(name)) continue;
    if (entry.isDirectory()) add(name, { folder: path });
    else if (entry.isFile() && archived !== undefined) add(archived, { archive: path });
    else if (entry.isFile() && loose !== undefined) looseFiles.set(loose, [...(looseFiles.get(loose) ?? []), name]);
    else warn({ file: path, line: null, detail: "This is no student's folder or archive, so it was skipped." });
  }
  for (const [student, names] of looseFiles) add(student, { folder, names });
  if (sources.size === 0)
    throw InputError.of(folder, 'There are no submissions here. Give each student a folder or an archive.');
  return [...sources.keys()].sort().map((student) => ({ student, sources: sources.get(student)! }));
}

export async function readStudentFiles({ student, sources }: StudentSubmission, limits: Limits): Promise<StudentFiles> {
  if (sources.length > 1)
    throw InputError.of(student, 'There is more than one submission under this name. Remove all but one.');
  const source = sources[0]!;
  if ('folder' in source) return readOutputFolder(source.folder, limits, source.names);
  return readOutputs(await readArchiveFiles(source.archive, limits), (file) => {
    if (file.bytes.length > limits.studentFileBytes) throw pastLimit('studentFileBytes', limits, file.name);
    return file.bytes;
  });
}
