// An upload in any of its forms, to a validated bundle with its settings.

import { z } from 'zod';
import { archiveKindOf } from '../input/archive/kind.js';
import type { BundleFile } from '../input/bundle-file.js';
import { documentOf, validate } from '../input/document.js';
import type { Limits } from '../input/limits.js';
import type { Problem } from '../input/problem-schema.js';
import { Findings, InputError } from '../input/problems.js';
import { DEFAULT_SETTINGS } from '../machine/default-settings.js';
import type { Settings } from '../machine/settings.js';
import { gatherFiles } from './gather-files.js';
import { type JsonBundle, labelSchema, looksLikeJson, readJsonBundle } from './json-bundle.js';
import { type Bundle, readBundle } from './read-bundle.js';
import { readSettings } from './read-settings.js';

export interface Upload {
  /** The files of a form, or else the whole body: an archive or a JSON bundle. */
  content: BundleFile[] | Uint8Array;
  /** Each config in the form or the query, as settings or as its errors. More than one config, or label, is an error. */
  configs: (Settings | Problem[])[];
  labels: string[];
}

export interface AcceptedUpload extends Bundle {
  files: BundleFile[];
  settings: Settings;
  label: string | null;
}

export async function readUpload({ content, configs, labels }: Upload, limits: Limits): Promise<AcceptedUpload> {
  const body: JsonBundle = Array.isArray(content) ? { files: content } : readBody(content, limits);
  const findings = new Findings();
  const settings = findings.errors.attempt(() => {
    const inBody = body.config === undefined ? [] : [readSettings(documentOf('config', body.config), limits)];
    const config = atMostOne('config', [...configs, ...inBody]) ?? DEFAULT_SETTINGS;
    if (Array.isArray(config)) throw new InputError(config);
    return config;
  });
  const label = findings.errors.attempt(() => readLabel(body.label === undefined ? labels : [...labels, body.label]));
  const files = await gatherFiles(body.files, limits);
  const bundle = readBundle(files, limits, findings);
  return { ...bundle, files, settings: settings!, label };
}

export function readLabel(labels: readonly string[]): string | null {
  return validate(documentOf('label', atMostOne('label', labels)), z.nullable(labelSchema)) || null;
}

export function atMostOne<Value>(name: string, values: readonly Value[]): Value | null {
  if (values.length > 1) throw InputError.of(name, `The request has more than one ${name}. Send just one.`);
  return values[0] ?? null;
}

function readBody(bytes: Uint8Array, limits: Limits): JsonBundle {
  if (archiveKindOf(bytes) !== null) return { files: [{ name: 'request body', bytes }] };
  if (looksLikeJson(bytes)) return readJsonBundle(bytes, limits);
  const forms = 'Send the files as multipart/form-data, a zip, tar or tar.gz (with curl, --data-binary), or JSON.';
  throw InputError.of('request body', `This is ${bytes.length === 0 ? 'empty' : 'not a bundle'}. ${forms}`);
}
