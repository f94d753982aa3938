// pagelab init: writes a new assignment to a folder.

import { join } from 'node:path';
import { newAssignment } from '../assignment/new-assignment.js';
import { ASSIGNMENT_FILE, HANDOUT_FILE, readAssignment } from '../assignment/read-assignment.js';
import { readSettings } from '../bundle/read-settings.js';
import { validate } from '../input/document.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { configSchema } from '../machine/config.js';
import { counted } from '../report/wording.js';
import { fillFolder } from './new-folder.js';
import { print } from './output.js';
import { readInput } from './read-input.js';
import { configDocument, type SettingsOptions } from './settings-options.js';

export interface InitOptions extends SettingsOptions {
  seed: string;
  title?: string;
  input?: string;
  handIn: 'program' | 'output';
  force?: boolean;
}

export async function init(folder: string, options: InitOptions): Promise<void> {
  const { seed, title, input, handIn, force } = options;
  const limits = limitsFromEnvironment(process.env);
  const given = configDocument(options, limits);
  // Checked here, so that an error names the flag or the line that gave the value.
  readSettings(given, limits);
  const files = newAssignment(
    {
      seed,
      title,
      handIn,
      config: validate(given, configSchema),
      input: input === undefined ? undefined : (await readInput(input, {})).files,
    },
    limits,
  );
  const { cases } = readAssignment(files, limits);
  fillFolder(folder, files, force);
  const hidden = cases.filter(({ visibility }) => visibility !== 'visible').length;
  await print(
    `wrote ${join(folder, ASSIGNMENT_FILE)}, with ${counted(cases.length, 'case')} (${hidden} hidden), and ${join(folder, HANDOUT_FILE)} for students\n`,
  );
}
