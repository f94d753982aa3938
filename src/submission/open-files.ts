// One student's files as they were handed in, to plain files: archives are opened where they lie.

import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { workName } from '../input/archive/entries.js';
import { archiveKindOf } from '../input/archive/kind.js';
import { damaged, unpackWork } from '../input/archive/unpack.js';
import { asBuffer, type BundleFile, isFolderName } from '../input/bundle-file.js';
import { onPath, readFile } from '../input/disk.js';
import { FileBudget } from '../input/file-budget.js';
import { DEFAULT_LIMITS, type Limits } from '../input/limits.js';
import { countListed, listFolder } from '../input/listed-file.js';
import type { Problem } from '../input/problem-schema.js';
import { InputError } from '../input/problems.js';

export interface OpenedFiles {
  /** An archive's entries are under `<archive name>/`. An empty folder has a name that ends in `/`, and no bytes. */
  files: BundleFile[];
  /** The archives that could not be opened, each with its cause. */
  unopened: Problem[];
}

/** Far deeper than any course site nests archives. It stops an archive that holds itself. */
const MAX_NESTING = 8;
const OPENED_NAME = /\.(zip|tar|tgz|gz)$/i;
/** Archives that cannot be opened here, by their names and by their first bytes in hexadecimal. */
const UNSUPPORTED_NAME = /\.(rar|7z|xz|txz|bz2|tbz2?|zst|lzma|lz4|zipx|sitx?|cab|dmg|iso)$/i;
const UNSUPPORTED_START = /^(526172211a07|377abcaf271c|fd377a585a00|28b52ffd|425a683[1-9]3141)/;
/** These are zips or gzips inside, and are used as they are. */
const PACKAGE_NAME =
  /\.([jwea]ar|jmod|apk|whl|egg|pyz|npz|nupkg|vsix|(doc|dot|xls|ppt|vsd)[xm]|od[tspg]|pages|numbers|key|epub|o?xps|svgz)$/i;
/** What stands for bytes that are not UTF-8. */
const REPLACEMENT = '\uFFFD';

/** The name without its archive's extension, or null if it has none. */
export function archiveStem(name: string): string | null {
  const stem = name.replace(OPENED_NAME, '').replace(UNSUPPORTED_NAME, '');
  return stem === name ? null : stem.replace(/\.tar$/i, '');
}

/** Throws an InputError only if the files are past a limit before any archive is opened. */
export async function openFiles(given: readonly BundleFile[], limits: Limits): Promise<OpenedFiles> {
  const budget = new FileBudget(limits);
  const files: BundleFile[] = [];
  const unopened: Problem[] = [];

  async function take(file: BundleFile, depth: number): Promise<void> {
    if (file.name.includes(REPLACEMENT) && archiveStem(file.name) === null) return;
    if (!isArchive(file)) return void files.push(file);
    try {
      if (depth === MAX_NESTING) throw InputError.of(file.name, `This archive lies inside ${MAX_NESTING} others.`);
      for (const entry of await entriesOf(file, budget)) await take(entry, depth + 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      unopened.push(...error.problems);
    }
  }

  const kept = given.flatMap(({ name, bytes }) => {
    const tidy = workName(name, isFolderName(name) ? 'folder' : 'file');
    return tidy === null ? [] : { name: tidy, bytes };
  });
  for (const { name, bytes } of kept) {
    budget.countFile(name, null);
    budget.countBytes(bytes.length, name);
  }
  for (const file of kept) await take(file, 0);
  return { files: withoutFullFolders(files), unopened };
}

function isArchive({ name, bytes }: BundleFile): boolean {
  if (isFolderName(name) || PACKAGE_NAME.test(name)) return false;
  return archiveStem(name) !== null || archiveKindOf(bytes) !== null || isUnsupported(bytes);
}

function isUnsupported(bytes: Uint8Array): boolean {
  return UNSUPPORTED_START.test(asBuffer(bytes).toString('hex', 0, 6));
}

async function entriesOf(archive: BundleFile, budget: FileBudget): Promise<BundleFile[]> {
  const kind = archiveKindOf(archive.bytes);
  if (kind === null && (UNSUPPORTED_NAME.test(archive.name) || isUnsupported(archive.bytes)))
    throw InputError.of(archive.name, 'This kind of archive cannot be opened. Unpack it, or make it a zip or tar.gz.');
  if (kind === 'tar.gz' && /(?<!\.tar)\.gz$/i.test(archive.name)) return [gunzipped(archive, budget)];
  const folder = archive.name.replaceAll(REPLACEMENT, '_');
  return (await unpackWork(archive, budget)).map(({ name, bytes }) => ({ name: `${folder}/${name}`, bytes }));
}

/** `trace.gz` is one file, and no tar. */
function gunzipped({ name, bytes }: BundleFile, budget: FileBudget): BundleFile {
  try {
    const content = gunzipSync(bytes, { maxOutputLength: Math.max(1, Math.min(budget.bytesLeft, 2 ** 31)) });
    budget.countBytes(content.length, name);
    return { name: name.slice(0, -'.gz'.length), bytes: content };
  } catch (error) {
    if (error instanceof RangeError) budget.countBytes(Infinity, name);
    throw damaged(name, 'gzip', error);
  }
}

/** Keeps a folder's own entry only if it is empty. Once sorted, a folder comes just before what is in it. */
function withoutFullFolders(files: readonly BundleFile[]): BundleFile[] {
  return files
    .toSorted((a, b) => (a.name < b.name ? -1 : Number(a.name > b.name)))
    .filter(({ name }, index, sorted) => !isFolderName(name) || sorted[index + 1]?.name.startsWith(name) !== true);
}

/** A student's folder or single file, with its archives unopened. No link inside a folder is followed. */
export function readWork(path: string, limits: Limits = DEFAULT_LIMITS): BundleFile[] {
  if (!onPath(path, () => statSync(path)).isDirectory())
    return [{ name: basename(path), bytes: readFile(path, 'unpackedBytes', limits).bytes }];
  const budget = new FileBudget(limits);
  return Array.from(listFolder(path), (file) => {
    countListed(file, budget, path);
    return { name: file.name, bytes: file.read() };
  });
}
