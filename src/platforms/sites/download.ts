// A class's download to a submission for each student. Files are read a student at a time, within that student's limits.

import { readdirSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { grammarOf } from '../../course/similar/sources.js';
import { byNameAndId, studentKey } from '../../course/students.js';
import { workName } from '../../input/archive/entries.js';
import { CLASS_LIMIT_FACTORS, listArchive } from '../../input/archive/list-archive.js';
import { type BundleFile, baseName, isFolderName } from '../../input/bundle-file.js';
import { onPath, readFile } from '../../input/disk.js';
import { FileBudget } from '../../input/file-budget.js';
import { groupedBy } from '../../input/grouped-by.js';
import { DEFAULT_LIMITS, type Limits, pastLimit } from '../../input/limits.js';
import { countListed, type ListedFile, listed, listFolder } from '../../input/listed-file.js';
import type { Problem } from '../../input/problem-schema.js';
import { InputError, quote } from '../../input/problems.js';
import { archiveStem } from '../../submission/open-files.js';
import { isOutputName, outputKeyOf } from '../../submission/output-names.js';
import { recognise, SITES } from './recognise.js';
import type { Claim, Listing } from './site.js';
import type { SiteName } from './site-names.js';

export interface DownloadedStudent {
  /** Namesakes share it. No two students have both the same name and the same id. */
  student: string;
  /** The site's, where it gives one. */
  id: string | null;
  /** Whether the download marks it so, as only Canvas's does. */
  late: boolean;
  /** What staff should know, such as which attempt was taken. */
  notes: string[];
  /** Their files as handed in, archives unopened. Rejects with an InputError if they are damaged or past a limit. */
  read: () => Promise<BundleFile[]>;
}

export interface Download {
  site: SiteName;
  /** By name, and then by id. */
  students: DownloadedStudent[];
  skipped: Problem[];
}

/** Past this, Node.js cannot read a file in one piece. */
const MAX_ARCHIVE_BYTES = 2 ** 31 - 1;

/** A download's files, before it is known whose they are. */
export interface ListedDownload {
  listing: Listing;
  /** Its path or its archive's name, for errors. */
  source: string | null;
  /** The most bytes that may be read from it. */
  maxBytes: number;
  skipped: Problem[];
}

/** One archive, or the files of an unpacked download. Throws an InputError if it cannot be opened or has no students. */
export async function splitDownload(given: readonly BundleFile[], limits: Limits): Promise<Download> {
  return splitListed(await listDownload(given, limits), limits);
}

/** The same for a folder or an archive on disk. `leavesOut` is as for `listFolder`. */
export async function splitDownloadAt(
  path: string,
  limits: Limits = DEFAULT_LIMITS,
  leavesOut?: (name: string) => boolean,
): Promise<Download> {
  return splitListed(await listDownloadAt(path, limits, leavesOut), limits);
}

export async function listDownload(given: readonly BundleFile[], limits: Limits): Promise<ListedDownload> {
  const [first] = given;
  if (given.length === 1 && !first!.name.includes('/')) return listOneFile(first!, limits);
  const files = given.flatMap(({ name, bytes }) => {
    const tidy = workName(name, isFolderName(name) ? 'folder' : 'file');
    return tidy === null ? [] : listed({ name: tidy, bytes });
  });
  return { listing: { folder: '', files }, source: null, maxBytes: maxBytesOfUpload(limits), skipped: [] };
}

export async function listDownloadAt(
  path: string,
  limits: Limits,
  leavesOut?: (name: string) => boolean,
): Promise<ListedDownload> {
  const stats = onPath(path, () => statSync(path));
  if (stats.isDirectory()) {
    const listing = { folder: basename(resolve(path)), files: [...listFolder(path, leavesOut)] };
    // Links are never followed. One at the top may have been meant as a student's folder, so it gets a warning.
    const links = readdirSync(path, { withFileTypes: true }).filter((entry) => entry.isSymbolicLink());
    const skipped = links.map(({ name }) => ({ file: name, line: null, detail: 'This is a link, so it was skipped.' }));
    return { listing, source: path, maxBytes: Infinity, skipped };
  }
  if (stats.size > MAX_ARCHIVE_BYTES) throw InputError.of(path, 'This is past 2 GiB. Unpack it, and give its folder.');
  return listOneFile(readFile(path, 'uploadBytes', { ...limits, uploadBytes: MAX_ARCHIVE_BYTES }), limits);
}

const maxBytesOfUpload = (limits: Limits): number => CLASS_LIMIT_FACTORS.readBytes * limits.unpackedBytes;

/** A source file is one person's program. Any other file must be an archive. */
async function listOneFile(file: BundleFile, limits: Limits): Promise<ListedDownload> {
  const name = baseName(file.name);
  const listing =
    grammarOf(name) === undefined
      ? { folder: archiveStem(name) ?? name, files: await listArchive(file, limits) }
      : { folder: '', files: [listed({ name, bytes: file.bytes })] };
  return { listing, source: file.name, maxBytes: maxBytesOfUpload(limits), skipped: [] };
}

export async function splitListed(download: ListedDownload, limits: Limits): Promise<Download> {
  const { listing, source, maxBytes } = download;
  const { site, claims, skipped } = await recognise(listing, limits);
  if (claims.length === 0)
    throw InputError.of(source, 'There are no submissions here. Give each student a folder or an archive.');

  let bytes = 0;
  const students = [...groupedBy(claims, studentKey).values()].map((own) => {
    const { files, notes } = latestAttempt(own);
    const size = files.reduce((total, file) => total + file.size, 0);
    // Work that is past its own limit is never read.
    if (size <= limits.unpackedBytes) bytes += size;
    const { student, id } = own[0]!;
    const { restoreNames = (same) => same } = SITES[site];
    const read = (): Promise<BundleFile[]> => readAll(files, limits).then(restoreNames);
    return { student, id, late: own.some(({ late }) => late), notes, read };
  });
  if (bytes > maxBytes) throw pastLimit('unpackedBytes', { ...limits, unpackedBytes: maxBytes }, source);

  return { site, students: students.sort(byNameAndId), skipped: [...skipped, ...download.skipped] };
}

/** The files of a student's latest attempt, with notes on what was chosen. */
function latestAttempt(claims: Claim[]): { files: ListedFile[]; notes: string[] } {
  const filesOf = (some: Claim[], folder = ''): ListedFile[] =>
    some.flatMap(({ source, name }) => (source === null || name === '' ? [] : { ...source, name: folder + name }));
  const attempts = [...groupedBy(claims, ({ attempt }) => attempt?.label ?? '')]
    .map(([label, own]) => ({ label, own, time: own[0]!.attempt?.time ?? Number.NaN }))
    .sort((a, b) => b.time - a.time);
  if (attempts.length === 1) return { files: filesOf(claims), notes: [] };

  const [latest, next] = attempts;
  if (attempts.some(({ time }) => Number.isNaN(time)) || latest!.time === next!.time) {
    const files = attempts.flatMap(({ label, own }) => filesOf(own, label && `${label}/`));
    return { files, notes: [`The latest of ${attempts.length} attempts could not be identified, so all were taken.`] };
  }
  const files = filesOf(latest!.own);
  const names = new Set(files.map(({ name }) => name));
  const dropped = filesOf(next!.own).find(({ name }) => !names.has(name) && !isFolderName(name));
  const notes = [`The latest of ${attempts.length} attempts was taken: ${latest!.label}.`];
  const outputsIn = (some: ListedFile[]): ListedFile[] => some.filter(({ name }) => isOutputName(name));
  const [only, ...others] = outputsIn(files);
  // Some students upload the two files one at a time.
  const partners = outputsIn(filesOf(next!.own)).filter(
    ({ name }) => outputKeyOf(name) !== outputKeyOf(only?.name ?? name),
  );
  if (others.length === 0 && files.length === 1 && partners.length === 1)
    return {
      files: [...files, ...partners],
      notes: [...notes, `It is one file, so ${quote(partners[0]!.name)} was taken from the one before.`],
    };
  if (dropped !== undefined) notes.push(`It lacks ${quote(dropped.name)}, which the one before has.`);
  return { files, notes };
}

/** Rejects with an InputError if the files are past the limits on one student's work. */
export async function readAll(listedFiles: ListedFile[], limits: Limits): Promise<BundleFile[]> {
  const budget = new FileBudget(limits);
  for (const file of listedFiles) countListed(file, budget, file.name);
  const files: BundleFile[] = [];
  for (const { name, read } of listedFiles) files.push({ name, bytes: await read() });
  return files;
}
