// A bundle sent as one JSON object: `{"files": {name: text}, "config": {…}, "label": "…"}`.

import { z } from 'zod';
import { asBuffer, type BundleFile, filesFromTexts } from '../input/bundle-file.js';
import { documentOf, validate } from '../input/document.js';
import { type Limits, pastLimit } from '../input/limits.js';
import { InputError, quote } from '../input/problems.js';
import { configSchema } from '../machine/config.js';

const BODY = 'request body';
/** The JSON values that a body may have besides its files. The settings need far fewer. */
const SPARE_VALUES = 1000;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
const COMMA = 0x2c;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;
const OPEN_BRACKET = 0x5b;

export const labelSchema = z.string().max(200).describe('Your own name for it, such as a student id.');

export const jsonBundleSchema = z
  .strictObject({
    files: z.record(z.string(), z.string()).describe('The text of each file, by name.'),
    config: configSchema.optional(),
    label: labelSchema.optional(),
  })
  .meta({ id: 'JsonBundle' });

/** The config is validated later, so that its problems are reported along with those of the files. */
const envelopeSchema = jsonBundleSchema.extend({ config: z.unknown().optional() });

export interface JsonBundle {
  files: BundleFile[];
  config?: unknown;
  label?: string;
}

export function looksLikeJson(bytes: Uint8Array): boolean {
  return /^\s*[{[]/.test(asBuffer(bytes).toString('utf8', 0, 64));
}

export function readJsonBundle(bytes: Uint8Array, limits: Limits): JsonBundle {
  const text = asBuffer(bytes);
  const repeatedKey = scan(text, limits);
  let value: unknown;
  try {
    value = JSON.parse(new TextDecoder().decode(text));
  } catch (error) {
    throw InputError.of(BODY, `This is not valid JSON: ${(error as Error).message}.`);
  }
  if (repeatedKey !== null) throw InputError.of(BODY, `The key ${quote(repeatedKey)} is given twice. Remove one.`);

  const { config, label } = validate(documentOf(BODY, value), envelopeSchema);
  // Read from the parsed value itself, since the validator neither checks nor copies a file named __proto__.
  const texts = (value as { files: Record<string, string> }).files;
  if (Object.values(texts).some((content) => typeof content !== 'string'))
    throw InputError.of(BODY, 'Every file must be a string.');
  return { files: filesFromTexts(texts), config, label };
}

/**
 * Checks two things that JSON.parse cannot: that there are not so many values as to exhaust memory, and that no
 * key is repeated, which would silently drop a file. Returns the first repeated key.
 */
function scan(text: Buffer, limits: Limits): string | null {
  const openObjects: Set<string>[] = [];
  let values = 0;
  let stringStart = 0;
  let stringEnd = 0;
  let repeatedKey: string | null = null;
  for (let index = 0; index < text.length; index++) {
    const byte = text[index];
    if (byte === QUOTE) {
      stringStart = ++index;
      while (index < text.length && text[index] !== QUOTE) index += text[index] === BACKSLASH ? 2 : 1;
      stringEnd = index;
    } else if (byte === CLOSE_BRACE) {
      openObjects.pop();
    } else if (byte === COLON || byte === COMMA || byte === OPEN_BRACE || byte === OPEN_BRACKET) {
      if (++values > 2 * limits.files + SPARE_VALUES) throw pastLimit('files', limits, BODY);
      if (byte === OPEN_BRACE) openObjects.push(new Set());
      if (byte !== COLON) continue;
      const key = text.toString('utf8', stringStart, stringEnd);
      if (openObjects.at(-1)?.has(key) === true) repeatedKey ??= key;
      openObjects.at(-1)?.add(key);
      stringStart = stringEnd;
    }
  }
  return repeatedKey;
}
