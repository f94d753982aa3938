// What release 0.1 wrote. These fixtures are never made again.

import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { root } from './course-data.js';
import { folderWith } from './processes.js';
import { scratchFolder } from './service.js';

const fixture = (name) => join(root, 'test', 'fixtures', 'release-0.1', name);

function unpacked(name) {
  const folder = scratchFolder();
  execFileSync('tar', ['-xzf', fixture(name), '-C', folder]);
  return folder;
}

/** The folder of `pagelab init p2 --seed fixture`. */
export const releasedAssignment = () => join(unpacked('assignment.tar.gz'), 'p2');

/** A folder with `input`, `class` and `out`, after `pagelab grade-class input class --out out`. */
export const releasedClassFolder = () => unpacked('graded-class.tar.gz');

/** A data directory with that same class, and with the assignment above and one student's program. */
export const releasedDataDir = () => folderWith({ 'pagelab.db': gunzipSync(readFileSync(fixture('class.db.gz'))) });
