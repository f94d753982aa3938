// pagelab init: writes a new assignment to a folder.

import { join } from 'node:path';
import { newAssignment } from '../assignment/new-assignment.js';
import { ASSIGNMENT_FILE, HANDOUT_FILE, readAssignment } from '../assignment/read-assignment.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { counted } from '../report/wording.js';
import { fillFolder } from './new-folder.js';
import { print } from './output.js';
import { readInput } from './read-input.js';

export interface InitOptions {
  seed: string;
  input?: string;
  handIn: 'program' | 'output';
  force?: boolean;
}

export async function init(folder: string, { seed, input, handIn, force }: InitOptions): Promise<void> {
  const limits = limitsFromEnvironment(process.env);
  const files = newAssignment(
    { seed, handIn, input: input === undefined ? undefined : (await readInput(input, {})).files },
    limits,
  );
  const { cases } = readAssignment(files, limits);
  fillFolder(folder, files, force);
  const hidden = cases.filter(({ visibility }) => visibility !== 'visible').length;
  await print(
    `wrote ${join(folder, ASSIGNMENT_FILE)}, with ${counted(cases.length, 'case')} (${hidden} hidden), and ${join(folder, HANDOUT_FILE)} for students\n`,
  );
}
