// Where commands write: a folder for results, and standard output at the reader's pace.

import { closeSync, mkdirSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { onPath } from './read-input.js';

const STANDARD_OUTPUT = 1;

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

/**
 * Writes straight to the descriptor, since setting up `process.stdout` is a tenth of a short run.
 * A reader that leaves early, as `head` does, ends the command quietly.
 */
export async function print(text: string): Promise<void> {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(STANDARD_OUTPUT, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') process.exit();
      if (code !== 'EAGAIN') throw error;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
