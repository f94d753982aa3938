// Earlier terms' and public solutions, to compare a class with. They come as any download does, or as one program.

import { grammarOf } from '../../course/similar/sources.js';
import { labelOf } from '../../course/students.js';
import { groupedBy } from '../../input/grouped-by.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError } from '../../input/problems.js';
import { findCandidates } from '../../runner/find-program.js';
import { stemOf } from '../../runner/source.js';
import { archiveStem, openFiles } from '../../submission/open-files.js';
import { type DownloadedStudent, type ListedDownload, readAll, splitListed } from './download.js';
import type { Listing } from './site.js';

export interface Solution {
  name: string;
  /** Only its source files, with archives opened. */
  files: BundleFile[];
}

const SOURCE_FOLDER = /^(src|source)\//i;

/** Throws an InputError if there is no source code at all. A solution that cannot be opened is skipped, with the cause. */
export async function readSolutions(
  download: ListedDownload,
  limits: Limits,
): Promise<{ solutions: Solution[]; skipped: Problem[] }> {
  const found = await solutionsIn(download, limits);
  const namesakes = groupedBy(found, ({ student }) => student);
  const solutions: Solution[] = [];
  const skipped: Problem[] = [];
  for (const one of found) {
    const name = namesakes.get(one.student)!.length === 1 ? one.student : labelOf(one);
    try {
      const { files, unopened } = await openFiles(await one.read(), limits);
      const sources = files.filter((file) => grammarOf(file.name) !== undefined);
      if (sources.length > 0) solutions.push({ name, files: sources });
      else if (unopened.length === 0) skipped.push({ file: name, line: null, detail: 'This has no source code.' });
      skipped.push(...unopened);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      skipped.push(...error.problems);
    }
  }
  if (solutions.length > 0) return { solutions, skipped };
  const detail = 'There is no C, C++, Java, Python or JavaScript source here to compare with.';
  throw new InputError([{ file: download.source, line: null, detail }, ...skipped]);
}

type FoundSolution = Pick<DownloadedStudent, 'student' | 'id' | 'read'>;

async function solutionsIn(download: ListedDownload, limits: Limits): Promise<FoundSolution[]> {
  const { listing } = download;
  if (!listing.files.some(({ name }) => grammarOf(name) !== undefined || archiveStem(name) !== null)) return [];
  const { site, students } = await splitListed(download, limits);
  if (site !== 'by-hand' || !(await isOneProgram(listing, limits))) return students;
  const sources = listing.files.filter(({ name }) => grammarOf(name) !== undefined);
  return [{ student: listing.folder || stemOf(sources[0]!.name), id: null, read: () => readAll(sources, limits) }];
}

/** A folder is one program if it has `src`, or a source file at its top that is not a whole program by itself. */
async function isOneProgram({ files }: Listing, limits: Limits): Promise<boolean> {
  const sources = files.filter(({ name }) => grammarOf(name) !== undefined);
  if (sources.some(({ name }) => SOURCE_FOLDER.test(name))) return true;
  const atTop = await readAll(
    sources.filter(({ name }) => !name.includes('/')),
    limits,
  );
  const mains = new Set(findCandidates(atTop, undefined).map(({ program }) => program?.main.name));
  return atTop.some(({ name }) => !mains.has(name));
}
