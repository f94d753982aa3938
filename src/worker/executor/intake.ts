// Uploads of assignments and of students' work, to what is stored of them.

import { type NewAssignment, newAssignment } from '../../assignment/new-assignment.js';
import { readAssignment } from '../../assignment/read-assignment.js';
import { ungradableFor } from '../../assignment/ungradable.js';
import { gatherFiles } from '../../bundle/gather-files.js';
import { workName } from '../../input/archive/entries.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { digestOfFiles } from '../../input/digest.js';
import { FileBudget } from '../../input/file-budget.js';
import type { Limits } from '../../input/limits.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError } from '../../input/problems.js';
import { splitDownload } from '../../platforms/sites/download.js';
import type { SiteName } from '../../platforms/sites/site-names.js';
import type { AssignmentContent } from '../../store/assignments.js';
import type { HandedIn } from '../../store/hand-in.js';
import { pack } from '../../store/packed-files.js';
import type { Intake } from '../../store/submissions.js';

export interface AssignmentUpload {
  /** The assignment's folder; or, with a recipe, the instructor's own input, if any. */
  files: BundleFile[];
  recipe: Omit<NewAssignment, 'input'> | null;
}

export async function acceptAssignment(
  { files, recipe }: AssignmentUpload,
  limits: Limits,
): Promise<AssignmentContent> {
  const given = files.length === 0 ? undefined : await gatherFiles(files, limits);
  const folder = recipe === null ? (given ?? []) : newAssignment({ ...recipe, input: given }, limits);
  const assignment = readAssignment(folder, limits);
  const { title, handIn, digest, students } = assignment;
  const cases = assignment.cases.map(({ id, topic, rule, visibility, points }) => ({
    id,
    topic,
    rule,
    visibility,
    points,
  }));
  return {
    outline: { title, handIn, cases, blankGrade: ungradableFor(assignment, []) },
    digest: digestOfFiles([], [digest, students]),
    files: folder.map(pack),
  };
}

export interface AcceptedWork {
  site: SiteName | null;
  students: HandedIn[];
  /** What in a download is no one's work. */
  warnings: Problem[];
}

export type StudentLabel = Pick<HandedIn, 'student' | 'studentId' | 'late'>;

function handedIn(label: StudentLabel, files: BundleFile[], intake: Intake): HandedIn {
  // macOS spells accents apart in the names of folders, and a keyboard does not.
  const student = label.student.normalize();
  return { ...label, student, intake, files: files.map(pack), digest: digestOfFiles(files, intake.problems) };
}

/** One student's files. Their archives stay closed until they are graded. */
export function acceptWork({ files, ...label }: StudentLabel & { files: BundleFile[] }, limits: Limits): AcceptedWork {
  const budget = new FileBudget(limits);
  const kept = files.flatMap(({ name, bytes }) => {
    budget.countFile(name, null);
    const tidy = workName(name, 'file');
    return tidy === null ? [] : { name: tidy, bytes };
  });
  return { site: null, students: [handedIn(label, kept, { notes: [], problems: [] })], warnings: [] };
}

/** Only one student's files are unpacked at a time. Files that cannot be read cost that student alone. */
export async function acceptDownload(download: BundleFile[], limits: Limits): Promise<AcceptedWork> {
  const { site, students: found, skipped } = await splitDownload(download, limits);
  const students: HandedIn[] = [];
  for (const { student, id, late, notes, read } of found) {
    const label = { student, studentId: id, late };
    try {
      students.push(handedIn(label, await read(), { notes, problems: [] }));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      students.push(handedIn(label, [], { notes, problems: error.problems }));
    }
  }
  return { site, students, warnings: skipped };
}
