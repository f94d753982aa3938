// Standard output, at the reader's pace, and warnings.

import { writeSync } from 'node:fs';
import type { Problem } from '../input/problem-schema.js';
import { formatProblem } from '../input/problems.js';

const STANDARD_OUTPUT = 1;

export function warn(problem: Problem): void {
  process.stderr.write(`warning: ${formatProblem(problem)}\n`);
}

/**
 * Writes straight to the descriptor, since setting up `process.stdout` is a tenth of a short run.
 * If the reader leaves early, as `head` does, the rest is dropped, and the command still finishes its files and its status.
 */
export async function print(text: string): Promise<void> {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(STANDARD_OUTPUT, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE') return;
      if (code !== 'EAGAIN') throw error;
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
