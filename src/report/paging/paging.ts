// Paging one process, for a program that has the trace or a stream of it.

import type { Chunks } from '../../bundle/trace/trace-text.js';
import { DEFAULT_LIMITS, type Limits } from '../../input/limits.js';
import { type PagingOptions, planOf } from './options.js';
import type { Paging } from './schemas.js';
import { pageTrace } from './totals.js';

/**
 * The faults and write-backs of a trace, under each policy and number of frames. Rejects with an InputError.
 * @param trace Its text, its bytes, or a stream of them such as `createReadStream` gives. Bytes may be gzipped.
 */
export async function paging(
  trace: string | Uint8Array | Chunks,
  options: PagingOptions,
  limits: Limits = DEFAULT_LIMITS,
): Promise<Paging> {
  const chunks = typeof trace === 'string' ? [Buffer.from(trace)] : trace instanceof Uint8Array ? [trace] : trace;
  return (await pageTrace({ name: 'trace', chunks }, planOf(options, limits), limits)).paging;
}
