// A bundle's folder or archive on disk, to its files.

import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { BundleFile } from '../input/bundle-file.js';
import { onPath, readFile, readFolder } from '../input/disk.js';
import { FileBudget } from '../input/file-budget.js';
import type { Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { gatherFiles } from './gather-files.js';

async function readArchiveFiles(path: string, limits: Limits): Promise<BundleFile[]> {
  const { bytes } = readFile(path, 'uploadBytes', limits);
  const files = await gatherFiles([{ name: basename(path), bytes }], limits);
  if (files[0]?.bytes === bytes)
    throw InputError.of(path, 'This is not a zip, tar or tar.gz. Name the folder that holds the files.');
  return files;
}

export function readBundleFiles(path: string, limits: Limits): Promise<BundleFile[]> {
  const isFolder = onPath(path, () => statSync(path)).isDirectory();
  return isFolder ? gatherFiles(readFolder(path, new FileBudget(limits)), limits) : readArchiveFiles(path, limits);
}
