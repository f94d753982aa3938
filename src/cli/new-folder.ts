import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { type BundleFile, isLitter } from '../input/bundle-file.js';
import { onPath, saveFile } from '../input/disk.js';
import { InputError, quote } from '../input/problems.js';

/** Writes files into a folder, which must be empty unless `--force` was given. */
export function fillFolder(folder: string, files: readonly BundleFile[], force = false): void {
  const present = existsSync(folder)
    ? onPath(folder, () => readdirSync(folder)).find((name) => !isLitter(name))
    : undefined;
  if (present !== undefined && !force)
    throw InputError.of(
      folder,
      `This folder already holds ${quote(present)}. Choose an empty one, or add --force to overwrite.`,
    );
  for (const { name, bytes } of files) saveFile(join(folder, name), bytes);
}
