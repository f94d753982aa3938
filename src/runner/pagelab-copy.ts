// Finds a copy of pagelab among a student's files. A program that carries one can have it write the answers.

import { archiveKindOf } from '../input/archive/kind.js';
import { asBuffer, type BundleFile } from '../input/bundle-file.js';
import type { Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { openFiles } from '../submission/open-files.js';

/**
 * Names and messages from the simulator and its readers. They are in the source and in every bundle of every release,
 * and a minifier keeps them. Nothing that students are given or that pagelab writes for them has more than one.
 */
const FINGERPRINTS = [
  'jobJustTerminated',
  'boostIfDue',
  'boostPeriods',
  'admitQueuedJobs',
  'hasJobsToLoad',
  'though a frame was reserved',
  'PAGELAB_MAX_',
];
/** A student may hit on one or two of those names by chance. */
const FINGERPRINTS_OF_A_COPY = 4;
/** A full line, and the short one after it if that ends the text. */
const BASE64_LINE = /^[A-Za-z0-9+/]{60,}(\r?\n[A-Za-z0-9+/]{1,59})?={0,2}$/gm;

const isCopy = ({ bytes }: BundleFile): boolean =>
  FINGERPRINTS.filter((text) => asBuffer(bytes).includes(text)).length >= FINGERPRINTS_OF_A_COPY;

/** The name of a file that is or holds pagelab's code, whatever it is called. Undefined if there is none. */
export async function pagelabCopyIn(files: readonly BundleFile[], limits: Limits): Promise<string | undefined> {
  for (const file of files) if (isCopy(file) || (await packedIn(file, limits)).some(isCopy)) return file.name;
  return undefined;
}

/** What a file holds in base64, or as an archive that was left closed for its name's sake, as a `.jar` is. */
async function packedIn(file: BundleFile, limits: Limits): Promise<BundleFile[]> {
  const encoded =
    archiveKindOf(file.bytes) === null ? asBuffer(file.bytes).toString('latin1').match(BASE64_LINE) : null;
  const bytes = encoded === null ? file.bytes : Buffer.from(encoded.join(''), 'base64');
  const kind = archiveKindOf(bytes);
  if (kind === null) return encoded === null ? [] : [{ name: file.name, bytes }];
  // Only its name says whether a gzip holds a tar or a single file.
  const names = kind === 'tar.gz' ? ['packed.tgz', 'packed.gz'] : [`packed.${kind}`];
  try {
    const opened = await openFiles(
      names.map((name) => ({ name, bytes })),
      limits,
    );
    return opened.files;
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
