// Reads a student's two files from a folder. Only plain files count: a link could lead to the answers.

import { lstatSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isLitter } from '../input/bundle-file.js';
import { type Limits, pastLimit } from '../input/limits.js';
import { readOutputs } from './output-names.js';
import type { StudentFiles } from './read-submission.js';

const MAX_DEPTH = 6;

/** Relative names. Hidden folders and links are passed over. */
export function plainFilesIn(folder: string, prefix = '', depth = 0): string[] {
  return readdirSync(join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
    const name = prefix + entry.name;
    if (entry.name.startsWith('.') || isLitter(name)) return [];
    if (entry.isDirectory()) return depth < MAX_DEPTH ? plainFilesIn(folder, `${name}/`, depth + 1) : [];
    return entry.isFile() ? [name] : [];
  });
}

export function readOutputFolder(folder: string, limits: Limits, names = plainFilesIn(folder)): StudentFiles {
  return readOutputs(
    names.map((name) => ({ name })),
    ({ name }) => {
      if (lstatSync(join(folder, name)).size > limits.studentFileBytes)
        throw pastLimit('studentFileBytes', limits, name);
      return readFileSync(join(folder, name));
    },
  );
}
