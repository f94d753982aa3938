// The settings of the assignment that a case's folder belongs to.

import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { openFolder } from '../assignment/folder/assignment-file.js';
import { GENERATED_FILE, readGenerated } from '../assignment/folder/generated.js';
import { outdatedCases } from '../assignment/folder/out-of-date.js';
import { readFile } from '../input/disk.js';
import type { Limits } from '../input/limits.js';
import type { Settings } from '../machine/settings.js';
import { warn } from './output.js';

/** Warns if the cases were drafted for other settings. It reads none of them, so it is quick. */
export function settingsOfAssignment(assignmentFile: string, limits: Limits): Settings {
  const path = dirname(assignmentFile);
  const files = [assignmentFile, join(path, GENERATED_FILE)]
    .filter((file) => existsSync(file))
    .map((file) => ({ name: basename(file), bytes: readFile(file, 'uploadBytes', limits).bytes }));
  const folder = openFolder(files, limits);
  const generated = readGenerated(folder);
  if (generated !== null) outdatedCases(folder, generated, path).forEach(warn);
  return folder.settings;
}
