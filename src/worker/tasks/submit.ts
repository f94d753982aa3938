// Validates an upload and queues it.

import { readUpload, type Upload } from '../../bundle/read-upload.js';
import { digestOfFiles } from '../../input/digest.js';
import { InputError } from '../../input/problems.js';
import { withoutUnusedAdditions } from '../../machine/default-settings.js';
import { totalReferences } from '../../machine/workload.js';
import { insertRun } from '../../store/runs.js';
import type { TaskContext } from './context.js';

/** A bundle that unpacks to at most this is validated as a short task. */
const SMALL_BUNDLE_BYTES = 2 ** 21;

export interface Submission {
  upload: Upload;
  idempotencyKey?: string;
}

/** Returns the run's id once the bundle is on disk. */
export async function submit({ db, limits }: TaskContext, request: Submission): Promise<string> {
  const accepted = await readUpload(request.upload, limits);
  const key = request.idempotencyKey;
  const { files, label, settings } = accepted;
  const idempotency =
    key === undefined ? null : { key, digest: digestOfFiles(files, [label, withoutUnusedAdditions(settings)]) };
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
