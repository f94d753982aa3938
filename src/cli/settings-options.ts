// `--config FILE` and `--set key=value` to effective settings. `--set` wins.

import { readSettings } from '../bundle/read-settings.js';
import { readFile } from '../input/disk.js';
import { type Document, documentOf, readDocument } from '../input/document.js';
import type { Limits } from '../input/limits.js';
import { InputError, quote } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';

const SET = '--set';

export interface SettingsOptions {
  config?: string;
  set?: string[];
}

export function settingsFromOptions(options: SettingsOptions, limits: Limits, base?: Settings): Settings {
  return readSettings(configDocument(options, limits), limits, base);
}

/** Only the settings that the options give, not yet validated. */
export function configDocument({ config, set = [] }: SettingsOptions, limits: Limits): Document {
  const overrides = Object.fromEntries(set.map(parseSetting));
  if (config === undefined) return documentOf(SET, overrides);

  const file = readDocument(readFile(config, 'uploadBytes', limits));
  const isMapping = typeof file.value === 'object' && !Array.isArray(file.value);
  if (set.length === 0 || !isMapping) return file;
  return {
    name: `${file.name} with ${SET}`,
    value: { ...(file.value as object), ...overrides },
    lineOf: (path) => (Object.hasOwn(overrides, path[0] ?? '') ? null : file.lineOf(path)),
  };
}

/** The value is JSON if it can be, and else a word. A list needs no brackets: `quanta=10,20`. */
function parseSetting(assignment: string): [string, unknown] {
  const [, key, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
  if (key === undefined || text === undefined) throw InputError.of(SET, `${quote(assignment)} is not key=value.`);
  const takesList = Array.isArray(DEFAULT_SETTINGS[key as keyof Settings]);
  try {
    return [key, JSON.parse(takesList && !text.startsWith('[') ? `[${text}]` : text)];
  } catch {
    return [key, text];
  }
}
