// Files and folders at paths that a user named.

import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type BundleFile, isLitter } from './bundle-file.js';
import type { FileBudget } from './file-budget.js';
import { type LimitName, type Limits, pastLimit } from './limits.js';
import { InputError } from './problems.js';

/** The bytes to ask for at a time from a file whose size is unknown. */
const PIPE_BYTES = 64 * 1024;

/** Runs a file operation, and turns a failure that the user can correct, such as a missing file, into an InputError. */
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
      ENAMETOOLONG: 'This path is too long.',
      ELOOP: 'This is a link that leads back to itself.',
    };
    const cause = causes[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause === undefined ? error : InputError.of(path, cause);
  }
}

/** Reads a file up to a limit. The bytes are counted as they arrive, since a pipe or a device has no size. */
export function readFile(path: string, limit: LimitName, limits: Limits): BundleFile {
  return onPath(path, () => {
    const file = openSync(path, 'r');
    try {
      const { size } = fstatSync(file);
      const chunks: Buffer[] = [];
      for (let length = 0; Math.max(length, size) <= limits[limit]; length += chunks.at(-1)!.length) {
        const chunk = Buffer.allocUnsafe(Math.max(size - length, PIPE_BYTES));
        const count = readSync(file, chunk);
        if (count === 0) return { name: path, bytes: chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks) };
        chunks.push(count < PIPE_BYTES ? Buffer.from(chunk.subarray(0, count)) : chunk.subarray(0, count));
      }
      throw pastLimit(limit, limits, path);
    } finally {
      closeSync(file);
    }
  });
}

/** Every file under `root`, sorted by name. Hidden folders and links to folders are not entered. */
export function readFolder(root: string, budget: FileBudget, prefix = ''): BundleFile[] {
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

/** Opens a file for writing, and makes its folder if need be. */
export function createFile(folder: string, name: string): number {
  onPath(folder, () => mkdirSync(folder, { recursive: true }));
  const path = join(folder, name);
  return onPath(path, () => openSync(path, 'w'));
}

export function saveFile(path: string, content: string | Uint8Array): void {
  const file = createFile(dirname(path), basename(path));
  writeFileSync(file, content);
  closeSync(file);
}

/** Writes atomically: if the process is killed, the file is either all old or all new. */
export function replaceFile(path: string, content: string): void {
  const draft = join(dirname(path), `.${basename(path)}.new`);
  saveFile(draft, content);
  onPath(path, () => renameSync(draft, path));
}
