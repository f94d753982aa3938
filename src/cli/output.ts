// Where commands write: a folder for results, and standard output at the reader's pace.

import { closeSync, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { onPath } from './read-input.js';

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

/** A reader that leaves early, as `head` does, ends the command quietly. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (error?.code === 'EPIPE') process.exit();
      if (error) reject(error);
      else resolve();
    });
  });
}
