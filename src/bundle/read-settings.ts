// A config to effective settings, within the limits.

import { type Document, documentOf, validate } from '../input/document.js';
import { DEFAULT_LIMITS, describeLimit, type LimitName, type Limits } from '../input/limits.js';
import { InputError, ProblemList } from '../input/problems.js';
import { effectiveSettingsSchema } from '../machine/config.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';

const LIMITED: Partial<Record<keyof Settings, LimitName>> = {
  frames: 'frames',
  pageTableEntries: 'frames',
  maxJobs: 'jobsInMemory',
  quanta: 'subqueues',
};

/** A value past a limit is reported first, since the limits are tighter than the machine's own ranges. */
export function readSettings(document: Document, limits: Limits, base: Settings = DEFAULT_SETTINGS): Settings {
  const problems = new ProblemList();
  const given = new Map<string, unknown>(
    typeof document.value === 'object' ? Object.entries(document.value ?? {}) : [],
  );
  for (const [key, limit] of Object.entries(LIMITED)) {
    const value = given.get(key);
    const size = Array.isArray(value) ? value.length : value;
    if (typeof size === 'number' && size > limits[limit]) {
      problems.add(document.name, document.lineOf([key]), `"${key}": past ${describeLimit(limit, limits)}.`);
    }
  }
  const settings = problems.attempt(() => validate(document, effectiveSettingsSchema(base)));
  if (settings === null || !problems.isEmpty) throw new InputError(problems.toArray());
  return settings;
}

/** Fills in the defaults. Throws an InputError that names each unknown key or impossible value. */
export function resolveSettings(config: unknown = {}, limits: Limits = DEFAULT_LIMITS): Settings {
  return readSettings(documentOf('config', config), limits);
}
