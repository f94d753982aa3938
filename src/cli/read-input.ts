// Reads what the command line names: a bundle's folder or archive, single files, and settings.

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type BundleFile, isLitter } from '../bundle/bundle-file.js';
import { FileBudget } from '../bundle/file-budget.js';
import { gatherFiles } from '../bundle/gather-files.js';
import { type LimitName, type Limits, limitsFromEnvironment, pastLimit } from '../bundle/limits.js';
import type { Problem } from '../bundle/problem-schema.js';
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

export function warn(problem: Problem): void {
  process.stderr.write(`warning: ${formatProblem(problem)}\n`);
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

/** Sorted by name. Hidden folders and links to folders are not entered. */
function readFolder(root: string, budget: FileBudget, prefix = ''): BundleFile[] {
  const folder = `${root}/${prefix}`;
  const entries = onPath(folder, () => readdirSync(folder, { withFileTypes: true }));
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const [path, name] = [folder + entry.name, prefix + entry.name];
      if (isLitter(name)) return [];
      if (entry.isDirectory()) return entry.name.startsWith('.') ? [] : readFolder(root, budget, `${name}/`);
      const stats = onPath(path, () => statSync(path, { throwIfNoEntry: false }));
      if (stats?.isFile() !== true) return [];
      budget.countFile(name, root);
      budget.countBytes(stats.size, root);
      return { name, bytes: onPath(path, () => readFileSync(path)) };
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
  return isFolder ? gatherFiles(readFolder(path, new FileBudget(limits)), limits) : readArchiveFiles(path, limits);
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
  bundle.warnings.forEach(warn);
  return { ...bundle, files, settings, limits };
}
