// Paging an uploaded trace. The answer is gzipped JSON, since a wide range of frames makes it large.

import { gzipSync } from 'node:zlib';
import type { BundleFile } from '../../input/bundle-file.js';
import { documentOf, validate } from '../../input/document.js';
import type { Limits } from '../../input/limits.js';
import { InputError } from '../../input/problems.js';
import { type PagingOptions, planOf } from '../../report/paging/options.js';
import { pagingBodySchema } from '../../report/paging/request.js';
import { pageTrace } from '../../report/paging/totals.js';

export interface PagingRequest {
  /** The trace itself, or a JSON object that holds it. */
  file: BundleFile;
  options: Partial<PagingOptions>;
}

/** No trace has a colon after a quoted word. */
const JSON_OBJECT = /^\s*\{\s*"[^"]*"\s*:/;

async function pageUpload(request: PagingRequest, limits: Limits): Promise<Uint8Array> {
  const { file, options } = unwrapped(request);
  const source = { name: file.name, chunks: [file.bytes], isUpload: true };
  const { paging } = await pageTrace(source, planOf(options, limits), limits);
  return gzipSync(JSON.stringify(paging), { level: 1 });
}

function unwrapped({ file, options }: PagingRequest): PagingRequest {
  const decoder = new TextDecoder();
  if (!JSON_OBJECT.test(decoder.decode(file.bytes.subarray(0, 256)))) return { file, options };
  let body: unknown;
  try {
    body = JSON.parse(decoder.decode(file.bytes));
  } catch (error) {
    throw InputError.of(file.name, `This is not valid JSON: ${(error as Error).message.slice(0, 200)}.`);
  }
  const { string, ...inBody } = validate(documentOf(file.name, body), pagingBodySchema);
  const twice = Object.keys(inBody).find((option) => Object.hasOwn(options, option));
  if (twice !== undefined) throw InputError.of(null, `"${twice}": is in both the query and the body.`);
  return { file: { name: 'string', bytes: Buffer.from(string) }, options: { ...options, ...inBody } };
}

export const PAGING_TASKS = { pageUpload };
