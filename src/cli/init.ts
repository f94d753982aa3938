// pagelab init: writes a new assignment to a folder.

import { join } from 'node:path';
import type { Assignment } from '../assignment/assignment.js';
import { ASSIGNMENT_FILE, HANDOUT_FILE } from '../assignment/folder/assignment-file.js';
import { draftAssignment } from '../assignment/new-assignment.js';
import { readSettings } from '../bundle/read-settings.js';
import { validate } from '../input/document.js';
import { limitsFromEnvironment } from '../input/limits.js';
import { configSchema } from '../machine/config.js';
import { counted } from '../report/wording.js';
import { toolchainVersions } from '../runner/toolchains.js';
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
  const { seed, title, handIn, force } = options;
  const limits = limitsFromEnvironment(process.env);
  const given = configDocument(options, limits);
  // Checked here, so that an error names the flag or the line that gave the value.
  readSettings(given, limits);
  const input = options.input === undefined ? undefined : (await readInput(options.input, {})).files;
  const drafted = draftAssignment(
    { seed, title, handIn, config: validate(given, configSchema), input, toolchains: toolchainVersions() },
    limits,
  );
  fillFolder(folder, drafted.files, force);

  const { cases } = drafted.assignment;
  const hidden = cases.filter(({ visibility }) => visibility !== 'visible').length;
  const wrote = `wrote ${join(folder, ASSIGNMENT_FILE)}, with ${counted(cases.length, 'case')} (${hidden} hidden), and ${join(folder, HANDOUT_FILE)} for students`;
  await print(`${[wrote, ...gapsInWords(drafted.assignment)].join('\n')}\n`);
}

/** A line for each rule that the settings leave untested, and for each wrong program that they let pass. */
export function gapsInWords({ untested, mayPass, cases }: Assignment): string[] {
  return [
    ...untested.map(({ topic, rule, reason }) => {
      const heirs = cases.some((one) => one.topic === topic) ? `the other ${topic} cases` : 'the other topics';
      return `not tested: ${rule}, because ${reason}. Its points go to ${heirs}.`;
    }),
    ...mayPass.map(
      ({ topic, program }) => `may pass ${topic}: a program that ${program}. No case tells it from every fair one.`,
    ),
  ];
}
