// Grades kept on disk under a digest of all that they depend on, so that unchanged work is not run again.

import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { anyGradeSchema } from '../../grading/any-grade.js';
import { digestInOrder } from '../../input/digest.js';
import { saveFile } from '../../input/disk.js';
import type { Limits } from '../../input/limits.js';
import { GRADER_DIGEST } from '../../version.js';
import type { Assignment } from '../../assignment/assignment.js';
import type { StudentWork } from '../../assignment/check-work.js';
import type { Student } from '../students.js';

const keptSchema = z.object({ grade: anyGradeSchema, notes: z.array(z.string()), digest: z.string().nullable() });
export type KeptGrade = z.infer<typeof keptSchema>;

export class KeptGrades {
  private readonly used = new Set<string>();

  /** @param isFresh Whether to find nothing, and so grade everyone again. */
  constructor(
    private readonly folder: string,
    private readonly limits: Limits,
    private readonly isFresh = false,
  ) {}

  keyOf({ student, id }: Student, { digest }: Assignment, { files, command, layout }: StudentWork): string {
    return `${digestInOrder(files, [GRADER_DIGEST, this.limits, student, id, digest, command, layout])}.json`;
  }

  /** One that was cut short, or is in another form, is as good as absent. */
  find(key: string): KeptGrade | null {
    if (this.isFresh) return null;
    try {
      const kept: unknown = JSON.parse(readFileSync(join(this.folder, key), 'utf8'));
      keptSchema.parse(kept);
      this.used.add(key);
      // As it was stored, since parsing would reorder the keys of its JSON feedback.
      return kept as KeptGrade;
    } catch {
      return null;
    }
  }

  keep(key: string, grade: KeptGrade): void {
    saveFile(join(this.folder, key), JSON.stringify(grade));
    this.used.add(key);
  }

  /** Removes those that were neither found nor kept. */
  sweep(): void {
    for (const key of existsSync(this.folder) ? readdirSync(this.folder) : [])
      if (!this.used.has(key)) rmSync(join(this.folder, key), { force: true });
  }
}
