// A digest of what is graded in a student's work, whatever its files are called and however they are packed.

import { createHash } from 'node:crypto';
import type { BundleFile } from '../input/bundle-file.js';
import type { Limits } from '../input/limits.js';
import { InputError } from '../input/problems.js';
import { findOutputs } from '../submission/find-outputs.js';
import { openFiles } from '../submission/open-files.js';
import { isSourceName } from '../submission/output-names.js';
import { namedOutputs } from './grade-files.js';

const BUILT_NAME = /\.(class|jar|o|d|exe|pyc)$/i;

const digestOf = (content: Uint8Array | string): string => createHash('sha256').update(content).digest('hex');

/** Of the two outputs, or of a program's source files. Null if there are none. It opens archives, so it is costly work. */
export async function workDigest(
  given: readonly BundleFile[],
  handIn: 'program' | 'output',
  limits: Limits,
): Promise<string | null> {
  try {
    const opened = await openFiles(given, limits);
    const graded =
      handIn === 'output'
        ? namedOutputs(findOutputs(opened, limits).files)
        : opened.files.filter(({ name }) => isSourceName(name) && !BUILT_NAME.test(name));
    const digests = new Set(graded.filter(({ bytes }) => bytes.length > 0).map(({ bytes }) => digestOf(bytes)));
    return digests.size === 0 ? null : digestOf([...digests].sort().join());
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
