// The executor's tasks for a class.

import type { Assignment } from '../../assignment/assignment.js';
import { workDigest } from '../../assignment/work-digest.js';
import type { BundleFile } from '../../input/bundle-file.js';
import type { Limits } from '../../input/limits.js';

export const CLASS_TASKS = {
  workDigest: (
    { files, handIn }: { files: BundleFile[]; handIn: Assignment['handIn'] },
    limits: Limits,
  ): Promise<string | null> => workDigest(files, handIn, limits),
};
