// The course's data and the bzip trace are other people's work. Tests read them in place, and skip without them.

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const sharedPath = (...parts) => join(root, '..', 'shared', ...parts);
export const hasCourseData = existsSync(sharedPath('sp17', 'expected.json'));
export const hasBzipTrace = existsSync(sharedPath('traces', 'bzip.trace.gz'));

export const readFolder = (folder) =>
  readdirSync(folder).map((name) => ({ name, bytes: readFileSync(join(folder, name)) }));
export const courseFiles = (folder = 'input') => readFolder(sharedPath('sp17', folder));
export const courseExpected = () => JSON.parse(readFileSync(sharedPath('sp17', 'expected.json'), 'utf8'));

export const exampleFolder = join(root, 'examples', 'bundle');
export const exampleFiles = () => readFolder(exampleFolder);

const vectorFolder = join(root, 'test', 'fixtures', 'vectors');
export const vector = (name) => JSON.parse(readFileSync(join(vectorFolder, `${name}.json`), 'utf8'));
export const vectorNames = readdirSync(vectorFolder).map((name) => name.replace('.json', ''));
