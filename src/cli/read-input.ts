// Reads the bundle and the settings that the command line names.

import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type Bundle, readBundle } from '../bundle/read-bundle.js';
import { readBundleFiles } from '../bundle/read-path.js';
import type { BundleFile } from '../input/bundle-file.js';
import { type Limits, limitsFromEnvironment } from '../input/limits.js';
import { Findings } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { warn } from './output.js';
import type { SettingsOptions } from './settings-options.js';

export interface Input extends Bundle {
  files: BundleFile[];
  settings: Settings;
  limits: Limits;
}

/** Reads and validates a bundle and its settings, and prints the warnings. A case starts from its assignment's settings. */
export async function readInput(path: string, options: SettingsOptions): Promise<Input> {
  const limits = limitsFromEnvironment(process.env);
  const assignmentFile = assignmentFileOfCase(path);
  const base =
    assignmentFile === undefined
      ? DEFAULT_SETTINGS
      : (await import('./case-settings.js')).settingsOfAssignment(assignmentFile, limits);
  return inputOf(await readBundleFiles(path, limits), options, limits, base);
}

/** The assignment.yaml two folders up, if the path is a folder in an assignment's `cases`. */
function assignmentFileOfCase(path: string): string | undefined {
  if (basename(dirname(resolve(path))) !== 'cases') return undefined;
  return ['assignment.yaml', 'assignment.yml'].map((name) => join(path, '..', '..', name)).find(existsSync);
}

export async function inputOf(
  files: BundleFile[],
  options: SettingsOptions,
  limits: Limits,
  base = DEFAULT_SETTINGS,
): Promise<Input> {
  const findings = new Findings();
  let settings = base;
  // The validator takes longer to load than a course-sized run takes to finish.
  if (options.config !== undefined || options.set !== undefined) {
    const { settingsFromOptions } = await import('./settings-options.js');
    settings = findings.errors.attempt(() => settingsFromOptions(options, limits, base)) ?? settings;
  }
  const bundle = readBundle(files, limits, findings);
  bundle.warnings.forEach(warn);
  return { ...bundle, files, settings, limits };
}
