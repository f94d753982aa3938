// Grades kept on disk under a digest of all that they depend on, so that unchanged work is not run again.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { CheckedWork } from '../../assignment/checked-work.js';
import type { Graded } from '../../course/record.js';
import { digestInOrder } from '../../input/digest.js';
import { saveFile } from '../../input/disk.js';
import { GRADER_DIGEST } from '../../version.js';

export class KeptGrades {
  /** How many grades were found, and not made again. */
  reused = 0;
  private readonly inUse = new Set<string>();

  /**
   * @param machine What else on this machine bears on every grade, such as the limits and the compilers' versions.
   * @param gradesAgain Whether to find nothing, and so grade everyone again.
   */
  constructor(
    private readonly folder: string,
    private readonly machine: unknown,
    private readonly gradesAgain = false,
  ) {}

  /** The grade that was kept for these inputs, or else `check`'s. One that failed through our fault is never kept. */
  async gradeFor(inputs: unknown[], check: () => Promise<CheckedWork>): Promise<Graded> {
    const name = `${digestInOrder([], [GRADER_DIGEST, this.machine, ...inputs])}.json`;
    const kept = this.gradesAgain ? null : this.read(name);
    if (kept !== null) {
      this.inUse.add(name);
      this.reused++;
      return kept;
    }
    const { grade, notes, digest, isOurFault } = await check();
    if (isOurFault !== true) {
      saveFile(join(this.folder, name), JSON.stringify({ grade, notes, digest }));
      this.inUse.add(name);
    }
    return { grade, notes, digest };
  }

  removeUnused(): void {
    for (const name of existsSync(this.folder) ? readdirSync(this.folder) : [])
      if (!this.inUse.has(name)) rmSync(join(this.folder, name), { force: true });
  }

  /** Null if it is absent or was cut short. Its name says that this same code wrote it, so its shape is known. */
  private read(name: string): Graded | null {
    try {
      return JSON.parse(readFileSync(join(this.folder, name), 'utf8')) as Graded;
    } catch {
      return null;
    }
  }
}
