// Reads the bundle and the settings that the command line names.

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

/** Reads and validates a bundle and its settings, and prints the warnings. */
export async function readInput(path: string, options: SettingsOptions): Promise<Input> {
  const limits = limitsFromEnvironment(process.env);
  return inputOf(await readBundleFiles(path, limits), options, limits);
}

export async function inputOf(files: BundleFile[], options: SettingsOptions, limits: Limits): Promise<Input> {
  const findings = new Findings();
  let settings = DEFAULT_SETTINGS;
  // The validator takes longer to load than a course-sized run takes to finish.
  if (options.config !== undefined || options.set !== undefined) {
    const { settingsFromOptions } = await import('./settings-options.js');
    settings = findings.errors.attempt(() => settingsFromOptions(options, limits)) ?? settings;
  }
  const bundle = readBundle(files, limits, findings);
  bundle.warnings.forEach(warn);
  return { ...bundle, files, settings, limits };
}
