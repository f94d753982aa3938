// Seeded inputs. Every sample has its own seed, so that no cache can flatter a figure.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { filesFromTexts, generateBundle } from 'pagelab';

/** About 6% of the references fault. */
export function bundleOf(references: number, seed: string) {
  const length = Math.round(references / 23);
  return generateBundle({ seed, minLength: length, maxLength: length, errors: 0, dwell: 12 });
}

/** 23 jobs and 17,000 references, faulting as often as the course's. */
export const courseSized = (seed: string) => generateBundle({ seed, minLength: 739, maxLength: 739 });

/** The first job holds most of memory while the rest arrive, so they all wait in the job queue. */
export function queueOf(jobs: number, seed: number) {
  const lines = Array.from(
    { length: jobs },
    (_, index) => `${index + 1} ${index === 0 ? 32_000 : 4200 + ((index * 7919 + seed) % 28_000)} a\n`,
  );
  return {
    files: filesFromTexts({ arrivals: lines.join(''), a: 'p0 p1 w2 p3 p4 r5 p6 p7 p0 p1' }),
    config: { frames: 36 },
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'pagelab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
export const newFolder = () => mkdtempSync(join(scratch, 'f'));

export function saved(files, folder = newFolder()): string {
  mkdirSync(folder, { recursive: true });
  for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  return folder;
}
