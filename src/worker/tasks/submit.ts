// Validates an upload and queues it.

import { createHash } from 'node:crypto';
import { type AcceptedUpload, readUpload, type Upload } from '../../bundle/read-upload.js';
import { InputError } from '../../input/problems.js';
import { withoutUnusedAdditions } from '../../machine/default-settings.js';
import { totalReferences } from '../../machine/workload.js';
import { insertRun } from '../../store/runs.js';
import type { TaskContext } from './context.js';

const SMALL_BUNDLE_BYTES = 2 ** 21;

export interface Submission {
  upload: Upload;
  idempotencyKey?: string;
}

/** Returns the run's id once the bundle is on disk. */
export async function submit({ db, limits }: TaskContext, request: Submission): Promise<string> {
  const accepted = await readUpload(request.upload, limits);
  const key = request.idempotencyKey;
  const idempotency = key === undefined ? null : { key, digest: digestOf(accepted) };
  return insertRun(db, { ...accepted, referencesTotal: totalReferences(accepted.workload), idempotency }, limits);
}

/** The same, but null as soon as the bundle unpacks to more than a short task should take on. */
export function submitIfSmall({ db, limits }: TaskContext, request: Submission): Promise<string | null> {
  const unpackedBytes = Math.min(limits.unpackedBytes, SMALL_BUNDLE_BYTES);
  return submit({ db, limits: { ...limits, unpackedBytes } }, request).catch((error: unknown) => {
    if (error instanceof InputError && error.kind === 'too-large') return null;
    throw error;
  });
}

/** Of what was meant, not of the bytes sent: a retry has a new multipart boundary, and may reorder its parts. */
function digestOf({ files, settings, label }: AcceptedUpload): string {
  const sorted = files.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const hash = createHash('sha256').update(
    JSON.stringify([label, withoutUnusedAdditions(settings), sorted.map(({ name, bytes }) => [name, bytes.length])]),
  );
  for (const { bytes } of sorted) hash.update(bytes);
  return hash.digest('hex');
}
