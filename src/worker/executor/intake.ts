// Turns an uploaded assignment, or students' uploaded work, into what the database stores.

import { type NewAssignment, newAssignment } from '../../assignment/new-assignment.js';
import { readAssignment } from '../../assignment/read-assignment.js';
import { ungradableFor } from '../../assignment/ungradable.js';
import { gatherFiles } from '../../bundle/gather-files.js';
import type { HandingIn } from '../../course/course.js';
import { receiveWork, type WorkSource } from '../../course/record.js';
import { workName } from '../../input/archive/entries.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { digestOfFiles } from '../../input/digest.js';
import { FileBudget } from '../../input/file-budget.js';
import type { Limits } from '../../input/limits.js';
import type { Problem } from '../../input/problem-schema.js';
import { splitDownload } from '../../platforms/sites/download.js';
import type { SiteName } from '../../platforms/sites/site-names.js';
import { toolchainVersions } from '../../runner/toolchains.js';
import type { AssignmentContent } from '../../store/assignments.js';
import type { HandedIn } from '../../store/hand-in.js';
import { pack } from '../../store/packed-files.js';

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
  const folder =
    recipe === null
      ? (given ?? [])
      : newAssignment({ ...recipe, input: given, toolchains: toolchainVersions() }, limits);
  const assignment = readAssignment(folder, limits);
  const { title, handIn, digest, students, untested, mayPass, warnings } = assignment;
  const cases = assignment.cases.map(({ id, topic, rule, visibility, points }) => ({
    id,
    topic,
    rule,
    visibility,
    points,
  }));
  return {
    outline: {
      title,
      handIn,
      cases,
      notes: { untested, mayPass, warnings },
      blankGrade: ungradableFor(assignment, []),
    },
    digest: digestOfFiles([], [digest, students]),
    files: folder.map(pack),
  };
}

export interface AcceptedWork {
  site: SiteName | null;
  students: HandedIn[];
  /** The files in a download that belong to no student. */
  warnings: Problem[];
}

async function handedIn({ student, id, late }: HandingIn, source: WorkSource): Promise<HandedIn> {
  const { files, ...work } = await receiveWork(source);
  return { student, id, late, ...work, files: files.map(pack) };
}

/** One student's files. Their archives stay closed until they are graded. */
export async function acceptWork(
  { files, ...who }: HandingIn & { files: BundleFile[] },
  limits: Limits,
): Promise<AcceptedWork> {
  const budget = new FileBudget(limits);
  const kept = files.flatMap(({ name, bytes }) => {
    budget.countFile(name, null);
    const tidy = workName(name, 'file');
    return tidy === null ? [] : { name: tidy, bytes };
  });
  const work = await handedIn(who, { notes: [], read: () => Promise.resolve(kept) });
  return { site: null, students: [work], warnings: [] };
}

/** Only one student's files are unpacked at a time. */
export async function acceptDownload(download: BundleFile[], limits: Limits): Promise<AcceptedWork> {
  const { site, students: found, skipped } = await splitDownload(download, limits);
  const students: HandedIn[] = [];
  for (const one of found) students.push(await handedIn(one, one));
  return { site, students, warnings: skipped };
}
