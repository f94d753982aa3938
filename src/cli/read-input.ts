// Reads what the command line names: a bundle's folder or archive, single files, and settings.

import { readdirSync, readFileSync, type Stats, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { type BundleFile, isLitter } from '../bundle/bundle-file.js';
import { FileBudget } from '../bundle/file-budget.js';
import { gatherFiles } from '../bundle/gather-files.js';
import { type LimitName, type Limits, limitsFromEnvironment, pastLimit } from '../bundle/limits.js';
import { Findings, formatProblem, InputError } from '../bundle/problems.js';
import { type Bundle, readBundle } from '../bundle/read-bundle.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';

export interface SettingsOptions {
  config?: string;
  set?: string[];
}

export interface Input extends Bundle {
  files: BundleFile[];
  settings: Settings;
  limits: Limits;
}

/** A path that cannot be used is the user's to correct, so it is bad input. */
export function onPath<Value>(path: string, action: () => Value): Value {
  try {
    return action();
  } catch (error) {
    const causes: Record<string, string> = {
      ENOENT: 'There is no such file or folder.',
      EACCES: 'Permission is denied.',
      EISDIR: 'This is a folder, and a file is needed.',
      ENOTDIR: 'A part of this path is a file, and a folder is needed.',
      EEXIST: 'This is a file, and a folder is needed.',
      ELOOP: 'This is a link that leads back to itself.',
    };
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause === undefined ? error : InputError.of(path, cause);
  }
}

export function readFile(path: string, limit: LimitName, limits: Limits): BundleFile {
  return onPath(path, () => {
    if (statSync(path).size > limits[limit]) throw pastLimit(limit, limits, path);
    return { name: path, bytes: readFileSync(path) };
  });
}

/** The names of the files below a folder, sorted. Hidden folders and links to folders are not entered. */
function* filesBelow(folder: string, prefix = ''): Generator<{ name: string; stats: Stats }> {
  const entries = onPath(folder, () => readdirSync(folder, { withFileTypes: true }));
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const [path, name] = [join(folder, entry.name), prefix + entry.name];
    if (isLitter(name)) continue;
    if (entry.isDirectory()) {
      if (!entry.name.startsWith('.')) yield* filesBelow(path, `${name}/`);
    } else {
      const stats = onPath(path, () => statSync(path, { throwIfNoEntry: false }));
      if (stats?.isFile() === true) yield { name, stats };
    }
  }
}

function readFolder(folder: string, limits: Limits): BundleFile[] {
  const budget = new FileBudget(limits);
  return Array.from(filesBelow(folder), ({ name, stats }) => {
    budget.countFile(name, folder);
    budget.countBytes(stats.size, folder);
    return { name, bytes: readFile(join(folder, name), 'unpackedBytes', limits).bytes };
  });
}

export async function readArchiveFiles(path: string, limits: Limits): Promise<BundleFile[]> {
  const { bytes } = readFile(path, 'uploadBytes', limits);
  const files = await gatherFiles([{ name: basename(path), bytes }], limits);
  if (files[0]?.bytes === bytes)
    throw InputError.of(path, 'This is not a zip, tar or tar.gz. Name the folder that holds the files.');
  return files;
}

function readBundleFiles(path: string, limits: Limits): Promise<BundleFile[]> {
  const isFolder = onPath(path, () => statSync(path)).isDirectory();
  return isFolder ? gatherFiles(readFolder(path, limits), limits) : readArchiveFiles(path, limits);
}

/** Reads and validates a bundle and its settings, and prints the warnings. */
export async function readInput(path: string, options: SettingsOptions): Promise<Input> {
  const limits = limitsFromEnvironment(process.env);
  const files = await readBundleFiles(path, limits);
  const findings = new Findings();
  let settings = DEFAULT_SETTINGS;
  // The validator takes longer to load than a course-sized run takes to finish.
  if (options.config !== undefined || options.set !== undefined) {
    const { settingsFromOptions } = await import('./settings-options.js');
    settings = findings.errors.attempt(() => settingsFromOptions(options, limits)) ?? settings;
  }
  const bundle = readBundle(files, limits, findings);
  for (const warning of bundle.warnings) process.stderr.write(`warning: ${formatProblem(warning)}\n`);
  return { ...bundle, files, settings, limits };
}
