// What is kept about a student from one download to the next, and the interface of the stores that keep it.

import { z } from 'zod';
import type { CheckedWork } from '../assignment/checked-work.js';
import type { BundleFile } from '../input/bundle-file.js';
import { digestOfFiles } from '../input/digest.js';
import { problemSchema } from '../input/problem-schema.js';
import { InputError } from '../input/problems.js';
import { givenLayoutSchema } from '../submission/layout-schema.js';

export const studentRecordSchema = z.object({
  /** Stays the same when the student's name or id changes. In the service it is the submission's id. */
  key: z.string(),
  student: z.string(),
  id: z.string().nullable(),
  sharedNumber: z.string().nullable(),
  site: z.string().nullable(),
  late: z.boolean(),
  /** What was found on taking their work from a download. Work with a problem cannot be graded. */
  intake: z.object({ notes: z.array(z.string()), problems: z.array(problemSchema) }),
  workDigest: z.string(),
  /** Of their work in the last download, which staff may since have replaced. */
  downloadDigest: z.string().nullable(),
  override: z.object({ score: z.number().nullable(), comment: z.string(), maxScore: z.number() }).nullable(),
  /** The digest of their work when the override was made. */
  overrideDigest: z.string().nullable(),
  command: z.string().nullable(),
  layout: givenLayoutSchema.nullable(),
});
export type StudentRecord = z.infer<typeof studentRecordSchema>;

export type Graded = Pick<CheckedWork, 'grade' | 'notes' | 'digest'>;

/** Where a class is kept: the service's database, or the command's `--out` folder. */
export interface ClassStore {
  /** @param names If given, the store may leave out each student whose name and id are both absent from these. */
  records(names?: readonly string[]): StudentRecord[];
  /** Adds the record, or replaces the one with its key. A grade made from other `gradingInputs` no longer counts. */
  save(record: StudentRecord): void;
  /** A student with no grade gets one that is not gradable and says why, so that it is never a zero. */
  gradeOf(record: StudentRecord): Graded;
}

export function newRecord(given: Partial<StudentRecord> & { student: string }): StudentRecord {
  return {
    key: crypto.randomUUID(),
    id: null,
    sharedNumber: null,
    site: null,
    late: false,
    intake: { notes: [], problems: [] },
    workDigest: '',
    downloadDigest: null,
    override: null,
    overrideDigest: null,
    command: null,
    layout: null,
    ...given,
  };
}

/** All that a grade depends on in a record. When this changes, the student is graded again. */
export function gradingInputs({ workDigest, command, layout }: StudentRecord): string {
  return JSON.stringify([workDigest, command, layout]);
}

export function isOverrideOlder({ override, overrideDigest, workDigest }: StudentRecord): boolean {
  return override !== null && overrideDigest !== null && overrideDigest !== workDigest;
}

export type ReceivedWork = Pick<StudentRecord, 'intake' | 'workDigest'>;

export interface WorkSource {
  /** Such as which attempt was taken. */
  notes: string[];
  read: () => Promise<BundleFile[]>;
}

/** Reads one student's files. If they are damaged or past a limit, that is this student's problem alone. */
export async function receiveWork(source: WorkSource): Promise<ReceivedWork & { files: BundleFile[] }> {
  const intake: StudentRecord['intake'] = { notes: source.notes, problems: [] };
  const files = await source.read().catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    intake.problems = error.problems;
    return [];
  });
  return { files, intake, workDigest: digestOfFiles(files, intake.problems) };
}
