// A received body as what a route wants of it: files, short fields, or a small JSON document.

import { isUtf8 } from 'node:buffer';
import type { z } from 'zod';
import { atMostOne } from '../../bundle/read-upload.js';
import { archiveKindOf } from '../../input/archive/kind.js';
import type { BundleFile } from '../../input/bundle-file.js';
import { decodeText } from '../../input/decode.js';
import { documentOf, validate } from '../../input/document.js';
import { InputError, quote } from '../../input/problems.js';
import { type Body, type Part, textOf } from './receive.js';

export const BODY = 'request body';
/** Such JSON is parsed on the thread that serves HTTP, so it must be small. */
const MAX_JSON_BYTES = 64 * 1024;

/** @param fields The plain fields that the route takes, for the error about one that it does not. */
export function filesOfParts(parts: readonly Part[], fields: readonly string[]): BundleFile[] {
  return parts.flatMap(({ field, filename, bytes }) => {
    if (filename === undefined) {
      const known = ['a file', ...fields].join(', ').replace(/, (?=\w+$)/, ' or ');
      throw InputError.of(null, `The field ${quote(field)} is not ${known}. With curl, write @ before a file's path.`);
    }
    // A browser sends a file input that was left empty as a part with no name and no bytes.
    return filename === '' && bytes.length === 0 ? [] : { name: filename || field, bytes };
  });
}

/**
 * Splits a form into the schema's fields and the other parts. A field may be in the query instead.
 * Throws an InputError that names each bad or repeated field.
 */
export function readFields<Fields>(
  parts: readonly Part[],
  query: Record<string, unknown>,
  schema: z.ZodType<Fields> & { shape: object },
): { fields: Fields; others: Part[] } {
  const isField = ({ field, filename }: Part): boolean => filename === undefined && Object.hasOwn(schema.shape, field);
  const given = Object.keys(schema.shape).map((name) => {
    const inForm = parts.filter((part) => isField(part) && part.field === name).map(textOf);
    return [name, atMostOne(name, query[name] === undefined ? inForm : [query[name], ...inForm]) ?? undefined];
  });
  return {
    fields: validate(documentOf('request', Object.fromEntries(given)), schema),
    others: parts.filter((part) => !isField(part)),
  };
}

/** A student's files from a form's parts, or from a body that is one archive. A part may say which output it is. */
export function workOf({ parts, buffer }: Body, fields: readonly string[]): BundleFile[] {
  const kind = parts === null ? archiveKindOf(buffer.view()) : null;
  if (kind !== null) return [{ name: `work.${kind}`, bytes: buffer.view() }];
  const named = (parts ?? []).map((part) =>
    ['mem_stat', 'trace'].includes(part.field) && part.filename && archiveKindOf(part.bytes) === null
      ? { ...part, filename: part.field }
      : part,
  );
  const files = filesOfParts(named, fields);
  if (files.length > 0) return files;
  throw InputError.of(BODY, 'There are no files here. Send them as multipart/form-data, or as one zip, tar or tar.gz.');
}

/** Throws an InputError that names every unknown key and impossible value. */
export function readJson<Value>({ parts, buffer }: Body, schema: z.ZodType<Value>): Value {
  if (parts !== null) throw InputError.of(BODY, 'This is a form. Send JSON.');
  if (buffer.length > MAX_JSON_BYTES) throw InputError.of(BODY, 'This JSON is past the limit of 64 KiB.');
  const bytes = buffer.view();
  // A wrong guess at a code page would garble a comment. UTF-16, which has zeros, needs no guess.
  if (!isUtf8(bytes) && !bytes.includes(0)) throw InputError.of(BODY, 'This JSON is not in UTF-8. Save it so.');
  let value: unknown;
  try {
    value = JSON.parse(decodeText({ name: BODY, bytes }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw InputError.of(BODY, `This is not valid JSON: ${(error as Error).message}.`);
  }
  return validate(documentOf(BODY, value), schema);
}
