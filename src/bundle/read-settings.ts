// A config to effective settings, within the limits.

import { effectiveSettingsSchema, type Settings } from '../machine/settings.js';
import { DEFAULT_LIMITS, describeLimit, type LimitName, type Limits } from './limits.js';
import { InputError } from './problems.js';
import { type Document, documentOf, validate } from './text/document.js';

export function readSettings(document: Document, limits: Limits): Settings {
  const settings = validate(document, effectiveSettingsSchema);
  const sizes: [key: keyof Settings, size: number, limit: LimitName][] = [
    ['frames', settings.frames, 'frames'],
    ['pageTableEntries', settings.pageTableEntries, 'frames'],
    ['maxJobs', settings.maxJobs, 'jobsInMemory'],
    ['quanta', settings.quanta.length, 'subqueues'],
  ];
  const problems = sizes
    .filter(([, size, limit]) => size > limits[limit])
    .map(([key, , limit]) => ({
      file: document.name,
      line: document.lineOf([key]),
      detail: `"${key}": past ${describeLimit(limit, limits)}.`,
    }));
  if (problems.length > 0) throw new InputError(problems);
  return settings;
}

/** Fills in the defaults. Throws an InputError that names each unknown key or impossible value. */
export function resolveSettings(config: unknown = {}, limits: Limits = DEFAULT_LIMITS): Settings {
  return readSettings(documentOf('config', config), limits);
}
